// Finds where the leading statements of an eg template go: above the innermost statement around the match.
//
//     func before(x int) int { return x + x + x }
//     func after(x int) int  { twice := x + x; return twice + x }
//
//     use(n + n + n)            =>   twice := n + n
//                                    use(twice + n)
//     for n+n+n < limit {}      =>   skipped: the condition is evaluated again and again
//
// They run once, whenever that statement is reached. So the match must be evaluated just as often, and see the same names.
import { elementsOf, field, fieldNameOf, holdsStatements, type Node, walk } from "../../go/tree.js";
import { SkippedMatch } from "./model.js";

/** The gap of `list` before the element at `index`. */
export interface StatementGap {
  readonly list: Node;
  readonly index: number;
}

/** Throws a `SkippedMatch` if there is none. */
export function gapForLeadingStatements(matched: Node): StatementGap {
  if (matched.parent?.kind === "Launch") throw noGap(`in a call that "${matched.parent.text}" puts off`);
  for (let node = matched; node.parent; node = node.parent) {
    if (holdsStatements(node.parent)) return gapAbove(node, node.parent);
    const obstacle = obstacleAt(node, node.parent);
    if (obstacle) throw noGap(obstacle);
  }
  throw noGap("outside a function");
}

/** Why code can't move out of `node` to before its parent. */
function obstacleAt(node: Node, parent: Node): string | undefined {
  const role = fieldNameOf(node);
  switch (parent.kind) {
    case "Binary":
      return role === "right" && ["&&", "||"].includes(parent.text) ? `after "${parent.text}"` : undefined;
    case "ForClause":
      return role === "init" ? undefined : "in a part of a loop's header that repeats";
    case "Header":
      return role === "condition" && field(parent, "init") ? "after the first statement of a header" : undefined;
    case "If":
      return role === "else" ? 'in an "else if"' : undefined;
    case "Clause":
      return 'in a "case"';
    case "Entries":
      return node.slot > 0 ? "in a later entry of a group" : undefined;
    case "Declaration":
      return parent.text === "var" ? undefined : `in a "${parent.text}" declaration`;
    default:
      return undefined;
  }
}

function gapAbove(statement: Node, list: Node): StatementGap {
  const elements = elementsOf(list);
  let index = statement.slot;
  // `break` and `continue` need their label directly above the statement.
  if (statement.kind === "For" || statement.kind === "Switch") {
    while (elements[index - 1]?.kind === "Label") index--;
  }
  if (isJumpedOver({ list, index }, statement)) throw noGap('where a "goto" would jump over them');
  return { list, index };
}

/** Whether a `goto` leads past the gap: from above it to any label below, or from anywhere to one of `statement`. */
function isJumpedOver({ list, index }: StatementGap, statement: Node): boolean {
  const labels = elementsOf(list).filter(({ kind, slot }) => kind === "Label" && slot >= index);
  if (labels.length === 0) return false;
  let isJumped = false;
  walk(list, (node) => {
    if (node.kind !== "Branch" || node.text !== "goto") return;
    const target = labels.find((label) => field(label, "name")?.text === field(node, "name")?.text);
    if (target && (node.start < statement.start || target.start < statement.start)) isJumped = true;
  });
  return isJumped;
}

function noGap(where: string): SkippedMatch {
  return new SkippedMatch(`the statements of "after" have no place ${where}`);
}
