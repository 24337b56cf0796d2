// Trees that tree-sitter-go gets wrong without reporting an error, put as Go reads them.
import { itemAt, required } from "../../text/required.js";
import { codeAt } from "../tokens.js";
import { createNode, elementsOf, field, type Kind, type Node } from "../tree.js";

/** A call, selector, index or the like. Tree-sitter reads `*p[i](x)` as a conversion to `*p[i]`; Go applies `*` last. */
export function suffixed(kind: Kind, end: number, fields: Node["children"]): Node {
  const operand = asOperand(required(fields[0], "the operand of a suffix"));
  const { kind: operandKind, source, start, text, children } = operand;
  if (operandKind !== "Unary") return createNode(kind, source, { start, end }, "", fields.with(0, operand));
  const inner = suffixed(kind, end, fields.with(0, children[0]));
  return createNode("Unary", source, { start, end }, text, [inner]);
}

/** Before a suffix, the arrow of `<-chan T` is an operator: `<-chan T(p)` receives from `chan T(p)`. */
function asOperand(node: Node): Node {
  if (node.kind !== "ChanType" || node.text !== "<-chan") return node;
  return createNode("Unary", node.source, node, "<-", [channel(withoutArrow(node))]);
}

/** `chan T` for `<-chan T`. */
function withoutArrow({ source, start, end, children }: Node): Node {
  const keyword = required(codeAt(source, start + "<-".length), "the keyword of a channel type");
  return createNode("ChanType", source, { start: keyword.start, end }, "chan", children);
}

/** An arrow belongs to the leftmost `chan` that can take it: `chan<- chan int` sends channels. */
export function channel(type: Node): Node {
  // A `chan` that has given its arrow away may take the next one in turn.
  const senders: Node[] = [];
  let inner = type;
  for (let element = field(inner, "type"); takesArrow(inner, element); element = field(inner, "type")) {
    senders.push(inner);
    inner = withoutArrow(element);
  }
  for (const outer of senders.reverse()) inner = createNode("ChanType", outer.source, outer, "chan<-", [inner]);
  return inner;
}

function takesArrow(type: Node, element: Node | undefined): element is Node {
  return type.text === "chan" && element?.kind === "ChanType" && element.text === "<-chan";
}

/** Of a long group such as `a, b, c, d, e, f, g, h, i, j int`, tree-sitter takes the first names for types. */
export function regrouped(parameters: readonly Node[]): Node[] {
  const result: Node[] = [];
  for (const parameter of parameters) {
    const names = elementsOf(field(parameter, "names"));
    // Go does not mix named and unnamed parameters, so the lone "types" before a named one are more of its names.
    const strays = names.length > 0 ? popLoneNames(result) : [];
    result.push(strays.length > 0 ? withNames(parameter, [...strays, ...names]) : parameter);
  }
  return result;
}

/** Takes the parameters that are nothing but a name off the end of the list, and returns those names. */
function popLoneNames(parameters: Node[]): Node[] {
  const names: Node[] = [];
  for (;;) {
    const last = parameters.at(-1);
    const type = field(last, "type");
    if (type?.kind !== "Name" || elementsOf(field(last, "names")).length > 0) return names;
    names.unshift(type);
    parameters.pop();
  }
}

function withNames(parameter: Node, names: Node[]): Node {
  const { source, end } = parameter;
  const { start } = itemAt(names, 0);
  const list = createNode("Names", source, { start, end: itemAt(names, names.length - 1).end }, "", names);
  return createNode("Field", source, { start, end }, "", [list, field(parameter, "type"), undefined]);
}
