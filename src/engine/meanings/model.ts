import type { Span } from "../../text/span.js";
import type { Source } from "../api.js";
import type { Bindings, Use } from "../bindings.js";

/** What the search for uses needs of a file on its way through the patches. */
export interface MeaningfulFile {
  /** Values that were matched in any package, with their types as this one would spell them. */
  asSeenHere(values: Bindings): Bindings;
  snapshot(): FileSnapshot;
  warnOfUnknownMeaning(use: Use): void;
}

/** A file at one moment. Later patches do not change it. */
export interface FileSnapshot {
  /** The text that patches search, and where its imports end. It is empty if the file has failed. */
  readonly code: string;
  readonly codeStart: number;
  /** The same with its imports written, for Go's checker. */
  readonly source: Source;
  /** As other packages must see it; none if it is as it was given. */
  readonly changed: Source | undefined;
  /** The file as it was read, and where a span of `code` comes from in it. */
  readonly original: string;
  readonly originOf: (span: Span) => Span;
}
