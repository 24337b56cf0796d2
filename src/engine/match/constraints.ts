import type { Scopes } from "../../go/names/scope.js";
import { wantsName } from "../../go/parentheses.js";
import { isPure } from "../../go/purity.js";
import { holdsStatements, isExpression, type Node, sameSyntax } from "../../go/tree.js";
import type { Metavariable } from "../compile/metavariables.js";
import { type Binding, isListSlice, nodesOf, textOfBinding } from "./model.js";

export function isOfKind({ kind }: Metavariable, node: Node): boolean {
  switch (kind) {
    case "identifier":
      return node.kind === "Name";
    case "literal":
      return node.kind === "Literal";
    case "statement":
      return (
        node.kind !== "Label" && (node.parent === undefined || holdsStatements(node.parent) || !isExpression(node))
      );
    default:
      return isExpression(node);
  }
}

/** The first of a metavariable's constraints, but for its type, that a value breaks; as the patch writes it. */
export function brokenConstraint(metavariable: Metavariable, value: Binding, scopes?: Scopes): string | undefined {
  const failed = metavariable.tests.find(({ regexp, negated }) => regexp.test(textOfBinding(value)) === negated);
  if (failed) return `${failed.negated ? "!~" : "=~"} ${failed.regexp.literal.text}`;
  const isFinal = (node: Node): boolean =>
    node.kind === "Literal" || (node.kind === "Name" && scopes?.isFinal(node) === true);
  if (metavariable.final && !nodesOf(value).every(isFinal)) return "final";
  return metavariable.pure && !nodesOf(value).every(isPure) ? "pure" : undefined;
}

export function sameBinding(first: Binding, second: Binding): boolean {
  if (!isListSlice(first) && !isListSlice(second)) return sameSyntax(first, second);
  const lengthOf = (binding: Binding): number => (isListSlice(binding) ? binding.to - binding.from : 1);
  if (lengthOf(first) !== lengthOf(second)) return false;
  const others = nodesOf(second);
  return nodesOf(first).every((node, index) => sameSyntax(node, others[index] as Node));
}

/** Whether a name of the source refers to the import that is called so. */
export function meansPackage(name: Node, scopes: Scopes): boolean {
  const { parent, slot } = name;
  return !(parent && wantsName({ parent, slot })) && !scopes.isLocal(name.text, name);
}
