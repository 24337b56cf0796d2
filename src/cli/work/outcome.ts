import type { FileResult, GoFile } from "../../node.js";

/** What the command needs of a file's result. It can cross between threads. */
export interface Outcome
  extends Pick<FileResult, "file" | "isGenerated" | "diagnostics" | "isUnverified" | "matchCount" | "unknownTypes"> {
  /** The indices of the patches that matched. */
  readonly matched: readonly number[];
  /** For each match that was taken back, the index of its patch. */
  readonly takenBack: readonly number[];
  readonly isChanged: boolean;
  /** Only if the file is to be written. */
  readonly change: FileResult["change"];
  /** For standard output. A huge report comes in several parts, with its separator to go between them. */
  readonly output: readonly (string | Uint8Array)[];
  /** Set for a file with several hard links, which counts once. */
  readonly inode: string | undefined;
}

export function failedOutcome(file: GoFile, message: string): Outcome {
  return {
    file,
    isGenerated: false,
    diagnostics: [{ severity: "error", code: "internal", message, file: file.path }],
    matchCount: 0,
    unknownTypes: [],
    matched: [],
    takenBack: [],
    isUnverified: false,
    isChanged: false,
    change: undefined,
    output: [],
    inode: undefined,
  };
}
