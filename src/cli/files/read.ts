import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { LIMITS } from "../../engine/limits.js";
import { codeAt, commentSpans } from "../../go/tokens.js";
import { attempting, failure } from "../errors.js";
import { readStdin } from "../input/decode.js";
import { STDIN, type Target } from "./walk.js";

export interface Contents {
  /** Valid until the next file is read. */
  readonly bytes: Buffer;
  /** Set for a file with several hard links. */
  readonly inode: string | undefined;
}

/** Most files are only searched, so one buffer serves them all. */
const shared = Buffer.allocUnsafeSlow(1 << 20);

export function readSource(target: Target): Contents {
  if (target === STDIN) return { bytes: readStdin(), inode: undefined };
  const { path, real } = target;
  return attempting("read", path, () => {
    const descriptor = openSync(real, "r");
    try {
      const stats = fstatSync(descriptor);
      if (stats.size > LIMITS.fileSize)
        throw failure(`the file is larger than the limit of ${LIMITS.fileSize >> 20} MB`, { file: path });
      const buffer = stats.size <= shared.length ? shared : Buffer.allocUnsafeSlow(stats.size);
      let size = 0;
      for (let count = -1; size < stats.size && count !== 0; size += count)
        count = readSync(descriptor, buffer, size, stats.size - size, size);
      return { bytes: buffer.subarray(0, size), inode: stats.nlink > 1 ? `${stats.dev}:${stats.ino}` : undefined };
    } finally {
      closeSync(descriptor);
    }
  });
}

/** Whether a comment above the package clause says that a tool wrote the file. */
export function isGenerated(bytes: Buffer): boolean {
  // The markers are ASCII, so the cheapest decoding will do.
  const text = bytes.toString("latin1", bytes[0] === 0xef ? 3 : 0);
  const comments = commentSpans(text, 0, codeAt(text, 0)?.start).map(({ start, end }) => text.slice(start, end));
  return comments.some((comment) => /^\/\/ Code generated .* DO NOT EDIT\.$|@generated/m.test(comment));
}
