import { readFileSync } from "node:fs";
import { relative } from "node:path";
import process from "node:process";
import { failure } from "../diagnostics/diagnostic.js";
import type { Compiler } from "../engine/verify/model.js";
import { verify } from "../engine/verify/verify.js";
import { itemAt } from "../text/required.js";
import type { FileResult, GoFile, WorkspaceOptions } from "./model.js";
import { findingsOf, verifiedResult } from "./results.js";

/** Patches the files unit by unit, and then has Go judge all results together. They come in the order of `files`. */
export async function applyAndVerify(
  files: readonly GoFile[],
  units: readonly (readonly GoFile[])[],
  apply: (unit: readonly GoFile[]) => Promise<readonly FileResult[]>,
  server: Omit<Compiler, "read">,
  onProgress: WorkspaceOptions["onProgress"],
): Promise<FileResult[]> {
  const unsaved = files.find(({ content }) => content);
  if (unsaved) throw failure("usage", "only files on disk can be verified", { file: unsaved.path });

  const results = new Map<GoFile, FileResult>();
  for (const unit of units) {
    for (const result of await apply(unit)) results.set(result.file, result);
    onProgress?.({ stage: "patching", done: results.size, total: files.length });
  }

  const patched = [...results.values()].flatMap((result) => {
    const findings = findingsOf(result);
    return findings ? { result, path: result.file.real, findings } : [];
  });
  const names = new Map(files.map(({ real, path }) => [real, path]));
  let checks = 0;
  onProgress?.({ stage: "verifying", checks, takenBack: 0 });
  const verified = await verify(patched, {
    compiler: {
      check: (changed, watched) => server.check(changed, watched),
      errorsOnDisk: (paths) => server.errorsOnDisk(paths),
      read: (path) => readFileSync(path, "utf8"),
    },
    nameOf: (path) => names.get(path) ?? relative(process.cwd(), path),
    onCheck: (takenBack) => onProgress?.({ stage: "verifying", checks: ++checks, takenBack }),
  });
  for (const [index, { result, findings }] of patched.entries()) {
    results.set(
      result.file,
      verifiedResult(result.file, result.change?.before ?? findings.text, itemAt(verified, index)),
    );
  }
  return files.flatMap((file) => results.get(file) ?? []);
}
