// Trees that tree-sitter-go gets wrong without reporting an error, put as Go reads them.
import { createNode, elementsOf, field, type Kind, type Node } from "../tree.js";

/** A call, selector, index or the like. Tree-sitter reads `*p[i](x)` as a conversion to `*p[i]`; Go applies `*` last. */
export function suffixed(kind: Kind, end: number, [operand, ...rest]: Node["children"]): Node {
  const { source, start, text, children } = operand as Node;
  if (operand?.kind !== "Unary") return createNode(kind, source, { start, end }, "", [operand, ...rest]);
  return createNode("Unary", source, { start, end }, text, [suffixed(kind, end, [children[0], ...rest])]);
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
    const [names, type] = parameter.children as [Node, Node];
    const isLoneName = (each: Node | undefined): boolean =>
      elementsOf(field(each, "names")).length === 0 && field(each, "type")?.kind === "Name";
    const strays: Node[] = [];
    while (names.children.length > 0 && isLoneName(result.at(-1))) strays.unshift(field(result.pop(), "type") as Node);
    const [first] = strays;
    const all =
      first &&
      createNode("Names", first.source, { start: first.start, end: names.end }, "", [...strays, ...names.children]);
    result.push(
      all
        ? createNode("Field", all.source, { start: all.start, end: parameter.end }, "", [all, type, undefined])
        : parameter,
    );
  }
  return result;
}
