// A group of fields such as `a, b, c, d int` is matched and changed name by name. Its names go on sharing a type for
// as long as their types agree: with `b` made an `int64`, it is printed as `a int, b int64, c, d int`.
import { isGroupMember } from "../../go/field-groups.js";
import type { Node } from "../../go/tree.js";
import { type Code, codeKey } from "../rewrite/model.js";
import { type ElementItem, originOf, printedNodeOf } from "./layout.js";

/** Sets `sharesType` on each element whose type can be left to the next. */
export function markSharedTypes(elements: readonly ElementItem[]): void {
  for (const [index, element] of elements.entries()) {
    const group = groupOf(element);
    const next = elements[index + 1];
    if (!group || !next) continue;
    element.sharesType = groupOf(next) === group && keyOfTypeAndTag(element) === keyOfTypeAndTag(next);
  }
}

function groupOf(element: ElementItem): Node | undefined {
  const origin = originOf(element);
  return origin && isGroupMember(origin) ? origin.group : undefined;
}

function keyOfTypeAndTag(element: ElementItem): string {
  const [_names, ...typeAndTag] = childrenOf(element);
  return typeAndTag.map(codeKey).join(" ");
}

function childrenOf(element: ElementItem): readonly (Code | undefined)[] {
  if (element.code?.type === "built") return element.code.children;
  return printedNodeOf(element).children.map((node) => node && { type: "copy", node });
}
