// The way from a patch file to what the matcher and the rewriter use (model.ts):
//
//   patch-parser/         text to syntax
//   patch.ts              one patch: its header, and then
//     metavariables.ts      its declarations, with constraints.ts and computations.ts
//     rule.ts               its diff
import {
  type Diagnostic,
  DiagnosticError,
  diagnose,
  isStackOverflow,
  LimitError,
  SourceError,
} from "../../diagnostics/diagnostic.js";
import { loadParser } from "../../go/parser/tree-sitter.js";
import { normalize, parsePatchFile } from "../../patch-parser/parse.js";
import type { BrokenPatch, PatchSyntax } from "../../patch-parser/syntax.js";
import { loadGlobEngine } from "../../text/globs.js";
import { Lines } from "../../text/lines.js";
import { loadRegExpEngine } from "../constraints/go-regexp.js";
import { EarlierPatches } from "./earlier-patches.js";
import type { CompiledPatch, Dialect } from "./model.js";
import { compilePatch } from "./patch.js";

/**
 * Rejects with a `DiagnosticError` if any patch is broken. Its `diagnostics` are the first error of each such patch, in
 * file order. Its `diagnostic` is the first error of the grammar or, without one, the first of all.
 */
export async function compilePatchFile(
  fileText: string,
  file: string | undefined,
  dialect: Dialect = "patch",
): Promise<CompiledPatch[]> {
  const lines = new Lines(normalize(fileText));
  const parsed = parsePatchFile(lines.text);
  if (parsed.length === 0) {
    const error = new SourceError("there is no patch in it", undefined, 'a patch starts with a line "@@"');
    throw new DiagnosticError(diagnose("invalid-patch", error, file, lines));
  }

  const loading = [loadParser()];
  if (parsed.some(mayUseRegExp)) loading.push(loadRegExpEngine());
  if (parsed.some(hasGlob)) loading.push(loadGlobEngine());
  await Promise.all(loading);

  const { patches, errors } = compileEach(parsed, lines, file, dialect);
  const foremost = errors.find(({ code }) => code === "patch-syntax") ?? errors[0];
  if (foremost) throw new DiagnosticError(foremost, errors);
  return patches;
}

function compileEach(
  parsed: readonly (PatchSyntax | BrokenPatch)[],
  lines: Lines,
  file: string | undefined,
  dialect: Dialect,
): { patches: CompiledPatch[]; errors: Diagnostic[] } {
  const patches: CompiledPatch[] = [];
  const errors: Diagnostic[] = [];
  const earlier = new EarlierPatches();
  for (const syntax of parsed) {
    if (syntax.type === "broken") {
      errors.push(diagnose("patch-syntax", syntax.error, file, lines));
      earlier.add(syntax.name, "broken");
      continue;
    }
    try {
      const patch = compilePatch(syntax, lines, file, earlier, dialect);
      patches.push(patch);
      earlier.add(syntax.name, patch);
    } catch (thrown) {
      const error = isStackOverflow(thrown) ? new LimitError("the patch nests too deeply", syntax.header) : thrown;
      if (!(error instanceof SourceError)) throw error;
      errors.push(diagnose("invalid-patch", error, file, lines));
      earlier.add(syntax.name, "broken");
    }
  }
  return { patches, errors };
}

function hasGlob(syntax: PatchSyntax | BrokenPatch): boolean {
  return syntax.type === "patch" && syntax.clauses.some(({ type }) => type === "in");
}

function mayUseRegExp(syntax: PatchSyntax | BrokenPatch): boolean {
  if (syntax.type === "broken") return false;
  const modifiers = syntax.declarations.flatMap((declaration) => declaration.modifiers);
  return modifiers.some(
    (each) => each.type === "regexp" || (each.type === "computed" && each.callee.text === "replace"),
  );
}
