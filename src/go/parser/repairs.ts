// Trees that tree-sitter-go gets wrong without reporting an error, put as Go reads them.
import { itemAt, required } from "../../text/required.js";
import { createNode, elementsOf, field, type Kind, type Node } from "../tree.js";

/** A call, selector, index or the like. Tree-sitter reads `*p[i](x)` as a conversion to `*p[i]`; Go applies `*` last. */
export function suffixed(kind: Kind, end: number, [operand, ...rest]: Node["children"]): Node {
  const { kind: operandKind, source, start, text, children } = required(operand, "the operand of a suffix");
  if (operandKind !== "Unary") return createNode(kind, source, { start, end }, "", [operand, ...rest]);
  const inner = suffixed(kind, end, [children[0], ...rest]);
  return createNode("Unary", source, { start, end }, text, [inner]);
}

/** An arrow belongs to the leftmost `chan` that can take it: `chan<- chan int` sends channels. */
export function channel(type: Node): Node {
  const [element] = type.children;
  if (type.text !== "chan" || element?.kind !== "ChanType" || element.text !== "<-chan") return type;
  const start = type.source.indexOf("chan", element.start);
  const inner = channel(createNode("ChanType", type.source, { start, end: element.end }, "chan", element.children));
  return createNode("ChanType", type.source, type, "chan<-", [inner]);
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
