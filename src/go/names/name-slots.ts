// The slots in which Go allows a name and no other expression: `x` in `var x int`, `x := 1`, `a.x` and `Point{x: 1}`.
import { field, fieldName, fieldNameOf, type Slot } from "../tree.js";
import type { Scopes } from "./scopes.js";

/** Whether Go allows nothing but a name in this slot. A key that may be a field counts as one. */
export function wantsName({ parent, slot }: Slot, scopes: Scopes): boolean {
  switch (parent.kind) {
    case "Names":
      return true;
    case "RangeVariables":
      return parent.text === ":=";
    case "Expressions":
      return fieldNameOf(parent) === "left" && parent.parent?.text === ":=";
    case "KeyValue": {
      const key = fieldName(parent.kind, slot) === "key" ? field(parent, "key") : undefined;
      return key?.kind === "Name" && scopes.kindOfKey(key) !== "value";
    }
    default:
      return fieldName(parent.kind, slot) === "name";
  }
}
