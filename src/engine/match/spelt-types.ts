// A type that a constraint has bound stands nowhere in the file. Its value is made from what Go's checker calls it.
import { parseType } from "../../go/parser/parse.js";
import { isName } from "../../go/tokens.js";
import { detached, type Node, nameNode } from "../../go/tree.js";
import type { RelationValue } from "../api.js";

interface SpeltType extends Node {
  /** The checker's, which does not depend on the names that a file has for packages. */
  readonly spelling: RelationValue;
}

/** `text` may be the spelling with a file's own names for the packages. None if it is no type. */
export function speltType(spelling: RelationValue, text = spelling.text): Node | undefined {
  const parsed = isName(text) ? nameNode(text) : parseType(text, { start: 0, end: text.length });
  return parsed && Object.assign(detached(parsed), { spelling } satisfies Partial<SpeltType>);
}

export function spellingOf(node: Node): RelationValue | undefined {
  return (node as Partial<SpeltType>).spelling;
}
