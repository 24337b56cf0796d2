// Checks that throw a `SkippedMatch` where a rewrite would not be Go. The formatter would find many such results, but
// not those that parse as something else, nor those that only the compiler rejects.
//
//     -counts[x]
//     +count(x)          counts[c]++   =>   skipped: the new code is no variable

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

/** What can never be assigned to or have its address taken. */
const NON_VARIABLES = new Set<Kind>(["Call", "Literal", "Binary", "FuncLiteral"]);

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

/** Checks that `replacement` can be used as `original` was. Go's parser would let most of this pass. */
export function checkUse(original: Node, replacement: Node): void {
  const { parent } = original;
  if (!parent || original === replacement) return;

  if (isCaseOfSelect(original) && !mayCommunicate(replacement)) {
    throw new SkippedMatch("the case of a select must send or receive");
  }
  const ceasesToBeVariable = NON_VARIABLES.has(replacement.kind) && !NON_VARIABLES.has(original.kind);
  if (ceasesToBeVariable && needsVariable(parent)) {
    throw new SkippedMatch("the new code is no variable, and one is assigned to or addressed here");
  }
  if (parent.kind === "Launch" && replacement.kind !== "Call") {
    throw new SkippedMatch(`${parent.text} must be followed by a call`);
  }
  if (fieldNameOf(original) === "post" && replacement.text === ":=") {
    throw new SkippedMatch("a loop's last statement can't declare a variable");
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

/** Whether the children of `parent` are assigned to or addressed: `x = 1`, `x++`, `&x`. */
function needsVariable(parent: Node): boolean {
  if (parent.kind === "Expressions") return fieldNameOf(parent) === "left";
  return parent.kind === "IncDec" || (parent.kind === "Unary" && parent.text === "&");
}

/** Whether a node is all that follows `case` in a `select`, or the right side of an assignment that is. */
function isCaseOfSelect(node: Node): boolean {
  const isAssignedValue = node.parent?.kind === "Expressions" && fieldNameOf(node.parent) === "right";
  const statement = isAssignedValue ? node.parent?.parent : node;
  if (statement?.parent?.kind !== "Expressions") return false;
  const clause = statement.parent.parent;
  return clause?.kind === "Clause" && clause.parent?.parent?.kind === "Select";
}

/** Whether a node sends or receives, as far as can be told. */
function mayCommunicate(node: Node): boolean {
  const value = valueIn(node);
  if (value?.kind === "Send" || value?.text === "<-") return true;
  // A name inside a statement of the patch may be a metavariable, which can stand for anything.
  return value?.kind === "Name" && value !== node;
}

/** The expression that a statement evaluates; any other node as it is. */
function valueIn(node: Node): Node | undefined {
  if (node.kind === "Assignment") return elementsOf(field(node, "right"))[0];
  return node.kind === "ExpressionStatement" ? field(node, "value") : node;
}
