import { gofmt } from "../../go/gofmt.js";
import { parse } from "../../go/parser/parse.js";
import { commentSpans } from "../../go/tokens.js";
import { elementsOf, isBracketed, type Node, roleOf, walk } from "../../go/tree.js";
import { applyEdits, insertion, type TextEdit } from "../../text/derived-text.js";
import { Lines } from "../../text/lines.js";

const TAB = "    ";
const SPLITTABLE = /^(?:Parameters|Results|Arguments|Elements)$/;

/** Splits the long lines that a file did not have before. */
export class Wrapper {
  private readonly oldLines: ReadonlySet<string>;

  constructor(
    private readonly columns: number,
    original: string,
  ) {
    this.oldLines = new Set(original.split("\n").map(unspaced));
  }

  /** Takes formatted declarations. An element that is still too long on its own line is split in turn. */
  wrap(formatted: string): string {
    for (let code = formatted; ; ) {
      const edits = this.listsToSplit(code).flatMap(splitting);
      const result = edits.length > 0 ? gofmt(applyEdits(code, edits).text) : undefined;
      if (result?.outcome !== "formatted" || result.text === code) return code;
      code = result.text;
    }
  }

  /** For each long line, its outermost list; of several, the parameters or else the longest. */
  private listsToSplit(code: string): Node[] {
    const long = new Set(code.split("\n").flatMap((line, index) => (this.isTooLong(line) ? [index + 1] : [])));
    const parsed = long.size > 0 ? parse(code, { start: 0, end: code.length }) : undefined;
    const lines = new Lines(code);
    const chosen = new Map<number, Node>();
    const visit = (list: Node): void => {
      if (
        !SPLITTABLE.test(list.kind) ||
        !isBracketed(list) ||
        list.children.length === 0 ||
        roleOf(list) === "receiver"
      )
        return;
      const line = lines.lineOf(list.start);
      if (!long.has(line) || lines.lineOf(list.end - 1) !== line) return;
      const rival = chosen.get(line);
      if (!rival || (rival.parent?.kind !== "Function" && list.end - list.start > rival.end - rival.start))
        chosen.set(line, list);
    };
    for (const root of parsed && "nodes" in parsed ? parsed.nodes : []) walk(root, visit);
    return [...chosen.values()];
  }

  /** A comment at the end does not count: splitting the code would not shorten it. */
  private isTooLong(line: string): boolean {
    if (line.replaceAll("\t", TAB).length <= this.columns || this.oldLines.has(unspaced(line))) return false;
    const comment = commentSpans(line).find(({ end }) => end === line.length);
    return [...line.slice(0, comment?.start).trimEnd().replaceAll("\t", TAB)].length > this.columns;
  }
}

/** A line that was only realigned or indented has not changed. */
function unspaced(line: string): string {
  return line.replace(/\s+/g, "");
}

function splitting(list: Node): TextEdit[] {
  return [...elementsOf(list).map(({ start }) => insertion(start, "\n")), insertion(list.end - 1, ",\n")];
}
