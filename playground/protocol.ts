// What the page and its worker say to each other. All of it is plain data.
import type { Diagnostic, Miss, Range, WasmModules } from "../src/index.js";
import type { State } from "./state.js";

export interface Question extends State {
  /** For an example of the catalog that has not been edited, what the command makes of `source`. */
  readonly recorded?: string | undefined;
}

/** A worker is started once, with the modules of the one before it if there was one, and is then asked. */
export type Request = { kind: "start"; modules: WasmModules | undefined } | { kind: "ask"; question: Question };

export type Reply =
  { kind: "ready"; modules: WasmModules } | { kind: "answer"; answer: Answer } | { kind: "failure"; message: string };

export type Answer = Applied | Inferred;

export interface Applied {
  readonly mode: "apply";
  readonly problems: readonly Problem[];
  readonly matches: readonly ShownMatch[];
  /** The nearest ones, if nothing matches. */
  readonly misses: readonly Miss[];
  readonly diff: Diff;
  readonly needsTypes: boolean;
  /** The diff leads to the question's `recorded`, since without types nothing changes. */
  readonly isRecorded: boolean;
}

export interface Inferred {
  readonly mode: "infer";
  readonly problems: readonly Problem[];
  /** Empty if no edit is explained. */
  readonly patch: string;
  readonly editCount: number;
  /** For each edit that the patch does not make, its line in `after`. */
  readonly unexplained: readonly number[];
  /** What the patch finds left to do in `after`. */
  readonly diff: Diff;
}

export type TextName = "patch" | "source" | "before" | "after";

export interface Problem extends Diagnostic {
  /** The text that it is about. */
  readonly text: TextName;
}

export interface ShownMatch {
  readonly range: Range;
  readonly message: string;
  readonly bindings: readonly (readonly [name: string, code: string])[];
}

/** Offsets in a text, in UTF-16 units. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

export interface Diff {
  /** The hunks of a unified diff; empty if nothing changes. */
  readonly text: string;
  readonly changedWords: readonly Span[];
}

export const NO_DIFF: Diff = { text: "", changedWords: [] };
