// Two occurrences of a metavariable must be the same code, and must also be about the same variables:
//
//     pattern           source
//     mu.Lock()         n.mu.Lock()
//     ...               n := n.next       hides the first `n`
//     mu.Unlock()       n.mu.Unlock()     no match
//
// A declaration that is itself an occurrence does not count, so the pattern `x := x` matches.
import type { Local } from "../../go/names/locals.js";
import type { Scopes } from "../../go/names/scopes.js";
import { type Node, walk } from "../../go/tree.js";
import { contains } from "../../text/span.js";
import { type Binding, nodesOf, spanOfBinding } from "../bindings.js";

/** The two values must have the same syntax. `isOccurrence` is asked about the names that declare a variable. */
export function haveSameVariables(
  first: Binding,
  second: Binding,
  scopes: Scopes,
  isOccurrence: (declaration: Node) => boolean,
): boolean {
  const hides = (inner: Local | undefined, outer: Local | undefined): boolean => {
    if (!inner || inner.kind === "label" || isOccurrence(inner.declaration)) return false;
    return !outer || scopes.hiddenBy(inner).includes(outer);
  };
  const others = namesIn(second);
  return namesIn(first).every((name, index) => {
    const other = others[index];
    // Most names are declared nowhere in the function, and need no more thought.
    if (!other || !scopes.locals.extents.has(name.text)) return true;
    const ours = scopes.mentionOf(name);
    const theirs = scopes.mentionOf(other);
    if (!ours || !theirs || ours.local === theirs.local) return true;
    if (ours.use === "may-read" || theirs.use === "may-read") return true;
    return !hides(ours.local, theirs.local) && !hides(theirs.local, ours.local);
  });
}

/** A string that is equal for two values of the same syntax if `haveSameVariables` can't tell them apart. */
export function keyOfVariables(value: Binding, scopes: Scopes): string {
  const keyOfName = (name: Node): string => {
    const mention = scopes.mentionOf(name);
    if (!mention) return "any";
    if (mention.use === "may-read") return `maybe ${mention.local?.declaration.start}`;
    if (!mention.local) return "outer";
    return isPrivateTo(value, mention.local) ? "own" : String(mention.local.declaration.start);
  };
  return namesIn(value).map(keyOfName).join();
}

/** A string for the variables that a value declares for the code after it. Mostly there are none, and it is empty. */
export function keyOfDeclarations(value: Binding, scopes: Scopes): string {
  let key = "";
  for (const name of namesIn(value)) {
    const local = scopes.locals.byDeclaration.get(name);
    if (local && !isPrivateTo(value, local)) key += `+${name.start}`;
  }
  return key;
}

/** As `err` is to `if err := f(); err != nil {}`. Each copy of such code has a variable of its own. */
function isPrivateTo(value: Binding, { block }: Local): boolean {
  const span = spanOfBinding(value);
  return span !== undefined && contains(span, block);
}

export function namesIn(value: Binding): Node[] {
  const names: Node[] = [];
  for (const root of nodesOf(value)) {
    walk(root, (node) => {
      if (node.kind === "Name") names.push(node);
    });
  }
  return names;
}
