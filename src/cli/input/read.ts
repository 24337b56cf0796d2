import { readFileSync, readSync } from "node:fs";
import { decodeText } from "../../formats/decode.js";
import { attempting, systemCodeOf } from "../../formats/messages.js";
import { pause } from "../output/streams.js";

export const STDIN_NAME = "<stdin>";

/** The text of a patch file or a list. `-` is standard input, and `what` names the file in errors. */
export function readText(file: string, what: string): string {
  if (file === "-") return decodeText(readStdin(), STDIN_NAME);
  const bytes = attempting(`read the ${what}`, file, () => readFileSync(file));
  return decodeText(bytes, file);
}

let stdin: Buffer | undefined;

export function readStdin(): Buffer {
  if (stdin) return stdin;
  const chunks: Buffer[] = [];
  for (let chunk = readChunk(65_536); chunk.length > 0; chunk = readChunk(65_536)) chunks.push(chunk);
  stdin = Buffer.concat(chunks);
  return stdin;
}

/** A byte at a time, so that nothing after the line is consumed. None at the end of the input. */
export function readLine(): string | undefined {
  let line = "";
  for (;;) {
    const character = readChunk(1).toString("latin1");
    if (character === "\n") return line.trim();
    if (character === "") return line === "" ? undefined : line.trim();
    line += character;
  }
}

/** What standard input has next; empty at its end. Waits for it, also where the stream does not block. */
function readChunk(size: number): Buffer {
  const buffer = Buffer.allocUnsafe(size);
  return attempting("read", STDIN_NAME, () => {
    for (;;) {
      try {
        return buffer.subarray(0, readSync(0, buffer));
      } catch (error) {
        if (systemCodeOf(error) === "EOF") return buffer.subarray(0, 0);
        if (systemCodeOf(error) !== "EAGAIN") throw error;
        pause();
      }
    }
  });
}
