// The library. Text goes in, and plain data comes out. It touches no file, so it also runs in a browser.
//
//   patch text ── parsePatch ──▶ patches ─┐
//                                         ├─ applyPatches, findMatches ──▶ text, edits, matches, diagnostics
//   Go text ──────────────────────────────┘  explainPatch ───────────────▶ the nearest misses
//
//   Go text, before and after ── inferPatch ──▶ patch text
import type { AsyncOptions, Findings, Miss, Options, Patch, Result, Source } from "./engine/api.js";
import type { FolderOptions } from "./engine/apply-to-folder.js";
import { applyToFolder } from "./engine/apply-to-folder.js";
import { compilePatchFile } from "./engine/compile/compile.js";
import { explain } from "./engine/explain/explain.js";
import { compiledPatchesOf, compiledPatchOf, registerPatches } from "./engine/patches.js";
import { type AskingForTypes, answerLater, answerNow } from "./engine/types/asking.js";
import { itemAt } from "./text/required.js";

export { type Diagnostic, type DiagnosticCode, DiagnosticError, type Place } from "./diagnostics/diagnostic.js";
export { type Palette, renderDiagnostic } from "./diagnostics/render.js";
export type * from "./engine/api.js";
export { type CatalogEntry, catalog } from "./formats/catalog.js";
export { type DiffStyle, unifiedDiff } from "./formats/diff.js";
export { loadWasm, type WasmContent, type WasmFile, type WasmModules } from "./go/wasm.js";
export type { Example, Inference } from "./infer/api.js";
export { inferPatch } from "./infer/infer.js";
export type { Position, Range, Utf16Position } from "./text/lines.js";

/** Compiles the patches of a patch file. Rejects with a `DiagnosticError` that points into `file`. */
export async function parsePatch(text: string, options: { readonly file?: string | undefined } = {}): Promise<Patch[]> {
  return registerPatches(await compilePatchFile(text, options.file));
}

/** Applies patches in order, to one file or to the files of one folder. Bad source gives a diagnostic, never an exception. */
export function applyPatches(patches: readonly Patch[], source: string | Source, options?: Options): Result;
export function applyPatches(patches: readonly Patch[], folder: readonly Source[], options?: Options): Result[];
export function applyPatches(patches: readonly Patch[], input: Input, options: Options = {}): Result | Result[] {
  return answerNow(apply(patches, input, { ...options, listMatches: false }), options.typeChecker);
}

/** As `applyPatches`, and also lists each match with its place, its bindings and its edits. */
export function findMatches(patches: readonly Patch[], source: string | Source, options?: Options): Findings;
export function findMatches(patches: readonly Patch[], folder: readonly Source[], options?: Options): Findings[];
export function findMatches(patches: readonly Patch[], input: Input, options: Options = {}): Findings | Findings[] {
  return answerNow(apply(patches, input, { ...options, listMatches: true }), options.typeChecker);
}

/** As `applyPatches`, with a type checker that may take its time. */
export function applyPatchesAsync(
  patches: readonly Patch[],
  source: string | Source,
  options?: AsyncOptions,
): Promise<Result>;
export function applyPatchesAsync(
  patches: readonly Patch[],
  folder: readonly Source[],
  options?: AsyncOptions,
): Promise<Result[]>;
export function applyPatchesAsync(
  patches: readonly Patch[],
  input: Input,
  options: AsyncOptions = {},
): Promise<Result | Result[]> {
  return answerLater(apply(patches, input, { ...options, listMatches: false }), options.typeChecker);
}

/** As `findMatches`, with a type checker that may take its time. */
export function findMatchesAsync(
  patches: readonly Patch[],
  source: string | Source,
  options?: AsyncOptions,
): Promise<Findings>;
export function findMatchesAsync(
  patches: readonly Patch[],
  folder: readonly Source[],
  options?: AsyncOptions,
): Promise<Findings[]>;
export function findMatchesAsync(
  patches: readonly Patch[],
  input: Input,
  options: AsyncOptions = {},
): Promise<Findings | Findings[]> {
  return answerLater(apply(patches, input, { ...options, listMatches: true }), options.typeChecker);
}

/** Where `patch`, which is one of `patches`, comes nearest to matching once those before it are applied; nearest first. */
export async function explainPatch(
  patches: readonly Patch[],
  patch: Patch,
  input: string | Source | readonly Source[],
  options: AsyncOptions = {},
): Promise<Miss[]> {
  if (!patches.includes(patch)) throw new TypeError("the patch to explain must be one of the patches");
  const work = explain(compiledPatchesOf(patches), compiledPatchOf(patch), sourcesOf(input), options);
  const misses = await answerLater(work, options.typeChecker);
  return misses.sort((a, b) => b.nearness - a.nearness);
}

type Input = string | Source | readonly Source[];

/** One result for one source, and a list of results for a list. */
function* apply(
  patches: readonly Patch[],
  input: Input,
  options: Omit<FolderOptions, "known">,
): AskingForTypes<Findings | Findings[]> {
  // One source alone need not be all of its package.
  const known = Array.isArray(input) || options.neighbours ? "package" : "file";
  const results = yield* applyToFolder(compiledPatchesOf(patches), sourcesOf(input), { ...options, known });
  return Array.isArray(input) ? results : itemAt(results, 0);
}

function sourcesOf(input: Input): readonly Source[] {
  return typeof input === "string" ? [{ text: input }] : [input].flat();
}
