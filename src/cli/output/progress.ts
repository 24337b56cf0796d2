import { counted } from "../../formats/messages.js";
import type { Progress } from "../../node.js";
import { stderr } from "./streams.js";

/** In milliseconds. A bar for a shorter run would only flicker. */
const DELAY = 500;
const INTERVAL = 80;
const WIDTH = 30;

/** A bar on the last line of a terminal. */
export class ProgressBar {
  private nextDraw = DELAY;
  private isDrawn = false;

  constructor(private readonly isEnabled: boolean) {}

  update(progress: Progress): void {
    // A check may take long, and nothing is drawn during one.
    const isDue = progress.stage === "verifying" || performance.now() >= this.nextDraw;
    if (!this.isEnabled || !isDue) return;
    this.nextDraw = performance.now() + INTERVAL;
    stderr.write(`\r${lineFor(progress)}\x1b[K`);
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

function lineFor(progress: Progress): string {
  if (progress.stage === "verifying") {
    return `verifying: check ${progress.checks + 1}, ${counted(progress.takenBack, "match", "matches")} taken back so far`;
  }
  const { done, total } = progress;
  const filled = Math.floor((WIDTH * done) / total);
  return `${"█".repeat(filled)}${"░".repeat(WIDTH - filled)} ${done}/${total} files`;
}
