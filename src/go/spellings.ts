// The ways in which Go can spell one type: `any` and `interface{}`, `byte` and `uint8`, `func(n int)` and `func(int)`.
import { elementsOf, field, type Node } from "./tree.js";

/** The predeclared types that have two spellings, each with the name that stands for both. */
export const TYPE_SYNONYMS: ReadonlyMap<string, string> = new Map([
  ["any", "any"],
  ["byte", "uint8"],
  ["uint8", "uint8"],
  ["rune", "int32"],
  ["int32", "int32"],
]);

export function isEmptyInterface(node: Node): boolean {
  return node.kind === "InterfaceType" && elementsOf(field(node, "methods")).length === 0;
}

/** Whether a list holds the parameters or results of a type. Their names mean nothing, as no body can use them. */
export function isSignatureOfType({ kind, parent }: Node): boolean {
  if (kind !== "Parameters" && kind !== "Results") return false;
  return parent?.kind === "Method" || (parent?.kind === "FuncType" && parent.parent?.kind !== "FuncLiteral");
}
