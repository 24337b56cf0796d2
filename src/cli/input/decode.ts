import { isUtf8 } from "node:buffer";
import { readFileSync, readSync } from "node:fs";
import { placeOf } from "../../diagnostics/diagnostic.js";
import { Lines } from "../../text/lines.js";
import { pointAt } from "../../text/span.js";
import { attempting, codeOf, failure } from "../errors.js";
import { pause } from "../output/streams.js";

export const STDIN_NAME = "<stdin>";

function utf16Of(bytes: Buffer): "le" | "be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "le";
  return bytes[0] === 0xfe && bytes[1] === 0xff ? "be" : undefined;
}

/** Go source is UTF-8. */
export function checkSourceEncoding(bytes: Buffer, file: string): void {
  if (utf16Of(bytes))
    throw failure("the file is UTF-16, and Go source must be UTF-8", { file, hint: "save it as UTF-8" });
  checkUtf8(bytes, file);
}

function checkUtf8(bytes: Buffer, file: string): void {
  if ((bytes[0] === 0 && bytes[2] === 0) || (bytes[1] === 0 && bytes[3] === 0)) {
    throw failure("the file is not UTF-8: it may be UTF-16 or UTF-32", { file, hint: "save it as UTF-8" });
  }
  if (isUtf8(bytes)) return;
  const text = bytes.toString();
  const again = Buffer.from(text);
  const firstBad = bytes.findIndex((byte, index) => byte !== again[index]);
  const offset = bytes.toString("utf8", 0, firstBad).replace(/\ufffd$/, "").length;
  throw failure("the file is not valid UTF-8", {
    file,
    place: placeOf(new Lines(text), pointAt(offset)),
    hint: "save it as UTF-8",
  });
}

/** A patch file or a list, which may also be UTF-16 with a byte-order mark. The mark is dropped. */
function decodeText(bytes: Buffer, file: string): string {
  const order = utf16Of(bytes);
  if (!order) checkUtf8(bytes, file);
  else if (bytes.length % 2 === 1 || (bytes[2] === 0 && bytes[3] === 0)) {
    throw failure("the file is neither UTF-8 nor UTF-16", { file, hint: "save it as UTF-8" });
  }
  const text = order ? (order === "le" ? bytes : Buffer.from(bytes).swap16()).toString("utf16le") : bytes.toString();
  return text.replace(/^\ufeff/, "");
}

/** `-` is standard input. */
export function readText(file: string, what: string): string {
  if (file === "-") return decodeText(readStdin(), STDIN_NAME);
  return decodeText(
    attempting(`read the ${what}`, file, () => readFileSync(file)),
    file,
  );
}

let stdin: Buffer | undefined;

export function readStdin(): Buffer {
  stdin ??= readToEnd();
  return stdin;
}

function readToEnd(): Buffer {
  const chunks: Buffer[] = [];
  for (let chunk = readChunk(); chunk.length > 0; chunk = readChunk()) chunks.push(chunk);
  return Buffer.concat(chunks);
}

/** What standard input has next; empty at its end. Waits for it, also where the stream does not block. */
export function readChunk(size = 65_536): Buffer {
  const buffer = Buffer.allocUnsafe(size);
  return attempting("read", STDIN_NAME, () => {
    for (;;) {
      try {
        return buffer.subarray(0, readSync(0, buffer));
      } catch (error) {
        if (codeOf(error) === "EOF") return buffer.subarray(0, 0);
        if (codeOf(error) !== "EAGAIN") throw error;
        pause();
      }
    }
  });
}
