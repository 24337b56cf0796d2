// The key in `T{x: 1}` names a field if `T` is a struct, and is a value if `T` is a map, slice or array.
// `T` may be implied by the literal around it, and may be a name that leads through several declarations:
//
//     type Colours map[int]string
//     type Palettes []Colours
//     var all = Palettes{{red: "r"}}      `red` is a value
import type { Node } from "../tree.js";
import { underlyingTypeOfLiteral } from "./implied-types.js";
import { type TypeLookup, withoutTypeArguments } from "./underlying-types.js";

export type KeyKind = "field" | "value" | "unknown";

export function kindOfKey(key: Node, lookUp: TypeLookup): KeyKind {
  const type = typeAroundKey(key, lookUp);
  if (type?.kind === "StructType") return "field";
  return type?.kind === "MapType" || type?.kind === "ArrayType" ? "value" : "unknown";
}

/** The underlying type of the literal that has this key. */
export function typeAroundKey(key: Node, lookUp: TypeLookup): Node | undefined {
  const literal = key.parent?.parent?.parent;
  const instance = literal?.kind === "Composite" ? underlyingTypeOfLiteral(literal, lookUp) : undefined;
  return instance && withoutTypeArguments(instance.type);
}
