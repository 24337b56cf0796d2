import { fstatSync, writeSync } from "node:fs";
import { attempting, systemCodeOf } from "../../formats/messages.js";

export type ColorChoice = "auto" | "always" | "never";

/** Writes synchronously, so that a slow reader slows the run down instead of filling memory. */
class Stream {
  /** The reader has gone, as `head` does. */
  isClosed = false;

  readonly isTerminal: boolean;

  constructor(private readonly descriptor: 1 | 2) {
    this.isTerminal = isTerminal(descriptor);
  }

  /** Whether it is a terminal that has colours, and can clear a line. */
  get obeysEscapes(): boolean {
    return this.isTerminal && process.env.TERM !== "dumb";
  }

  usesColor(choice: ColorChoice = "auto"): boolean {
    if (choice === "auto") return this.obeysEscapes && !process.env.NO_COLOR;
    return choice === "always";
  }

  write(content: string | Uint8Array): void {
    if (content.length === 0) return;
    if (this.isTerminal && process.platform === "win32") {
      // A Windows console reads raw bytes in its own code page. Node's stream hands it UTF-16, and also blocks.
      const stream = this.descriptor === 1 ? process.stdout : process.stderr;
      stream.write(content);
      return;
    }
    const bytes = typeof content === "string" ? Buffer.from(content) : content;
    attempting("write", this.descriptor === 1 ? "<stdout>" : "<stderr>", () => {
      for (let written = 0; written < bytes.length && !this.isClosed; ) {
        try {
          written += writeSync(this.descriptor, bytes, written);
        } catch (error) {
          if (systemCodeOf(error) === "EAGAIN") pause();
          else if (systemCodeOf(error) === "EPIPE" || this.descriptor === 2) this.isClosed = true;
          else throw error;
        }
      }
    });
  }
}

export function isTerminal(descriptor: number): boolean {
  // Loading the terminal's module costs a short run a twentieth of its time.
  const isDevice = process.platform === "win32" || fstatSync(descriptor).isCharacterDevice();
  return isDevice && (require("node:tty") as typeof import("node:tty")).isatty(descriptor);
}

export const stdout = new Stream(1);
export const stderr = new Stream(2);

/** Waits a moment for a stream that does not block. */
export function pause(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
}
