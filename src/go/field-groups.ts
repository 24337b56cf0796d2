// Shows `a, b int` as the two fields `a int` and `b int`, so that a pattern for one field can match either.
import { createNode, elementsOf, field, type Node } from "./tree.js";

/** One name of a group such as `a, b int`, dressed as a field of its own. Its type and tag are the group's. */
export interface GroupMember extends Node {
  readonly group: Node;
}

/** Nodes are compared by identity, so a list must give the same members each time. */
const membersByList = new WeakMap<Node, readonly Node[]>();

export function isGroupMember(node: Node): node is GroupMember {
  return "group" in node;
}

/** The fields of a list, with each group of names replaced by its members. */
export function membersOf(list: Node): readonly Node[] {
  const fields = elementsOf(list);
  if (!fields.some(isGroup)) return fields;
  let members = membersByList.get(list);
  if (!members) {
    members = fields.flatMap((each) => (isGroup(each) ? splitGroup(each) : [each]));
    membersByList.set(list, members);
  }
  return members;
}

function isGroup(node: Node): boolean {
  return elementsOf(field(node, "names")).length > 1;
}

/** The members do not adopt their children, so that the real nodes keep their parents. */
function splitGroup(group: Node): GroupMember[] {
  const names = elementsOf(field(group, "names"));
  return names.map((name) => {
    const ownNames: Node = { ...createNode("Names", group.source, name), children: [name] };
    const children = [ownNames, field(group, "type"), field(group, "tag")];
    // Only the last name has the type next to it in the text.
    const end = name === names.at(-1) ? group.end : name.end;
    return { ...group, start: name.start, end, children, group };
  });
}
