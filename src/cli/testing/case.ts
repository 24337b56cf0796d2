import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, isAbsolute, join, posix } from "node:path";
import type { CompiledPatch } from "../../engine/compile/model.js";
import { isTyped } from "../../engine/types/type-answers.js";
import { type Archive, lineOfFile } from "../../formats/txtar.js";
import { applyPatches, type Diagnostic, DiagnosticError, type Options, type Source } from "../../index.js";
import { append } from "../../text/maps.js";
import { checkTypes } from "../../workspace/checker/checker.js";
import { hasGo } from "../../workspace/checker/toolchain.js";
import { type Module, parseGoMod } from "../../workspace/modules.js";
import { failure } from "../errors.js";
import { readText } from "../input/decode.js";
import { compile, type PatchFile } from "../input/patch-files.js";

const INPUT = /\.in\.go$/;

/** What the patches made of one input of a case. */
export interface Produced {
  readonly input: string;
  /** The name of the file that holds what is expected. Without that file, the input must not change. */
  readonly output: string;
  readonly text: string;
}

/** Applies a case's patches, after those `given`. Throws a `DiagnosticError` that points into the case. */
export async function runCase(
  file: string,
  archive: Archive,
  given: readonly PatchFile[],
  options: Options,
): Promise<Produced[]> {
  const inputs = [...archive.files.keys()].filter((name) => INPUT.test(name));
  const outputOf = (input: string): string => input.replace(INPUT, ".out.go");
  const stray = [...archive.files.keys()].find(
    (name) => name.endsWith(".out.go") && !inputs.map(outputOf).includes(name),
  );
  if (stray) throw failure(`${stray} has no ${stray.replace(".out.go", ".in.go")}`, { file });
  const patchFiles = [...given, ...patchesOf(file, archive)];
  if (inputs.length === 0 || patchFiles.length === 0) {
    throw failure(`the case has no ${inputs.length === 0 ? "input" : "patch"}`, {
      file,
      hint: 'it needs the sections "-- NAME.patch --" and "-- NAME.in.go --"',
    });
  }
  const relocated = (diagnostic: Diagnostic): DiagnosticError => {
    const { file: name = "", place } = diagnostic;
    const section = archive.files.has(name) ? name : inputs.find((input) => name.endsWith(input.replace(INPUT, ".go")));
    return new DiagnosticError(
      section
        ? { ...diagnostic, file, place: place && { ...place, line: place.line + lineOfFile(archive, section) } }
        : diagnostic,
    );
  };
  const { patches } = await compile(patchFiles, hasGo).catch((error: unknown) => {
    throw error instanceof DiagnosticError ? relocated(error.diagnostic) : error;
  });

  return laidOut(file, archive, patches, (root) => {
    const folders = new Map<string, string[]>();
    for (const input of inputs) append(folders, posix.dirname(input), input);
    return [...folders].flatMap(([folder, names]) => {
      const module = moduleIn(archive, folder);
      const sources = names.map(
        (name): Source => ({
          text: archive.files.get(name) as string,
          path: join(root, name.replace(INPUT, ".go")),
          goVersion: module?.goVersion,
          modulePath: module?.path,
        }),
      );
      return applyPatches(patches, sources, {
        ...options,
        typeChecker: (folder, questions) => checkTypes(folder, questions),
      }).map(({ text, diagnostics }, index) => {
        const error = diagnostics.find(({ severity }) => severity === "error");
        if (error) throw relocated(error);
        return { input: names[index] as string, output: outputOf(names[index] as string), text };
      });
    });
  });
}

/** A patch of the form `=> PATH` stands for that file, beside the case or else below the working folder. */
function patchesOf(file: string, { files }: Archive): PatchFile[] {
  return [...files]
    .filter(([name]) => name.endsWith(".patch"))
    .map(([name, text]) => {
      const path = /^=>\s*(.*\S)\s*$/.exec(text)?.[1];
      if (!path) return { file: name, text };
      const found = existsSync(join(dirname(file), path)) ? join(dirname(file), path) : path;
      return { file: `./${found}`.replace(/^\.\/(?=[./])/, ""), text: readText(found, "patch file") };
    });
}

function moduleIn(archive: Archive, folder: string): Module | undefined {
  const text = archive.files.get(posix.join(folder, "go.mod"));
  if (text !== undefined) return parseGoMod(text);
  return posix.dirname(folder) === folder ? undefined : moduleIn(archive, posix.dirname(folder));
}

/** Go reads packages from disk, so a case with typed patches is written to a scratch folder. */
function laidOut<T>(file: string, { files }: Archive, patches: readonly CompiledPatch[], work: (root: string) => T): T {
  if (!patches.some(isTyped)) return work("");
  const escaping = [...files.keys()].find((name) => isAbsolute(name) || name.split(/[\\/]/).includes(".."));
  if (escaping) throw failure(`the file ${escaping} would lie outside the case's folder`, { file });
  const root = mkdtempSync(join(tmpdir(), "gopatch-case-"));
  try {
    for (const [name, text] of [...files].filter(([each]) => !each.endsWith(".out.go"))) {
      const path = join(root, name.replace(INPUT, ".go"));
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text);
    }
    return work(root);
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}
