// Checks that throw a `SkippedMatch` where a rewrite would not be Go. The formatter would find many such results, but
// not those that parse as something else. What only the compiler rejects is left to uses.ts.
//
//     -f(...)
//     +f(..., last)          f(xs...)   =>   skipped: a spread argument must be the last of a call

import { wantsName } from "../../go/names/name-slots.js";
import type { Scopes } from "../../go/names/scopes.js";
import {
  canBeType,
  elementsOf,
  field,
  fieldName,
  fieldNameOf,
  holdsFields,
  type Kind,
  type Node,
  type Slot,
} from "../../go/tree.js";
import { EMPTY_SLICE, nodesOf } from "../bindings.js";
import { CLAUSES } from "../compile/pattern.js";
import type { PatternMatch } from "../match/model.js";
import { SkippedMatch } from "./model.js";

/** What may stand before the brace of a composite literal. */
const LITERAL_TYPES = new Set<Kind>(["Name", "Selector", "Index", "ArrayType", "MapType", "StructType"]);

/** Checks that Go's grammar allows `node` in a slot. */
export function checkFits(node: Node, target: Slot, scopes: Scopes): void {
  const { parent } = target;
  const role = fieldName(parent.kind, target.slot);

  // In silence: the pattern was about expressions or types, and has met something that only looks like one.
  if (node.kind !== "Name" && wantsName(target, scopes)) throw new SkippedMatch();
  if (role === "signature" && node.kind !== "FuncType") throw new SkippedMatch();
  if (role === "tag" && !isString(node)) throw new SkippedMatch();

  if (node.kind === "KeyValue" && parent.kind !== "Elements") {
    throw new SkippedMatch('a "key: value" can stand only in a composite literal');
  }
  const isInLiteral = parent.kind === "Elements" || parent.kind === "KeyValue";
  if (node.kind === "Composite" && !field(node, "type") && !isInLiteral) {
    throw new SkippedMatch("a literal without a type can stand only in another literal");
  }
  if (role === "type" && parent.kind === "Composite" && !LITERAL_TYPES.has(node.kind)) {
    throw new SkippedMatch("a composite literal can't have this type");
  }
  if ((role === "type" || role === "keyType") && !canBeType(node)) {
    throw new SkippedMatch("a value would stand where a type must");
  }
}

/** Checks that `elements` may stand together in `list`. Of a slice, the first and last are enough. */
export function checkList(list: Node, elements: readonly Node[]): void {
  const allButLast = elements.slice(0, -1);
  const mustNotSpread = list.kind === "Arguments" ? allButLast : elements;
  if (mustNotSpread.some((element) => element.kind === "Spread")) {
    throw new SkippedMatch('a spread argument ("xs...") must be the last of a call');
  }

  const holdsParameters = holdsFields(list) && list.kind !== "Fields";
  if (!holdsParameters) return;
  if (allButLast.some((parameter) => field(parameter, "type")?.kind === "Variadic")) {
    throw new SkippedMatch('a variadic parameter ("...T") must be the last');
  }
  if (elements.some(isNamed) && !elements.every(isNamed)) {
    const what = fieldNameOf(list) === "results" ? "results" : "parameters";
    throw new SkippedMatch(`named and unnamed ${what} can't be mixed`);
  }
}

/**
 * An elision at the end of a clause binds the rest of that clause, and under a second key the clauses after it.
 * Checks that a plus side that writes only those clauses loses no statements.
 */
export function checkClausesRemain({ variant, bindings }: PatternMatch): void {
  for (const key of variant.reusedKeys) {
    if (!key.endsWith(CLAUSES)) continue;
    const statementsKey = key.slice(0, -CLAUSES.length);
    if (variant.reusedKeys.has(statementsKey)) continue;
    if (nodesOf(bindings.get(statementsKey) ?? EMPTY_SLICE).length > 0) {
      throw new SkippedMatch("the statements at the end of the clause would have no clause to stand in");
    }
  }
}

function isString({ text }: Node): boolean {
  return text.startsWith('"') || text.startsWith("`");
}

function isNamed(parameter: Node): boolean {
  return elementsOf(field(parameter, "names")).length > 0;
}
