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
import { type Binding, nodesOf } from "../bindings.js";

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

/** A string that is equal for two values of the same syntax if they are about the same variables. */
export function keyOfVariables(value: Binding, scopes: Scopes): string {
  return namesIn(value)
    .map((name) => scopes.mentionOf(name)?.local?.declaration.start)
    .join();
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
