import { type Diagnostic, DiagnosticError, locatingErrors } from "../../diagnostics/diagnostic.js";
import { Encoding } from "../../text/encoding.js";
import type { Example } from "../api.js";
import { EditedFile } from "./edited-file.js";
import { GoText } from "./go-text.js";
import { type MovedPackage, movedPackagesOf } from "./moved-packages.js";

export interface Examples {
  readonly files: readonly EditedFile[];
  readonly movedPackages: readonly MovedPackage[];
  readonly diagnostics: readonly Diagnostic[];
}

/** Parses only the declarations whose text differs. An example in which one of those is not Go is passed over. */
export function readExamples(examples: readonly Example[]): Examples {
  const diagnostics: Diagnostic[] = [];

  /** Runs `read`, in which `parsing` tells which of the two texts an error is in. */
  function unlessBroken<T>(path: string | undefined, read: (parsing: Parsing) => T): T[] {
    let side = "";
    try {
      return [
        read((which, text, work) => {
          side = which;
          return locatingErrors("go-syntax", path, text, work);
        }),
      ];
    } catch (error) {
      if (!(error instanceof DiagnosticError)) throw error;
      const message = `passed over, since its ${side} text does not parse: ${error.diagnostic.message}`;
      diagnostics.push({ ...error.diagnostic, severity: "warning", message });
      return [];
    }
  }

  const texts = examples.flatMap(({ path, ...given }) => {
    const before = new Encoding(given.before).plain;
    const after = new Encoding(given.after).plain;
    if (before === after) return [];
    return unlessBroken(path, (parsing) => ({
      path,
      after: parsing("new", after, () => new GoText(after)),
      before: parsing("old", before, () => new GoText(before)),
    }));
  });
  const oldPaths = new Map(movedPackagesOf(texts).map(({ from, to }) => [to, from]));
  const files = texts.flatMap(({ path, before, after }) =>
    unlessBroken(path, (parsing) => {
      return new EditedFile(path, before, after, oldPaths, (text, declaration) =>
        parsing(text === before ? "old" : "new", text.text, () => text.codeOf(declaration, oldPaths)),
      );
    }),
  );
  // What is passed over has no say in the patch.
  return { files, movedPackages: movedPackagesOf(files), diagnostics };
}

type Parsing = <T>(side: "old" | "new", text: string, work: () => T) => T;
