// The library. Text goes in, and text and diagnostics come out: it reads and writes no file of yours.
import type { Findings, Options, Patch, Result, Source } from "./engine/api.js";
import { compilePatchFile } from "./engine/compile/compile.js";
import type { CompiledPatch } from "./engine/compile/model.js";
import { runPatches } from "./engine/run.js";

export { type Diagnostic, DiagnosticError, type Place } from "./diagnostics/diagnostic.js";
export { type Palette, renderDiagnostic } from "./diagnostics/render.js";
export type {
  Findings,
  Match,
  Options,
  Patch,
  Result,
  Source,
  TypeAnswer,
  TypeChecker,
  TypeQuestion,
} from "./engine/api.js";
export type { Position } from "./text/lines.js";

/** Compiles the patches of a patch file. Rejects with a `DiagnosticError` that points into `file`. */
export function parsePatch(text: string, options: { readonly file?: string | undefined } = {}): Promise<Patch[]> {
  return compilePatchFile(text, options.file);
}

/** Applies patches in order, to one file or to the files of one folder. Bad source gives a diagnostic, never an exception. */
export function applyPatches(patches: readonly Patch[], source: string | Source, options?: Options): Result;
export function applyPatches(patches: readonly Patch[], folder: readonly Source[], options?: Options): Result[];
export function applyPatches(patches: readonly Patch[], input: Input, options: Options = {}): Result | Result[] {
  return run(patches, input, options, false);
}

/** As `applyPatches`, and also lists each match with its place, its bindings and its replacement. */
export function findMatches(patches: readonly Patch[], source: string | Source, options?: Options): Findings;
export function findMatches(patches: readonly Patch[], folder: readonly Source[], options?: Options): Findings[];
export function findMatches(patches: readonly Patch[], input: Input, options: Options = {}): Findings | Findings[] {
  return run(patches, input, options, true);
}

type Input = string | Source | readonly Source[];

function run(patches: readonly Patch[], input: Input, options: Options, listsMatches: boolean): Findings | Findings[] {
  if (!Array.isArray(patches) || !patches.every((patch) => "rule" in patch)) {
    throw new TypeError("expected the patches that parsePatch resolves to");
  }
  const sources = typeof input === "string" ? [{ text: input }] : [input].flat();
  const results = runPatches(patches as CompiledPatch[], sources, options, listsMatches);
  return Array.isArray(input) ? results : (results[0] as Findings);
}
