// Bytes to text. Go source is UTF-8. Patch files and lists may also be UTF-16 with a byte-order mark, as Windows saves them.
import { type DiagnosticError, failure, locate } from "../diagnostics/diagnostic.js";
import { Lines } from "../text/lines.js";
import { pointAt } from "../text/span.js";

const HINT = "save it as UTF-8";

/** The byte-order mark is dropped. */
export function decodeText(bytes: Uint8Array, file: string): string {
  const utf16 = utf16Of(bytes);
  if (!utf16) {
    checkSourceEncoding(bytes, file, isUtf8(bytes));
    return new TextDecoder().decode(bytes);
  }
  const isUtf32 = bytes[2] === 0 && bytes[3] === 0;
  if (isUtf32 || bytes.length % 2 === 1) {
    throw failure("encoding", "the file is neither UTF-8 nor UTF-16", { file, hint: HINT });
  }
  // Not every build of Node decodes the big-endian order.
  const littleEndian = utf16 === "little-endian" ? bytes : bytes.map((_, index) => bytes[index ^ 1] ?? 0);
  return new TextDecoder("utf-16le").decode(littleEndian);
}

/** Throws unless the bytes are UTF-8. The caller says whether they are well formed, since Node can tell that fastest. */
export function checkSourceEncoding(bytes: Uint8Array, file: string, isWellFormed: boolean): void {
  if (utf16Of(bytes)) {
    throw failure("encoding", "the file is UTF-16, and Go source must be UTF-8", { file, hint: HINT });
  }
  const hasZeroInEachPair = (bytes[0] === 0 && bytes[2] === 0) || (bytes[1] === 0 && bytes[3] === 0);
  if (hasZeroInEachPair) {
    throw failure("encoding", "the file is not UTF-8: it may be UTF-16 or UTF-32", { file, hint: HINT });
  }
  if (!isWellFormed) throw invalidUtf8(bytes, file);
}

function utf16Of(bytes: Uint8Array): "little-endian" | "big-endian" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "little-endian";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "big-endian";
  return undefined;
}

function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/** Decoding replaces each bad byte, so the first one is where encoding the text again differs. */
function invalidUtf8(bytes: Uint8Array, file: string): DiagnosticError {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const text = decoder.decode(bytes);
  const again = new TextEncoder().encode(text);
  const firstBad = bytes.findIndex((byte, index) => byte !== again[index]);
  const offset = decoder.decode(bytes.subarray(0, firstBad)).replace(/\ufffd$/, "").length;
  const where = locate(new Lines(text), pointAt(offset));
  return failure("encoding", "the file is not valid UTF-8", { file, ...where, hint: HINT });
}
