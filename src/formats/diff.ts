// Unified diffs. Changes that have at most six lines between them share a hunk, as in `diff -u`.
import { type Palette, PLAIN, printable } from "../diagnostics/render.js";
import { lineStart } from "../go/tokens.js";
import { type LineChange, lineChanges, linesFrom } from "../text/line-changes.js";
import { itemAt } from "../text/required.js";
import { highlightedSides } from "./changed-words.js";

export interface DiffStyle {
  /** Colours the lines, and picks out the changed words. */
  readonly colors?: Palette | undefined;
  /** Spells out control characters, which a terminal would obey. */
  readonly forTerminal?: boolean | undefined;
}

/** The lines shown around a change. */
const CONTEXT = 3;

/** A diff that `patch -p0` and `git apply -p0` take; empty if the texts are equal. */
export function unifiedDiff(path: string, before: string, after: string, style: DiffStyle = {}): string {
  if (before === after) return "";
  const { bold } = style.colors ?? PLAIN;
  const name = quotePath(path);
  return `${bold(`--- ${name}`)}\n${bold(`+++ ${name}`)}\n${hunks(before, after, style)}`;
}

/** A diff without its two lines of file names. `firstLine` is the number of the first line of both texts. */
export function hunks(before: string, after: string, style: DiffStyle, firstLine = 1): string {
  const { cyan } = style.colors ?? PLAIN;
  const output: string[] = [];
  let line = firstLine;
  let countedTo = 0;
  let addedLines = 0;
  for (const changes of groupsOf(lineChanges(before, after), before)) {
    const hunk = renderHunk(changes, before, after, style);
    for (; countedTo < hunk.start; line++) countedTo = before.indexOf("\n", countedTo) + 1;
    const header = `@@ -${lineRange(line, hunk.oldCount)} +${lineRange(line + addedLines, hunk.newCount)} @@`;
    output.push(`${cyan(header)}\n`, hunk.text);
    addedLines += hunk.newCount - hunk.oldCount;
  }
  return output.join("");
}

/** The changes of each hunk. */
function groupsOf(changes: readonly LineChange[], before: string): LineChange[][] {
  const groups: LineChange[][] = [];
  let previous: LineChange | undefined;
  for (const change of changes) {
    const isNear =
      previous && linesFrom(before, previous.oldEnd, 2 * CONTEXT + 1, change.oldStart).length <= 2 * CONTEXT;
    if (!isNear) groups.push([]);
    groups.at(-1)?.push(change);
    previous = change;
  }
  return groups;
}

interface Hunk {
  /** The offset of its first line in the old text. */
  readonly start: number;
  readonly oldCount: number;
  readonly newCount: number;
  readonly text: string;
}

function renderHunk(changes: readonly LineChange[], before: string, after: string, style: DiffStyle): Hunk {
  let start = itemAt(changes, 0).oldStart;
  for (let count = 0; count < CONTEXT && start > 0; count++) start = lineStart(before, start - 1);

  const parts: string[] = [];
  let oldCount = 0;
  let newCount = 0;
  const addContext = (lines: readonly string[]): void => {
    for (const line of lines) parts.push(plainLine(" ", line, style));
    oldCount += lines.length;
    newCount += lines.length;
  };

  let at = start;
  for (const { oldStart, oldEnd, newStart, newEnd } of changes) {
    addContext(linesBetween(before, at, oldStart));
    const removed = linesBetween(before, oldStart, oldEnd);
    const added = linesBetween(after, newStart, newEnd);
    parts.push(renderChange(removed, added, style));
    oldCount += removed.length;
    newCount += added.length;
    at = oldEnd;
  }
  addContext(linesFrom(before, at, CONTEXT));
  return { start, oldCount, newCount, text: parts.join("") };
}

function linesBetween(text: string, start: number, end: number): string[] {
  return linesFrom(text, start, Number.POSITIVE_INFINITY, end);
}

function renderChange(removed: readonly string[], added: readonly string[], style: DiffStyle): string {
  const { colors } = style;
  if (!colors) {
    const minus = removed.map((line) => plainLine("-", line, style));
    return minus.join("") + added.map((line) => plainLine("+", line, style)).join("");
  }
  const contents = {
    removed: removed.map((line) => contentOf(line, style)),
    added: added.map((line) => contentOf(line, style)),
  };
  const shown = highlightedSides(contents, colors.inverse);
  const { red, green } = colors;
  const minus = removed.map((line, index) => red(`-${shown.removed[index]}`) + endingOf(line));
  const plus = added.map((line, index) => green(`+${shown.added[index]}`) + endingOf(line));
  return minus.join("") + plus.join("");
}

function plainLine(sign: string, line: string, style: DiffStyle): string {
  const isAsShown = !style.forTerminal && line[line.length - 1] === "\n";
  return isAsShown ? sign + line : sign + contentOf(line, style) + endingOf(line);
}

/** A line without its line end. Off a terminal the CR of a CRLF stays, so that the diff applies. */
function contentOf(line: string, { forTerminal }: DiffStyle): string {
  if (forTerminal) return printable(line.replace(/\r?\n$/, ""));
  return line.endsWith("\n") ? line.slice(0, -1) : line;
}

function endingOf(line: string): string {
  return line.endsWith("\n") ? "\n" : "\n\\ No newline at end of file\n";
}

/** An empty range is named by the line before it. */
function lineRange(line: number, count: number): string {
  if (count === 1) return `${line}`;
  return count === 0 ? `${line - 1},0` : `${line},${count}`;
}

/** As git writes a name. */
function quotePath(path: string): string {
  const needsQuotes = /["\\\p{Cc}]/u.test(path);
  if (!needsQuotes) return path.includes(" ") ? `${path}\t` : path;
  const octal = (character: string): string =>
    [...new TextEncoder().encode(character)].map((byte) => `\\${byte.toString(8).padStart(3, "0")}`).join("");
  return `"${path.replace(/["\\]/g, "\\$&").replace(/\p{Cc}/gu, octal)}"`;
}
