import { isCommented } from "../../go/commented.js";
import { tokenize } from "../../go/tokens.js";
import { elementsOf, holdsStatements, type Node } from "../../go/tree.js";
import { gapBefore, isComment } from "../../go/trivia.js";
import { type Binding, isListSlice, nodesOf } from "../bindings.js";
import type { Constraint } from "./constraint.js";

/** `commented`: the statement or top-level declaration that the code is, or stands in, has a comment. */
export const COMMENTED: Constraint = {
  spelling: "commented",
  // Pruning hides what stands around a statement.
  needs: "declaration",
  holds: (value) => placesOf(value).some(isInCommentedStatement),
};

/** An empty slice is where its list is. */
function placesOf(value: Binding): readonly Node[] {
  return isListSlice(value) && value.list && value.from === value.to ? [value.list] : nodesOf(value);
}

function isInCommentedStatement(node: Node): boolean {
  let statement = node;
  while (statement.parent && statement.parent.kind !== "File" && !holdsStatements(statement.parent))
    statement = statement.parent;
  const { parent: block, slot, source, start, end } = statement;
  if (!block || block.kind === "File") return isCommented(source, statement);

  const before = gapBefore(block, elementsOf(block), slot);
  const after = gapBefore(block, elementsOf(block), slot + 1);
  // What follows the opening brace is about the first statement.
  const afterBrace = slot === 0 ? before.trailing : [];
  const around = [...afterBrace, ...before.floating, ...before.leading, ...after.trailing];
  return around.some(isComment) || tokenize(source, start, end).some(isComment);
}
