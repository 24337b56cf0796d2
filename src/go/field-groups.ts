import { createNode, elementsOf, field, type Node } from "./tree.js";

/** One name of a group such as `a, b int`, dressed as a field of its own. Its type and tag are the group's. */
export interface GroupMember extends Node {
  readonly group: Node;
}

const views = new WeakMap<Node, readonly Node[]>();

export function isGroupMember(node: Node): node is GroupMember {
  return "group" in node;
}

/** The fields of a list, with each group of names replaced by its members. */
export function membersOf(list: Node): readonly Node[] {
  const fields = elementsOf(list);
  if (!fields.some(isGroup)) return fields;
  const view = views.get(list) ?? fields.flatMap((each) => (isGroup(each) ? split(each) : [each]));
  views.set(list, view);
  return view;
}

function isGroup(node: Node): boolean {
  return elementsOf(field(node, "names")).length > 1;
}

/** The real nodes keep their parents. */
function split(group: Node): GroupMember[] {
  const [names, type, tag] = group.children;
  return elementsOf(names).map((name, index, all) => {
    const own: Node = { ...createNode("Names", group.source, name), children: [name] };
    return {
      ...group,
      start: name.start,
      end: index === all.length - 1 ? group.end : name.end,
      children: [own, type, tag],
      group,
    };
  });
}
