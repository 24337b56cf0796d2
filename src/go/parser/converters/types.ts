import { required } from "../../../text/required.js";
import { createNode, type Node } from "../../tree.js";
import { channel, regrouped } from "../repairs.js";
import {
  bareList,
  bracketedList,
  type Concrete,
  type Converters,
  listOf,
  marked,
  markOf,
  nodeFor,
  plain,
  postfix,
  spanning,
} from "./concrete.js";

export const TYPES: Converters = {
  parenthesized_type: plain("Paren"),
  qualified_type: plain("Selector"),
  generic_type: postfix("Index"),
  type_arguments: listOf("Indices", "["),
  type_elem: union,
  type_constraint: union,
  pointer_type: marked("Unary"),
  negated_type: marked("Unary"),
  array_type: plain("ArrayType"),
  implicit_length_array_type: implicitArray,
  slice_type: (concrete) => nodeFor("ArrayType", concrete, [undefined, concrete.nodes[0]]),
  map_type: plain("MapType"),
  channel_type: channelType,
  function_type: (concrete) => nodeFor("FuncType", concrete, signature(concrete, concrete.nodes)),
  struct_type: plain("StructType"),
  interface_type: interfaceType,

  parameter_list: (concrete) => bracketedList("Parameters", concrete, "(", regrouped(concrete.nodes)),
  type_parameter_list: listOf("TypeParameters", "["),
  field_declaration_list: listOf("Fields", "{"),
  parameter_declaration: fieldOf,
  variadic_parameter_declaration: fieldOf,
  type_parameter_declaration: fieldOf,
  field_declaration: fieldOf,
  method_elem: (concrete) =>
    nodeFor("Method", concrete, [concrete.nodes[0], ...signature(concrete, concrete.nodes.slice(1))]),
};

/** `A | B | C` comes as one list, and becomes the tree that the same expression has. */
function union(concrete: Concrete): Node {
  return concrete.nodes.reduce((left, right) => spanning("Binary", left, right.end, [left, right], "|"));
}

function implicitArray(concrete: Concrete): Node {
  const dots = required(markOf(concrete, "..."), "the length of an array");
  return nodeFor("ArrayType", concrete, [createNode("Dots", concrete.source, dots, "..."), concrete.nodes[0]]);
}

function channelType(concrete: Concrete): Node {
  const keywordAndArrow = concrete.marks.map((mark) => mark.text).join("");
  return channel(nodeFor("ChanType", concrete, concrete.nodes, keywordAndArrow));
}

function interfaceType(concrete: Concrete): Node {
  const elements = concrete.nodes.map((member) => (member.kind === "Method" ? member : unnamedField(member)));
  return nodeFor("InterfaceType", concrete, [bracketedList("Methods", concrete, "{", elements)]);
}

/** Parameters and results, from the nodes that follow a function's name. A lone result becomes a list too. */
export function signature(concrete: Concrete, [parameters, result]: Node[]): [Node | undefined, Node] {
  if (result?.kind === "Parameters") {
    return [parameters, createNode("Results", result.source, result, result.text, result.children)];
  }
  const results = result ? [unnamedField(result)] : [];
  return [parameters, bareList("Results", concrete, results, parameters?.end)];
}

/** Names, a type and a tag. Tree-sitter leaves the `...` of a parameter and the `*` of an embedded type outside it. */
function fieldOf(concrete: Concrete): Node {
  const names = [...concrete.nodes];
  const tag = names.at(-1)?.kind === "Literal" ? names.pop() : undefined;
  let type = required(names.pop(), "the type of a field");
  const prefix = markOf(concrete, "...", "*");
  if (prefix) {
    const span = { start: prefix.start, end: type.end };
    type = createNode(prefix.text === "*" ? "Unary" : "Variadic", concrete.source, span, prefix.text, [type]);
  }
  return nodeFor("Field", concrete, [bareList("Names", concrete, names, concrete.start), type, tag]);
}

function unnamedField(type: Node): Node {
  const names = createNode("Names", type.source, { start: type.start, end: type.start });
  return spanning("Field", type, type.end, [names, type, undefined]);
}
