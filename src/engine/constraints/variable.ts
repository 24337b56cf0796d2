// The kind `variable` is an `identifier` with this constraint: the name means a variable, and the same one each time.
import { quote } from "../../diagnostics/quote.js";
import type { Local } from "../../go/names/locals.js";
import { type Mention, Scopes } from "../../go/names/scopes.js";
import { mayBeField, variableOf } from "../../go/names/variables.js";
import { field, type Node } from "../../go/tree.js";
import { type Binding, type Bindings, firstNodeOf, textOfBinding } from "../bindings.js";
import type { Constraint, Facts } from "./constraint.js";

export function variableConstraint(metavariable: string, isInherited: boolean): Constraint {
  /** What is wrong with a value, as the end of a sentence. */
  const flawOf = (value: Binding, { scopes, admitsDoubt }: Facts, bindings: Bindings): string | undefined => {
    const name = firstNodeOf(value);
    const mention = name && scopes.mentionOf(name);
    if (!mention) return "is no variable";
    if (!admitsDoubt && mayBeField(mention, scopes)) return "may be a field";
    const earlier = bindings.get(metavariable);
    const first = earlier && firstNodeOf(earlier);
    if (isInherited) return !first || isStillTheSame(first, mention, scopes) ? undefined : "is another variable";
    if (!variableOf(mention, scopes)) return "is no variable";
    return first && scopes.mentionOf(first)?.local !== mention.local ? "is another variable" : undefined;
  };
  return {
    spelling: "variable",
    needs: "declaration",
    holds: (value, facts, bindings) => flawOf(value, facts, bindings) === undefined,
    whyNot(value, facts, bindings): string | undefined {
      const flaw = flawOf(value, facts, bindings);
      return flaw && `${metavariable} is a variable, and this ${quote(textOfBinding(value))} ${flaw}`;
    },
  };
}

const placeByName = new WeakMap<Node, string>();
const AT_PACKAGE_LEVEL = "";

/** `inherited` stands in the tree that an earlier patch saw. That patch may since have renamed the declaration. */
function isStillTheSame(inherited: Node, mention: Mention, scopes: Scopes): boolean {
  let place = placeByName.get(inherited);
  if (place === undefined) {
    const earlierScopes = new Scopes(declarationAround(inherited));
    place = placeOf(earlierScopes.mentionOf(inherited)?.local, earlierScopes);
    placeByName.set(inherited, place);
  }
  if (mention.local && !variableOf(mention, scopes)) return false;
  return place === placeOf(mention.local, scopes);
}

/** Tells a local from its namesakes in a way that outlasts most edits: by its function, and by how many come before it. */
function placeOf(local: Local | undefined, { locals }: Scopes): string {
  if (!local) return AT_PACKAGE_LEVEL;
  const func = declarationAround(local.declaration);
  const namesakes = new Set(locals.extents.get(local.name)?.map((extent) => extent.local.declaration.start));
  const rank = [...namesakes].filter((start) => func.start <= start && start < local.declaration.start).length;
  const receiver = field(func, "receiver");
  return `${receiver ? textOfBinding(receiver) : ""} ${field(func, "name")?.text} ${rank}`;
}

function declarationAround(node: Node): Node {
  let outer = node;
  while (outer.parent && outer.parent.kind !== "File") outer = outer.parent;
  return outer;
}
