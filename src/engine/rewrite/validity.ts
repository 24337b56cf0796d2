// Results that can't be Go. The formatter would find most of them, but not those that parse as something else.

import { wantsName } from "../../go/name-slots.js";
import type { Slot } from "../../go/tree.js";
import { canBeType, elementsOf, field, fieldName, holdsFields, type Node, roleOf } from "../../go/tree.js";
import { SkippedMatch } from "./model.js";

const LITERAL_TYPES = /^(?:Name|Selector|Index|ArrayType|MapType|StructType)$/;

export function checkFits(node: Node, place: Slot): void {
  const { parent, slot } = place;
  const role = fieldName(parent.kind, slot);
  if (node.kind !== "Name" && wantsName(place)) throw new SkippedMatch();
  if (role === "signature" && node.kind !== "FuncType") throw new SkippedMatch();
  if (role === "tag" && !/^["`]/.test(node.text)) throw new SkippedMatch();
  if (node.kind === "KeyValue" && parent.kind !== "Elements") {
    throw new SkippedMatch('a "key: value" can stand only in a composite literal');
  }
  if (node.kind === "Composite" && !node.children[0] && parent.kind !== "Elements" && parent.kind !== "KeyValue") {
    throw new SkippedMatch("a literal without a type can stand only in another literal");
  }
  if (role === "type" && parent.kind === "Composite" && !LITERAL_TYPES.test(node.kind)) {
    throw new SkippedMatch("a composite literal can't have this type");
  }

  if ((role === "type" || role === "keyType") && !canBeType(node))
    throw new SkippedMatch("a value would stand where a type must");
}

const NO_VARIABLE = /^(?:Call|Literal|Binary|FuncLiteral)$/;

/** Whether `node` can do what `old` did in its place. Go's parser would let most of this pass. */
export function checkUse(old: Node, node: Node): void {
  const { parent, slot } = old;
  if (!parent || old === node) return;
  checkCommunication(old, node);
  const isTarget = roleOf(parent) === "left" && parent.kind === "Expressions";
  if (
    NO_VARIABLE.test(node.kind) &&
    !NO_VARIABLE.test(old.kind) &&
    (isTarget || parent.kind === "IncDec" || (parent.kind === "Unary" && parent.text === "&"))
  ) {
    throw new SkippedMatch("the new code is no variable, and one is assigned to or addressed here");
  }
  if (parent.kind === "Launch" && node.kind !== "Call")
    throw new SkippedMatch(`${parent.text} must be followed by a call`);
  if (fieldName(parent.kind, slot) === "post" && node.text === ":=")
    throw new SkippedMatch("a loop's last statement can't declare a variable");
}

/** The case of a `select` must still send or receive once `old` is `fresh`. */
function checkCommunication(old: Node, fresh: Node): void {
  const statement =
    roleOf(old.parent ?? old) === "right" && old.parent?.kind === "Expressions" ? old.parent.parent : old;
  const clause = statement?.parent?.kind === "Expressions" ? statement.parent.parent : undefined;
  if (clause?.kind !== "Clause" || clause.parent?.parent?.kind !== "Select") return;
  const value =
    fresh.kind === "Assignment"
      ? elementsOf(field(fresh, "right"))[0]
      : fresh.kind === "ExpressionStatement"
        ? fresh.children[0]
        : fresh;
  // A name of the template may stand for anything.
  if (value?.kind !== "Send" && value?.text !== "<-" && (value?.kind !== "Name" || value === fresh)) {
    throw new SkippedMatch("the case of a select must send or receive");
  }
}

/** `elements` are those of the new list, or at least the first and last of each run of them. */
export function checkList(list: Node, elements: readonly Node[]): void {
  if (
    elements.some(
      (element, index) => element.kind === "Spread" && (index < elements.length - 1 || list.kind !== "Arguments"),
    )
  ) {
    throw new SkippedMatch('a spread argument ("xs...") must be the last of a call');
  }
  if (!holdsFields(list) || list.kind === "Fields") return;
  if (elements.slice(0, -1).some((element) => field(element, "type")?.kind === "Variadic")) {
    throw new SkippedMatch('a variadic parameter ("...T") must be the last');
  }
  if (new Set(elements.map((element) => elementsOf(field(element, "names")).length > 0)).size > 1) {
    throw new SkippedMatch(`named and unnamed ${roleOf(list) === "results" ? "results" : "parameters"} can't be mixed`);
  }
}
