import { itemAt } from "../../../text/required.js";
import { createNode, type Node } from "../../tree.js";
import { suffixed } from "../repairs.js";
import {
  bareList,
  between,
  bracketedList,
  type Concrete,
  type Converters,
  listOf,
  marked,
  nodeFor,
  plain,
  postfix,
} from "./concrete.js";
import { signature } from "./types.js";

export const EXPRESSIONS: Converters = {
  expression_list: (concrete) => bareList("Expressions", concrete, concrete.nodes),
  parenthesized_expression: plain("Paren"),
  call_expression: call,
  type_conversion_expression: conversion,
  argument_list: listOf("Arguments", "("),
  variadic_argument: plain("Spread"),
  selector_expression: postfix("Selector"),
  index_expression: index,
  type_instantiation_expression: index,
  slice_expression: slice,
  type_assertion_expression: postfix("Assertion"),
  composite_literal: plain("Composite"),
  literal_value: listOf("Elements", "{"),
  literal_element: element,
  keyed_element: plain("KeyValue"),
  func_literal: funcLiteral,
  unary_expression: marked("Unary"),
  binary_expression: marked("Binary"),
};

/** Type arguments, as in `f[T](x)`, come as a third child. They become an index, which is what they look like. */
function call(concrete: Concrete): Node {
  const { nodes, end } = concrete;
  if (nodes.length < 3) return suffixed("Call", end, nodes);
  const typeArguments = itemAt(nodes, 1);
  const callee = suffixed("Index", typeArguments.end, [nodes[0], typeArguments]);
  return suffixed("Call", end, [callee, nodes[2]]);
}

function conversion(concrete: Concrete): Node {
  return suffixed("Call", concrete.end, [
    concrete.nodes[0],
    bracketedList("Arguments", concrete, "(", concrete.nodes.slice(1)),
  ]);
}

function index(concrete: Concrete): Node {
  return suffixed("Index", concrete.end, [
    concrete.nodes[0],
    bracketedList("Indices", concrete, "[", concrete.nodes.slice(1)),
  ]);
}

/** `a[low:high:max]`. Any bound may be missing, so each is known by the marks around it. */
function slice(concrete: Concrete): Node {
  const [open, colon, colonOrClose] = concrete.marks;
  const low = between(concrete, open, colon)[0];
  const high = between(concrete, colon, colonOrClose)[0];
  const max = colonOrClose?.text === ":" ? between(concrete, colonOrClose, undefined)[0] : undefined;
  return suffixed("Slice", concrete.end, [concrete.nodes[0], low, high, max]);
}

/** A literal without a type is a `Composite` of its own, so that it can be captured as an expression. */
function element(concrete: Concrete): Node {
  const value = itemAt(concrete.nodes, 0);
  return value.kind === "Elements" ? nodeFor("Composite", concrete, [undefined, value]) : value;
}

function funcLiteral(concrete: Concrete): Node {
  const children = signature(concrete, concrete.nodes.slice(0, -1));
  const type = createNode("FuncType", concrete.source, { start: concrete.start, end: children[1].end }, "", children);
  return nodeFor("FuncLiteral", concrete, [type, concrete.nodes.at(-1)]);
}
