import { printable } from "../../diagnostics/render.js";
import { type DiffStyle, hunks } from "../../formats/diff.js";
import type { Match, Source } from "../../index.js";
import { Lines } from "../../text/lines.js";
import { readChunk } from "../input/decode.js";
import { labelOf } from "../input/patch-files.js";
import { paletteFor } from "./colors.js";
import { stdout } from "./streams.js";

const PROMPT = "Apply? [y]es, [n]o, [a]ll in this file, [A]ll, [q]uit: ";
const WORDS: Readonly<Record<string, string>> = { yes: "y", no: "n", all: "A", quit: "q", Y: "y", N: "n", Q: "q" };
const CONTEXT = 3;

/** Asks about each change, for `-i`. */
export class Questions {
  hasQuit = false;
  private acceptsAll = false;
  private readonly acceptedFiles = new Set<string | undefined>();
  /** The answers for matches that change only the imports, which is asked once for each file and patch. */
  private readonly importAnswers = new Map<string, boolean>();
  private lines: Lines | undefined;

  constructor(private readonly style: DiffStyle) {}

  accepts(match: Match, source: Source): boolean {
    if (this.hasQuit || this.acceptsAll || this.acceptedFiles.has(match.path)) return !this.hasQuit;
    if (match.replacement !== undefined && match.replacement !== match.text)
      return this.ask(match, this.preview(match, source));
    const key = `${match.path} ${match.patch.file} ${match.patch.line}`;
    const answer =
      this.importAnswers.get(key) ??
      this.ask(match, "The code stays as it is; the package clause or the imports may change.\n");
    this.importAnswers.set(key, answer);
    return answer;
  }

  private ask({ path, start, patch }: Match, preview: string): boolean {
    const { bold } = paletteFor(this.style.color);
    stdout.write(
      `\n${bold(printable(`${path}:${start.line}:${start.column}:`))} ${printable(patch.description[0] ?? labelOf(patch))}\n${preview}`,
    );
    for (;;) {
      stdout.write(bold(PROMPT));
      const line = readLine();
      if (line === undefined || !stdout.isTerminal) stdout.write("\n");
      const answer = WORDS[line ?? "quit"] ?? line;
      if (answer === "a") this.acceptedFiles.add(path);
      this.acceptsAll = answer === "A";
      this.hasQuit = answer === "q";
      if (/^[ynaAq]$/.test(answer ?? "")) return answer !== "n" && answer !== "q";
    }
  }

  private preview({ start, end, replacement }: Match, { text }: Source): string {
    const lines = this.lines?.text === text ? this.lines : new Lines(text);
    this.lines = lines;
    const firstLine = Math.max(1, start.line - CONTEXT);
    const before = text.slice(lines.spanOf(firstLine).start, lines.offsetOf(start.line, start.column));
    const after = text.slice(lines.offsetOf(end.line, end.column), lines.spanOf(end.line + CONTEXT + 1).start);
    const old =
      before + text.slice(lines.offsetOf(start.line, start.column), lines.offsetOf(end.line, end.column)) + after;
    const fresh =
      replacement === "" ? before.replace(/[ \t]*$/, "") + after.replace(/^.*\r?\n/, "") : before + replacement + after;
    return hunks(old, fresh, { ...this.style, forTerminal: true }, firstLine);
  }
}

/** A byte at a time, so that nothing after the line is consumed. None at the end of the input. */
function readLine(): string | undefined {
  let line = "";
  for (let chunk = readChunk(1); chunk[0] !== 10; chunk = readChunk(1)) {
    if (chunk.length === 0) return line === "" ? undefined : line.trim();
    line += chunk.toString("latin1");
  }
  return line.trim();
}
