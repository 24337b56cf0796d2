import { stderr } from "./streams.js";

/** In milliseconds. A bar for a shorter run would only flicker. */
const DELAY = 500;
const INTERVAL = 80;
const WIDTH = 30;

/** A bar on the last line of a terminal. */
export class Progress {
  private nextDraw = DELAY;
  private isDrawn = false;

  constructor(private readonly isEnabled: boolean) {}

  update(done: number, total: number): void {
    if (!this.isEnabled || performance.now() < this.nextDraw) return;
    this.nextDraw = performance.now() + INTERVAL;
    const filled = Math.floor((WIDTH * done) / total);
    stderr.write(`\r${"█".repeat(filled)}${"░".repeat(WIDTH - filled)} ${done}/${total} files\x1b[K`);
    this.isDrawn = true;
  }

  /** Before anything else is printed. */
  clear(): void {
    if (!this.isDrawn) return;
    stderr.write("\r\x1b[K");
    this.nextDraw = 0;
    this.isDrawn = false;
  }
}
