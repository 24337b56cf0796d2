// Parentheses of the source go once the reason for them has gone: the code has moved, or has become other code.
//
//   -x.Len()        n := (*list).Len()    =>    n := length(*list)
//   +length(x)
//
//   -a == b         ok := !(x == y)       =>    ok := !equal(x, y)
//   +equal(a, b)
//
// Parentheses that were never needed are the author's choice, and stay. So do those with a comment directly in them.
import { isAmbiguousLiteral, isInStatementHeader, needsParentheses } from "../../go/parentheses.js";
import { field, type Node } from "../../go/tree.js";
import type { Overlay } from "../rewrite/overlay.js";
import { codeInSlotOf, isMisread } from "./misreading.js";
import type { OutputSite } from "./output-site.js";

/** The code in `node`, if that is parentheses which the source needed and `site` does not. */
export function withoutNeedlessParentheses(overlay: Overlay, node: Node, site: OutputSite): Node | undefined {
  if (node.kind !== "Paren") return undefined;
  const operand = field(node, "operand");
  if (!operand || !wereNeeded(node, operand) || holdComment(node, operand)) return undefined;
  return isMisread(overlay, codeInSlotOf(overlay, operand), site) ? undefined : operand;
}

function wereNeeded(parentheses: Node, operand: Node): boolean {
  const { parent, slot } = parentheses;
  if (parent && needsParentheses(operand, { parent, slot })) return true;
  return isAmbiguousLiteral(operand) && isInStatementHeader(parentheses);
}

function holdComment({ source, start, end }: Node, operand: Node): boolean {
  return source.slice(start, operand.start).includes("/") || source.slice(operand.end, end).includes("/");
}
