// A newcomer's most common slip is to use a name as a metavariable without declaring it:
//
//     pattern   send(msg)
//     source    send(user.Name)      advice: declare it, as in "var msg expression"
import { wantsName } from "../../go/names/name-slots.js";
import type { Scopes } from "../../go/names/scopes.js";
import { PREDECLARED } from "../../go/names/universe.js";
import { fieldNameOf, type Node } from "../../go/tree.js";
import { sameBinding } from "../bindings.js";
import type { Pattern } from "../compile/model.js";

/** Whether a pattern is a plain name that its author may have meant as a metavariable. */
function mayBeMeantAsMetavariable({ type, node, isPackage }: Pattern): boolean {
  if (type !== "syntax" || node.kind !== "Name" || isPackage || PREDECLARED.has(node.text)) return false;
  // The function or member that a patch names says which code it is about.
  const isCallee = node.parent?.kind === "Call";
  const isMember = node.parent?.kind === "Selector" && fieldNameOf(node) === "name";
  return !isCallee && !isMember;
}

/** A plain name of the patch, and the other code that stands in its position. */
export interface NameDifference {
  readonly name: string;
  readonly found: Node;
  /** Go allows only a name there. */
  readonly wantsName: boolean;
}

/** For a pattern that differs from `found`. None unless a metavariable in its position would match. */
export function nameDifferenceOf(pattern: Pattern, found: Node, scopes: Scopes): NameDifference | undefined {
  const { parent, slot } = found;
  if (!parent || found.kind === "Spread" || !mayBeMeantAsMetavariable(pattern)) return undefined;
  return { name: pattern.node.text, found, wantsName: wantsName({ parent, slot }, scopes) };
}

/** None if no declarations would make the code match, since one name stands for two things. */
export function adviceToDeclare(differences: readonly NameDifference[]): string | undefined {
  const byName = new Map<string, NameDifference>();
  for (const difference of differences) {
    const earlier = byName.get(difference.name);
    if (earlier && !sameBinding(earlier.found, difference.found)) return undefined;
    if (!earlier?.wantsName) byName.set(difference.name, difference);
  }
  const declarations = [...byName.values()].map(
    ({ name, wantsName }) => `var ${name} ${wantsName ? "identifier" : "expression"}`,
  );
  return `a name matches only itself, unless it is declared as a metavariable: "${declarations.join("; ")}"`;
}
