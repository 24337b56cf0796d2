// Tells a type from a value without Go's checker, where that can be done:
//
//     var x pkg.A          a type, since nothing else can stand there
//     celsius(n)           `celsius` is whatever its declaration makes it
//     pkg.A(n)             only the package knows
import { elementsOf, field, fieldNameOf, type Node } from "../tree.js";
import { roleOfName } from "./roles.js";
import type { Scopes } from "./scopes.js";
import { PREDECLARED } from "./universe.js";

const PREDECLARED_TYPE = /^(?:any|bool|byte|comparable|complex\d+|error|float\d+|u?int\d*|rune|string|uintptr)$/;

/** Whether it is written as a whole type is. Not so `...T`, `~T` and `[...]T`, which can stand only where they do. */
export function looksLikeType(node: Node): boolean {
  switch (node.kind) {
    case "Name":
      return node.text !== "_";
    case "Selector":
      return field(node, "operand")?.kind === "Name";
    case "Unary":
    case "Paren":
    case "Index": {
      const operand = field(node, "operand");
      return (node.kind !== "Unary" || node.text === "*") && operand !== undefined && looksLikeType(operand);
    }
    case "ArrayType":
      return field(node, "length")?.kind !== "Dots";
    default:
      return ["MapType", "ChanType", "FuncType", "StructType", "InterfaceType"].includes(node.kind);
  }
}

/** Nothing if only Go's checker can tell. */
export function isType(node: Node, scopes: Scopes): boolean | undefined {
  if (!node.parent || !looksLikeType(node)) return false;
  const isMake = (callee: Node): boolean => callee.text === "make" && scopes.isPredeclared("make", callee);
  if (node.text !== "nil" && standsForType(node, scopes.root, isMake)) return true;
  if (node.kind === "Name") return isNameOfType(node, scopes);
  const operand = field(node, "operand");
  if (!operand) return true;
  if (node.kind !== "Selector") return isType(operand, scopes);
  return scopes.isLocal(operand.text, operand) ? false : undefined;
}

function isNameOfType(name: Node, scopes: Scopes): boolean | undefined {
  if (name.parent?.kind === "Selector" && fieldNameOf(name) === "name") return isType(name.parent, scopes);
  if (roleOfName(name) !== "reads") return false;
  const local = scopes.lookUp(name.text, name.start);
  if (local) return local.kind === "type";
  if (scopes.outer.declares(name.text)) return scopes.outer.typeEntry(name.text) !== undefined;
  return PREDECLARED.has(name.text) ? PREDECLARED_TYPE.test(name.text) : undefined;
}

/** Whether only a type can stand where a node does, judging by the code in `root`. */
export function standsForType(node: Node, root: Node, isMake: (callee: Node) => boolean): boolean {
  const { parent } = node;
  if (!parent || node === root) return false;
  const role = fieldNameOf(node);
  switch (parent.kind) {
    case "Paren":
    case "Unary":
    case "Binary":
    case "Index":
    case "Indices":
      return standsForType(parent, root, isMake);
    case "Selector":
      return role === "name" && standsForType(parent, root, isMake);
    case "Names":
      return parent.parent?.parent?.kind === "TypeParameters";
    case "Arguments": {
      const callee = field(parent.parent, "operand");
      return node.slot === 0 && callee?.kind === "Name" && isMake(callee);
    }
    case "Expressions":
      return parent.parent?.kind === "Clause" && isTypeSwitch(parent.parent.parent?.parent);
    default:
      return role === "type" || role === "keyType" || parent.kind === "TypeEntry";
  }
}

function isTypeSwitch(statement: Node | undefined): boolean {
  const guard = field(field(statement, "header"), "condition");
  const value = field(guard, "value") ?? elementsOf(field(guard, "right"))[0] ?? guard;
  return value?.kind === "TypeGuard";
}
