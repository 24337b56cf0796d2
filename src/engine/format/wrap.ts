// Splits the long lines that patches have made, for `--wrap`. At 30 columns:
//
//     var x = join(first(a, b), second(c))      var x = join(
//                                                   first(a, b),
//                                                   second(c),
//                                               )
//
// This file only inserts line ends and the last comma; gofmt indents.
// A line stays long if the file had it before, or if no list both opens and closes on it.
import { gofmt } from "../../go/gofmt.js";
import { parse } from "../../go/parser/parse.js";
import { commentSpans } from "../../go/tokens.js";
import { elementsOf, fieldNameOf, isBracketed, type Kind, type Node, walk } from "../../go/tree.js";
import { applyEdits, insertion, type TextEdit } from "../../text/derived-text.js";
import { Lines } from "../../text/lines.js";

/** A tab counts as four columns. */
const TAB = "    ";
const SPLITTABLE_KINDS = new Set<Kind>(["Parameters", "Results", "Arguments", "Elements"]);

export class LineWrapper {
  /** Without their blanks, so that a line that was only realigned or indented is still known. */
  private readonly originalLines: ReadonlySet<string>;

  constructor(
    private readonly columns: number,
    originalText: string,
  ) {
    this.originalLines = new Set(originalText.split("\n").map(withoutBlanks));
  }

  /** Takes formatted declarations. An element that is still too long on its own line is split in the next pass. */
  wrap(formatted: string): string {
    let code = formatted;
    while (true) {
      const edits = this.listsToSplit(code).flatMap(oneElementPerLine);
      if (edits.length === 0) return code;
      const result = gofmt(applyEdits(code, edits).text);
      if (result.outcome !== "formatted" || result.text === code) return code;
      code = result.text;
    }
  }

  /** At most one list for each long line. */
  private listsToSplit(code: string): Node[] {
    const longLines = this.longLineNumbers(code);
    if (longLines.size === 0) return [];
    const parsed = parse(code, { start: 0, end: code.length });
    if ("error" in parsed) return [];

    const lines = new Lines(code);
    const bestByLine = new Map<number, Node>();
    const consider = (list: Node): void => {
      if (!isSplittable(list)) return;
      const line = lines.lineOf(list.start);
      if (!longLines.has(line) || lines.lineOf(list.end - 1) !== line) return;
      const best = bestByLine.get(line);
      if (!best || isBetterToSplit(list, best)) bestByLine.set(line, list);
    };
    for (const declaration of parsed.nodes) walk(declaration, consider);
    return [...bestByLine.values()];
  }

  private longLineNumbers(code: string): Set<number> {
    const numbers = new Set<number>();
    for (const [index, line] of code.split("\n").entries()) {
      if (this.isTooLong(line)) numbers.add(index + 1);
    }
    return numbers;
  }

  private isTooLong(line: string): boolean {
    // The length is never less than the width, and settles most lines at once.
    if (line.replaceAll("\t", TAB).length <= this.columns) return false;
    if (this.originalLines.has(withoutBlanks(line))) return false;
    return widthOfCode(line) > this.columns;
  }
}

/** In code points. A comment at the end does not count: splitting the code would not shorten it. */
function widthOfCode(line: string): number {
  const comment = commentSpans(line).find(({ end }) => end === line.length);
  const code = line.slice(0, comment?.start).trimEnd();
  return [...code.replaceAll("\t", TAB)].length;
}

function withoutBlanks(line: string): string {
  return line.replace(/\s+/g, "");
}

function isSplittable(list: Node): boolean {
  if (!SPLITTABLE_KINDS.has(list.kind) || !isBracketed(list)) return false;
  return list.children.length > 0 && fieldNameOf(list) !== "receiver";
}

/** The longer list wins, and so the outer one. But nothing displaces a list of a declared function's signature. */
function isBetterToSplit(list: Node, earlier: Node): boolean {
  if (earlier.parent?.kind === "Function") return false;
  return list.end - list.start > earlier.end - earlier.start;
}

function oneElementPerLine(list: Node): TextEdit[] {
  const beforeElements = elementsOf(list).map(({ start }) => insertion(start, "\n"));
  const beforeCloser = insertion(list.end - 1, ",\n");
  return [...beforeElements, beforeCloser];
}
