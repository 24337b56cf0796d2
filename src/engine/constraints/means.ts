// `means NAME`: the code resolves to one declaration, however it is spelt.
//
// Go is asked before the patch is matched, about each word of the file that is spelt like the declaration
// (engine/meanings). Its answers arrive as a binding of their own, so here they are only looked up.
import { quote } from "../../diagnostics/quote.js";
import { roleOfName } from "../../go/names/roles.js";
import { field, fieldNameOf, type Node, withoutParentheses } from "../../go/tree.js";
import type { Span } from "../../text/span.js";
import type { TypeAnswer } from "../api.js";
import {
  type Binding,
  type Bindings,
  isListSlice,
  isUseList,
  textOfBinding,
  type UseList,
  usesAt,
} from "../bindings.js";
import type { Constraint, Facts, Reference } from "./constraint.js";

/** An `identifier` may be any name of the declaration, and an expression only a use of it. */
export function meansConstraint(reference: Reference, isIdentifier: boolean): Constraint {
  const answerFor = (value: Binding, facts: Facts, bindings: Bindings): TypeAnswer | undefined => {
    const list = bindings.get(reference.key);
    if (isListSlice(value) || !list || !isUseList(list)) return undefined;
    return isIdentifier ? answerForName(value, list, facts) : answerForExpression(value, list, facts);
  };
  return {
    spelling: `means ${reference.spelling}`,
    needs: "value",
    reference,
    holds(value, facts, bindings): boolean | undefined {
      const verdict = answerFor(value, facts, bindings)?.verdict;
      return verdict === "unknown" ? undefined : verdict === "yes";
    },
    whyNot(value, facts, bindings): string | undefined {
      const answer = answerFor(value, facts, bindings);
      const code = quote(textOfBinding(value));
      if (answer?.verdict === "yes") return undefined;
      if (answer?.verdict === "unknown") return whyMeaningIsUnknown(textOfBinding(value), answer);
      return `${code} does not mean ${reference.spelling}${answer?.detail ? `: ${answer.detail}` : ""}`;
    },
  };
}

export function whyMeaningIsUnknown(code: string, { detail }: TypeAnswer): string {
  return `what ${quote(code)} means is unknown: ${detail}`;
}

function answerForExpression(expression: Node, list: UseList, facts: Facts): TypeAnswer | undefined {
  const outer = withoutParentheses(expression);
  const isInstance = outer.kind === "Index";
  const inner = isInstance ? field(outer, "operand") : outer;
  const name = inner?.kind === "Selector" ? field(inner, "name") : inner;
  const answer = name && answerForName(name, list, facts);
  if (!name || answer?.verdict !== "yes") return answer;

  if (name === inner && !standsAlone(name)) return refusal("only an identifier matches this name");
  if (answer.role === "method-expression") return refusal("only an identifier matches in a method expression");
  if (answer.role === "embedded") return refusal("it is an embedded field");
  return isInstance && answer.role !== "generic" ? refusal("it is an element") : answer;
}

/** Not so a name that is declared, or that follows a dot. */
function standsAlone(name: Node): boolean {
  const role = roleOfName(name);
  return role === "reads" || role === "writes" || role === "key";
}

function refusal(detail: string): TypeAnswer {
  return { verdict: "no", detail };
}

function answerForName(name: Node, list: UseList, { originOf, scopes }: Facts): TypeAnswer | undefined {
  if (name.kind !== "Name" || name.source !== scopes.root.source) return undefined;
  const uses = usesAt(list, originOf(name));
  const [first, ...others] = uses.filter((use) => use.name === name.text);
  if (!first) return isRenamedUse(name, originOf) ? uses.find(({ isOriginal }) => isOriginal)?.answer : undefined;
  if (others.every(({ answer }) => answer.verdict === first.answer.verdict)) return first.answer;
  return { verdict: "unknown", detail: "one earlier match wrote several such names" };
}

/** A use stays one when a patch renames it. The declaration does not, or it would be renamed a second time. */
function isRenamedUse(name: Node, originOf: Facts["originOf"]): boolean {
  const { parent } = name;
  const isPartOfNewCode =
    parent !== undefined && !isSameSpan(parent, name) && isSameSpan(originOf(parent), originOf(name));
  const followsDot = parent?.kind === "Selector" && fieldNameOf(name) === "name";
  return !isPartOfNewCode && (followsDot || standsAlone(name));
}

function isSameSpan(first: Span, second: Span): boolean {
  return first.start === second.start && first.end === second.end;
}
