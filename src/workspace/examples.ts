// The examples for `inferPatch`: each Go file that differs from its old self, in a folder or in a git revision.
import { Buffer, isUtf8 } from "node:buffer";
import { existsSync, realpathSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { diagnosticOf } from "../diagnostics/crash.js";
import { type Diagnostic, DiagnosticError } from "../diagnostics/diagnostic.js";
import { checkSourceEncoding } from "../formats/decode.js";
import type { Example } from "../infer/api.js";
import type { GoFile } from "./model.js";
import { commonFolder, withSlashes } from "./paths.js";
import { isGenerated, readBriefly } from "./read.js";
import { readRevision } from "./revision.js";

/** Where the old texts are. The files are at or below `newFolder`. */
export type OldCode = { readonly revision: string } | { readonly oldFolder: string; readonly newFolder: string };

/** Paths start at the new folder, if there is one. A file that can't be read gets a warning. */
export function examplesOf(
  files: readonly GoFile[],
  old: OldCode,
  skipGenerated: boolean,
): { examples: Example[]; diagnostics: Diagnostic[] } {
  const pathOf = ({ path }: GoFile): string => ("revision" in old ? path : relative(old.newFolder, path));
  const readOld = "revision" in old ? inRevision(old.revision, files) : inFolder(old.oldFolder, pathOf);
  const examples: Example[] = [];
  const diagnostics: Diagnostic[] = [];
  for (const file of files) {
    try {
      const before = readOld(file);
      const after = before && readBriefly(file);
      if (!before || !after || before.equals(after) || (skipGenerated && isGenerated(after))) continue;
      for (const bytes of [after, before]) checkSourceEncoding(bytes, file.path, isUtf8(bytes));
      examples.push({ path: withSlashes(pathOf(file)), before: before.toString(), after: after.toString() });
    } catch (error) {
      if (!(error instanceof DiagnosticError)) throw error;
      const diagnostic = diagnosticOf(error, file.path);
      diagnostics.push({ ...diagnostic, severity: "warning", message: `passed over: ${diagnostic.message}` });
    }
  }
  return { examples, diagnostics };
}

type ReadOld = (file: GoFile) => Buffer | undefined;

function inFolder(folder: string, pathOf: (file: GoFile) => string): ReadOld {
  return (file) => {
    const path = join(folder, pathOf(file));
    // A copy, since the new file is read into the same buffer.
    return existsSync(path) ? Buffer.from(readBriefly({ path, real: path })) : undefined;
  };
}

/** The repository is that of the files, which need not be that of the working folder. */
function inRevision(revision: string, files: readonly GoFile[]): ReadOld {
  const [first = realpathSync.native("."), ...others] = files.map(({ real }) => dirname(real));
  const contents = readRevision(revision, commonFolder(first, others) ?? first, new Set(files.map(({ real }) => real)));
  return ({ real }) => contents.get(real);
}
