import { closeSync, fstatSync, openSync, readFileSync, readSync, statSync } from "node:fs";
import { attempting, failure } from "../cli/errors.js";
import { readStdin } from "../cli/input/decode.js";
import { LIMITS } from "../go/limits.js";
import { codeAt, commentSpans } from "../go/tokens.js";
import { STDIN, type Target } from "./walk.js";

/** Most files are only searched, so one buffer serves them all. */
const shared = Buffer.allocUnsafeSlow(1 << 20);

/** The bytes are valid until the next file is read. */
export function readSource(target: Target): Buffer {
  if (target === STDIN) return readStdin();
  return attempting("read", target.path, () => {
    const descriptor = openSync(target.real, "r");
    try {
      // Asking for the size costs as much as reading a usual file.
      const size = readSync(descriptor, shared, 0, shared.length, 0);
      if (size < shared.length) return shared.subarray(0, size);
      if (fstatSync(descriptor).size <= LIMITS.fileSize) return readFileSync(descriptor);
      throw failure(`the file is larger than the limit of ${LIMITS.fileSize >> 20} MB`, { file: target.path });
    } finally {
      closeSync(descriptor);
    }
  });
}

/** None unless the file has several hard links. */
export function inodeOf(target: Target): string | undefined {
  const stats = target === STDIN ? undefined : statSync(target.real, { bigint: true, throwIfNoEntry: false });
  return stats && stats.nlink > 1 ? `${stats.dev}:${stats.ino}` : undefined;
}

/** Whether a comment above the package clause says that a tool wrote the file. */
export function isGenerated(bytes: Buffer): boolean {
  // The markers are ASCII, so the cheapest decoding will do.
  const text = bytes.toString("latin1", bytes[0] === 0xef ? 3 : 0);
  const comments = commentSpans(text, 0, codeAt(text, 0)?.start).map(({ start, end }) => text.slice(start, end));
  return comments.some((comment) => /^\/\/ Code generated .* DO NOT EDIT\.$|@generated/m.test(comment));
}
