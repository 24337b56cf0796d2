// From edits that were made by hand to the patch that makes them:
//
//   examples/   pair the declarations of the old and the new text
//   compare/    find the changes in each pair, and the code that they carry over
//   propose/    make rules of each change, with more and with less context
//   judge/      find the examples and counter-examples of a rule, and narrow it
//   write/      print it as a patch
//   replay.ts   prove that patch with the engine
//
// learn.ts drives the last four. All but replay.ts work on the terms of terms/.
import { loadParser } from "../go/parser/tree-sitter.js";
import { append, memoized } from "../text/maps.js";
import type { Example, Inference } from "./api.js";
import type { EditedFile } from "./examples/edited-file.js";
import { readExamples } from "./examples/read-examples.js";
import { Learner } from "./learn.js";
import { Replay } from "./replay.js";
import type { AliasOf } from "./write/packages.js";
import { writeMoves } from "./write/write-moves.js";

/** Infers a patch file from Go files before and after some edits. Bad source gives a diagnostic, never an exception. */
export async function inferPatch(examples: readonly Example[]): Promise<Inference> {
  await loadParser();
  const { files, movedPackages, diagnostics } = readExamples(examples);
  const openEdits = (): Inference["unexplained"] =>
    files.flatMap((file) => file.openEdits().map((line) => ({ path: file.path, line })));

  const edits = openEdits();
  const learner = new Learner(files, edits.length, commonestAliases(files));
  await learner.learn();
  const left = openEdits();
  const imported = files.flatMap(({ after }) => after.imports.map(({ path }) => path));
  const moves = await provedMoves(writeMoves(movedPackages, imported), files);
  if (left.length < edits.length) {
    return {
      patch: [...learner.patches, ...moves].join("\n"),
      editCount: edits.length,
      unexplained: left,
      diagnostics,
    };
  }

  // Imports are no edits. But a package that moves changes what code means, and may be all there is to explain.
  const movedImports = moves.length > 0 ? movedPackages.reduce((sum, { count }) => sum + count, 0) : 0;
  return { patch: moves.join("\n"), editCount: edits.length + movedImports, unexplained: edits, diagnostics };
}

/** Terms do not show a move, so its proof is that it changes an old text. */
async function provedMoves(patches: readonly string[], files: readonly EditedFile[]): Promise<string[]> {
  const proved: string[] = [];
  for (const patch of patches) {
    const replay = await Replay.of(patch);
    if (replay && files.some(({ before }) => replay.changes(before.text))) proved.push(patch);
  }
  return proved;
}

function commonestAliases(files: readonly EditedFile[]): AliasOf {
  const aliases = new Map<string, (string | undefined)[]>();
  for (const { path, name } of files.flatMap(({ after }) => after.imports)) {
    if (name?.text !== "_" && name?.text !== ".") append(aliases, path, name?.text);
  }
  return memoized((path) => {
    const all = aliases.get(path) ?? [];
    return all.find((alias) => 2 * all.filter((other) => other === alias).length > all.length);
  });
}
