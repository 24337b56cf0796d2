// Prints just enough of a match's result to tell whether it is Go, so that the cost does not grow with the declaration.
//
//     -old(x)        func f() {                 func _() {
//     +x                 a()                    defer v
//                        defer old(v)     =>    }
//                        b()
//                    }
//
// The excerpt is taken from the nearest list around the match whose elements can be parsed on their own.
import { holdsStatements, type Node } from "../../go/tree.js";
import { matchesNode } from "../compile/model.js";
import type { PatternMatch } from "../match/model.js";
import { print } from "../print/printer.js";
import { affectedSlice } from "../rewrite/affected-slice.js";
import type { Overlay } from "../rewrite/overlay.js";

/** Whole declarations; none if no list is around the match. The overlay must hold only this match. */
export function resultExcerpt(match: PatternMatch, overlay: Overlay): string | undefined {
  const { root, variant } = match;
  const ofOwnList = matchesNode(variant) ? undefined : excerptOfLines(root, match, overlay);
  if (ofOwnList !== undefined) return ofOwnList;

  for (let node = root; node.parent; node = node.parent) {
    const list = node.parent;
    // A match that adds or removes elements has changed more than this one.
    const isOnlyChange = !overlay.lists.has(list);
    if (list.kind === "Arguments" && isOnlyChange) return `var _ = f(\n${print(overlay, node).text},\n)`;
    if (list.kind === "Elements" && isOnlyChange) return `var _ = T{\n${print(overlay, node).text},\n}`;
    const excerpt = excerptOfLines(list, match, overlay);
    if (excerpt !== undefined) return excerpt;
  }
  return undefined;
}

/** For a list of statements or declarations, or a group. */
function excerptOfLines(list: Node, match: PatternMatch, overlay: Overlay): string | undefined {
  const lines = (): string => print(overlay, list, affectedSlice(list, match, overlay)).text;
  if (holdsStatements(list)) return `func _() {\n${lines()}\n}`;
  if (list.kind === "File") return lines();
  if (list.kind === "Entries" && list.text !== "") return `${list.parent?.text} (\n${lines()}\n)`;
  return undefined;
}
