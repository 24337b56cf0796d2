import { diffArrays } from "diff";
import { paletteFor } from "../cli/output/colors.js";
import { printable } from "../diagnostics/render.js";
import { lineStart } from "../go/tokens.js";
import { type LineChange, lineChanges, linesFrom } from "../text/line-changes.js";

export interface DiffStyle {
  readonly color: boolean;
  /** Spell out control characters, which a terminal would obey. */
  readonly forTerminal: boolean;
}

const CONTEXT = 3;

/** A unified diff that `patch -p0` and `git apply -p0` take. */
export function unifiedDiff(path: string, before: string, after: string, style: DiffStyle): string {
  const name = quotePath(path);
  const header = [`--- ${name}`, `+++ ${name}`].map((line) => `${paletteFor(style.color).bold(line)}\n`);
  return header.join("") + hunks(before, after, style);
}

/** `firstLine` is the number of the first line of both texts. */
export function hunks(before: string, after: string, style: DiffStyle, firstLine = 1): string {
  const changes = lineChanges(before, after);
  const linesOf = (text: string, start: number, end: number): string[] =>
    linesFrom(text, start, Number.POSITIVE_INFINITY, end);
  const output: string[] = [];
  let [line, countedTo, growth] = [firstLine, 0, 0];
  for (let index = 0; index < changes.length; index++) {
    let at = (changes[index] as LineChange).oldStart;
    for (let count = 0; count < CONTEXT && at > 0; count++) at = lineStart(before, at - 1);
    for (; countedTo < at; line++) countedTo = before.indexOf("\n", countedTo) + 1;

    const headerAt = output.push("") - 1;
    let [oldCount, newCount] = [0, 0];
    const emit = (old: readonly string[], fresh: readonly string[], text: string): void => {
      output.push(text);
      [oldCount, newCount] = [oldCount + old.length, newCount + fresh.length];
    };
    const context = (lines: readonly string[]): void =>
      emit(lines, lines, lines.map((each) => render(" ", each, style)).join(""));
    for (; ; index++) {
      const { oldStart, oldEnd, newStart, newEnd } = changes[index] as LineChange;
      context(linesOf(before, at, oldStart));
      const [old, fresh] = [linesOf(before, oldStart, oldEnd), linesOf(after, newStart, newEnd)];
      emit(old, fresh, renderChange(old, fresh, style));
      at = oldEnd;
      const next = changes[index + 1];
      const following = linesFrom(before, at, 2 * CONTEXT + 1, next?.oldStart);
      if (next && following.length <= 2 * CONTEXT) continue;
      context(following.slice(0, CONTEXT));
      break;
    }
    const header = `@@ -${range(line, oldCount)} +${range(line + growth, newCount)} @@`;
    output[headerAt] = `${paletteFor(style.color).cyan(header)}\n`;
    growth += newCount - oldCount;
  }
  return output.join("");
}

function range(line: number, count: number): string {
  return count === 1 ? `${line}` : `${count === 0 ? line - 1 : line},${count}`;
}

/** As git writes a name. */
function quotePath(path: string): string {
  if (!/["\\\p{Cc}]/u.test(path)) return path.includes(" ") ? `${path}\t` : path;
  const octal = (text: string): string =>
    [...Buffer.from(text)].map((byte) => `\\${byte.toString(8).padStart(3, "0")}`).join("");
  return `"${path.replace(/["\\]/g, "\\$&").replace(/\p{Cc}/gu, octal)}"`;
}

function render(
  sign: string,
  line: string,
  style: DiffStyle,
  paint: (text: string) => string = (text) => sign + text,
): string {
  const ending = line.endsWith("\n") ? "\n" : "\n\\ No newline at end of file\n";
  return style.color || style.forTerminal
    ? paint(contentOf(line, style)) + ending
    : sign + (ending === "\n" ? line : line + ending);
}

function contentOf(line: string, { forTerminal }: DiffStyle): string {
  return forTerminal ? printable(line.replace(/\r?\n$/, "")) : line.replace(/\n$/, "");
}

/** Longer changes are read as a whole, and comparing their words would be slow. */
const MAX_HIGHLIGHTED = 4000;

function renderChange(old: readonly string[], fresh: readonly string[], style: DiffStyle): string {
  const side = (sign: string, lines: readonly string[], painted?: readonly string[]): string =>
    lines.map((line, index) => render(sign, line, style, painted && (() => painted[index] as string))).join("");
  if (!style.color) return side("-", old) + side("+", fresh);

  const colors = paletteFor(true);
  const [before, after] = [old, fresh].map((lines) => lines.map((line) => contentOf(line, style)).join("\n")) as [
    string,
    string,
  ];
  const words = (text: string): string[] => text.match(/[\p{L}\p{N}_]+|[ \t]+|[\s\S]/gu) ?? [];
  const isComparable = old.length > 0 && fresh.length > 0 && before.length + after.length < MAX_HIGHLIGHTED;
  const parts = isComparable ? diffArrays(words(before), words(after)) : undefined;
  const paint = (sign: string, whole: string, own: "added" | "removed", tint: (text: string) => string): string[] => {
    const mark = (text: string): string => text.replace(/\S(?:.*\S)?/g, (changed) => colors.inverse(changed));
    const mine = parts?.filter((part) => part[own] || !(part.added || part.removed));
    const text = mine?.map((part) => (part[own] ? mark(part.value.join("")) : part.value.join(""))).join("") ?? whole;
    return text.split("\n").map((line) => tint(sign + line));
  };
  return (
    side("-", old, paint("-", before, "removed", colors.red)) +
    side("+", fresh, paint("+", after, "added", colors.green))
  );
}
