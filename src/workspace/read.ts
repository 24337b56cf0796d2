import { Buffer, isAscii } from "node:buffer";
import { closeSync, fstatSync, openSync, readFileSync, readSync } from "node:fs";
import { failure } from "../diagnostics/diagnostic.js";
import { attempting } from "../diagnostics/system-errors.js";
import { LIMITS } from "../go/limits.js";
import { codeAt, commentSpans, isName, tokenAt } from "../go/tokens.js";
import type { GoFile } from "./model.js";

/** Most files are only searched, so one buffer serves them all. */
const sharedBuffer = Buffer.allocUnsafeSlow(1 << 20);

/** The bytes of a file. Throws a `DiagnosticError` if it can't be read, or is past the limit. */
export function readGoFile(file: GoFile): Uint8Array {
  return new Uint8Array(readBriefly(file));
}

/** As `readGoFile`, but the bytes are valid only until the next file is read. */
export function readBriefly({ path, real, content }: GoFile): Buffer {
  if (content) return Buffer.from(content.buffer, content.byteOffset, content.length);
  return attempting("read", path, () => {
    const descriptor = openSync(real, "r");
    try {
      // Asking for the size costs as much as reading a usual file.
      const size = readSync(descriptor, sharedBuffer, 0, sharedBuffer.length, 0);
      if (size < sharedBuffer.length) return sharedBuffer.subarray(0, size);
      if (fstatSync(descriptor).size <= LIMITS.fileSize) return readFileSync(descriptor);
      throw failure("limit", `the file is larger than the limit of ${LIMITS.fileSize >> 20} MB`, { file: path });
    } finally {
      closeSync(descriptor);
    }
  });
}

/** Most Go files are ASCII, which Node decodes several times as fast if it is told so. */
export function textOf(bytes: Buffer): string {
  return bytes.toString(isAscii(bytes) ? "latin1" : "utf8");
}

/** Strings up to this size are cheap to make and to collect. */
const PIECE_SIZE = 32_000;
const LINE_FEED = 10;

/** Whether a search that finds only ASCII, and within one line, finds something. The bytes are never decoded as a whole. */
export function bytesHave(bytes: Buffer, search: RegExp): boolean {
  for (let start = 0; start < bytes.length; ) {
    const isLast = start + PIECE_SIZE >= bytes.length;
    const lineEnd = isLast ? -1 : bytes.indexOf(LINE_FEED, start + PIECE_SIZE);
    const end = lineEnd < 0 ? bytes.length : lineEnd + 1;
    if (bytes.toString("latin1", start, end).search(search) >= 0) return true;
    start = end;
  }
  return false;
}

/** Whether a file starts with a package clause, after any comments. Java's `package a.b;` is none. */
export function startsAsGo({ real }: GoFile): boolean {
  const text = readStart(real).replace(/^\ufeff/, "");
  const keyword = codeAt(text, 0);
  if (keyword?.text !== "package") return false;
  const name = codeAt(text, keyword.end);
  if (!name || !isName(name.text)) return false;
  const next = tokenAt(text, name.end);
  return !next || next.type === "newline" || next.type === "comment" || next.text === ";";
}

function readStart(path: string): string {
  const descriptor = openSync(path, "r");
  try {
    return sharedBuffer.toString("utf8", 0, readSync(descriptor, sharedBuffer, 0, sharedBuffer.length, 0));
  } finally {
    closeSync(descriptor);
  }
}

/** Whether a comment above the package clause says that a tool wrote the file. */
export function isGenerated(bytes: Buffer): boolean {
  const byteOrderMarkSize = bytes[0] === 0xef ? 3 : 0;
  // The markers are ASCII, so the cheapest decoding will do.
  return isGeneratedText(bytes.toString("latin1", byteOrderMarkSize));
}

/** `text` has no byte-order mark. */
export function isGeneratedText(text: string): boolean {
  const comments = commentSpans(text, 0, codeAt(text, 0)?.start).map(({ start, end }) => text.slice(start, end));
  return comments.some((comment) => /^\/\/ Code generated .* DO NOT EDIT\.$|@generated/m.test(comment));
}
