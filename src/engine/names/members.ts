// The fields of a struct and the methods of an interface are in no scope, but a type can't have two of one name either.
import { elementsOf, field, type Node, walk } from "../../go/tree.js";
import type { Comparison } from "./comparison.js";
import type { Problem } from "./model.js";

export function duplicateMembers(comparison: Comparison): Problem[] {
  return repeatedMembersIn(comparison.scopes.root).flatMap(({ first, second }): Problem[] => {
    const name = second.text;
    const olds = comparison.originalScopes().flatMap(({ root }) => repeatedMembersIn(root));
    if (olds.some((old) => old.second.text === name)) return [];
    const clues = [comparison.originOf(second), comparison.originOf(first)];
    return [{ kind: "redeclared-name", name, place: undefined, clues }];
  });
}

interface RepeatedMember {
  readonly first: Node;
  readonly second: Node;
}

function repeatedMembersIn(root: Node): RepeatedMember[] {
  const found: RepeatedMember[] = [];
  walk(root, (list) => {
    if (list.kind !== "Fields" && list.kind !== "Methods") return;
    const seen = new Map<string, Node>();
    for (const name of elementsOf(list).flatMap(namesOfMember)) {
      const first = seen.get(name.text);
      if (first) found.push({ first, second: name });
      else if (name.text !== "_") seen.set(name.text, name);
    }
  });
  return found;
}

function namesOfMember(member: Node): readonly Node[] {
  const name = member.kind === "Method" ? field(member, "name") : undefined;
  return name ? [name] : elementsOf(field(member, "names"));
}
