// Compares signatures as Go does: `func(b []byte, v any)` is `func([]uint8, interface{})`.
import type { ImportSpec } from "../../go/imports/header.js";
import { possibleNamesOf } from "../../go/imports/paths.js";
import { literalKey } from "../../go/literals.js";
import { isEmptyInterface, isSignatureOfType, TYPE_SYNONYMS } from "../../go/spellings.js";
import { elementsOf, field, fieldNameOf, type Node } from "../../go/tree.js";
import { required } from "../../text/required.js";

/** A string that is equal for function declarations of identical types. */
export function signatureKey(declaration: Node, imports: readonly ImportSpec[]): string {
  const keyOfList = (list: Node | undefined): string => typesOf(list).map(keyOf).join();

  function keyOf(node: Node | undefined): string {
    if (!node) return "";
    if (isEmptyInterface(node)) return "any";
    if (isSignatureOfType(node)) return keyOfList(node);
    switch (node.kind) {
      case "Paren":
        return keyOf(field(node, "operand"));
      case "Literal":
        return literalKey(node.text);
      case "Name":
        return importNamedBy(node, imports)?.path ?? TYPE_SYNONYMS.get(node.text) ?? node.text;
      case "Methods":
        return node.children.map(keyOf).sort().join();
      default:
        return `${node.kind}${node.text}(${node.children.map(keyOf).join(";")})`;
    }
  }
  return `${keyOfList(field(declaration, "parameters"))} -> ${keyOfList(field(declaration, "results"))}`;
}

/** One for each parameter or result: two for `a, b int`. */
export function typesOf(list: Node | undefined): Node[] {
  return elementsOf(list).flatMap((group) => namesOf(group).map(() => typeOf(group)));
}

/** A bare `int` is named `_`. */
export function namesOf(group: Node): string[] {
  const names = elementsOf(field(group, "names"));
  return names.length === 0 ? ["_"] : names.map(({ text }) => text);
}

export function typeOf(group: Node): Node {
  return required(field(group, "type"), "the type of a parameter or result");
}

/** The import that `name` means, if it is the `p` of some `p.X`. */
export function importNamedBy(name: Node, imports: readonly ImportSpec[]): ImportSpec | undefined {
  if (name.parent?.kind !== "Selector" || fieldNameOf(name) !== "operand") return undefined;
  const renamed = imports.find((spec) => spec.name?.text === name.text);
  return renamed ?? imports.find((spec) => !spec.name && possibleNamesOf(spec.path).includes(name.text));
}
