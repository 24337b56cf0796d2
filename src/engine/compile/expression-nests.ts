// A nest that stands for an expression becomes a metavariable that the patch does not name, with the nest as its guard:
//
//   -check(<+... x == nil ...+>)       check(e)      `e` is any one expression that has `x == nil` in it
//   +assert(...)                       assert(e)     an elision that pairs with the nest is that metavariable too
//
// So it is matched, kept and moved as any expression is. A nest among statements stays an elision.
import { roleOfName } from "../../go/names/roles.js";
import { field, holdsStatements, type Node, walk } from "../../go/tree.js";
import type { Body } from "./body.js";
import type { Metavariable } from "./model.js";
import type { ElisionKeys } from "./pairing.js";

/** By the key of the elision that stands for the nest in the template. */
export type ExpressionNests = ReadonlyMap<string, Metavariable>;

export function expressionNestsOf({ template, nodes }: Body, keys: ElisionKeys): ExpressionNests {
  const nests = new Map<string, Metavariable>();
  if (!template.lines.some(({ item }) => item.type === "nest")) return nests;
  for (const root of nodes) {
    walk(root, (node) => {
      const name = node.kind === "Name" ? keys.get(node.start) : undefined;
      const item = template.lineAt(node.start)?.item;
      if (name === undefined || item?.type !== "nest" || !isOperand(node)) return;
      const unmodified = { constraints: [], references: [], computation: undefined, inheritedFrom: undefined };
      nests.set(name, { name, kind: "expression", span: item, ...unmodified });
    });
  }
  return nests;
}

/** As in `Timeout: <+... x ...+>`. */
export function hasNestAsValue(element: Node, { template }: Body): boolean {
  const value = element.kind === "KeyValue" ? field(element, "value") : undefined;
  return value !== undefined && template.lineAt(value.start)?.item.type === "nest";
}

/** Whether a placeholder stands where an expression does, and is no statement, field or declared name. */
function isOperand(name: Node): boolean {
  const { parent } = name;
  if (parent?.kind === "ExpressionStatement") return parent.parent !== undefined && !holdsStatements(parent.parent);
  // The placeholder of a field or of a clause is more than a name.
  const holder = parent?.kind === "Field" ? parent : parent?.parent;
  if (holder?.start === name.start && (holder.kind === "Field" || holder.kind === "Clause")) return false;
  return ["reads", "writes", "key"].includes(roleOfName(name));
}
