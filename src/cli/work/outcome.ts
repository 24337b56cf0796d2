import type { Diagnostic } from "../../index.js";

/** What became of one file. Plain data, so that it can cross between threads. */
export interface Outcome {
  readonly isGenerated?: boolean;
  /** Set for a file with several hard links, which counts once. */
  readonly inode?: string | undefined;
  readonly diagnostics?: readonly Diagnostic[];
  /** The indices of the patches that matched. */
  readonly matched?: readonly number[];
  readonly matchCount?: number;
  readonly unknownTypes?: readonly Diagnostic[];
  readonly isChanged?: boolean;
  /** For standard output. */
  readonly output?: string | Uint8Array | undefined;
  /** The text to write, and the text that the file must still have then. */
  readonly update?: { readonly before: string; readonly after: string } | undefined;
}
