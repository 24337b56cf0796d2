// Matches `T{...}` or `&T{...}` against a literal that leaves out its type: the `T` against the type that is implied,
// wherever that is written, and the elements as usual. compile/align/implied-types.ts says which patterns may.

import { impliedTypeOf, lacksType } from "../../go/names/implied-types.js";
import { field, type Node } from "../../go/tree.js";
import { required } from "../../text/required.js";
import { literalIn, mayImplyType } from "../compile/align/implied-types.js";
import { patternField } from "../compile/align/pattern-syntax.js";
import { descendants, type Pattern } from "../compile/model.js";
import type { MatchEnvironment } from "./model.js";
import type { ElementMatcher, MatchRest } from "./sequence.js";

export function meetsImpliedType(pattern: Pattern, node: Node): boolean {
  return mayImplyType(pattern) && lacksType(node);
}

/** The type that the pattern's own is compared with. `T{...}` also finds the literal of an implied `&T{...}`. */
export function typeToCompare(pattern: Pattern, literal: Node, { scopes }: MatchEnvironment): Node | undefined {
  const implied = impliedTypeOf(literal, (name) => scopes.typeEntryOf(name));
  return pattern.node.kind === "Unary" && !implied?.isPointer ? undefined : implied?.type;
}

/** Whether `node` is a part of that very tree, and not of another parse. */
export function isInside(root: Node, node: Node): boolean {
  let top = node;
  while (top !== root && top.parent) top = top.parent;
  return top === root;
}

function isResolved(pattern: Pattern): boolean {
  if (pattern.type !== "variable") return false;
  return pattern.metavariable.constraints.some(({ needs, reference }) => needs === "types" || reference !== undefined);
}

export function matchImplied(matcher: ElementMatcher, pattern: Pattern, literal: Node, matchRest: MatchRest): boolean {
  const type = typeToCompare(pattern, literal, matcher.environment);
  if (!type) return false;
  const literalPattern = literalIn(pattern);
  const typePattern = required(patternField(literalPattern, "type"), "the type of a literal");
  const elementsPattern = required(patternField(literalPattern, "elements"), "the elements of a literal");
  const parts = descendants(typePattern);
  // Go's checker is asked about the declaration that is searched, and no other.
  if (parts.some(isResolved) && !isInside(matcher.environment.scopes.root, type)) return false;

  const { matchedCode } = matcher.state;
  return matcher.match(typePattern, type, () => {
    // The type is no part of the match, which neither claims nor shields it. What stands in for it has no text.
    const nothing: Node = { ...literal, kind: "Name", end: literal.start, children: [] };
    for (const part of parts) {
      if (part.type !== "elision" && !isResolved(part)) matchedCode[part.id] = { ...nothing };
    }
    if (pattern !== literalPattern) matchedCode[pattern.id] = { ...literal, kind: "Unary", children: [literal] };
    matchedCode[literalPattern.id] = literal;
    return matcher.match(elementsPattern, field(literal, "elements"), matchRest);
  });
}
