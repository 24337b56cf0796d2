// The key in `T{x: 1}` names a field if `T` is a struct, and is a value if `T` is a map, slice or array.
// `T` may be implied by the literal around it, and may be a name that leads through several declarations:
//
//     type Colours map[int]string
//     type Palettes []Colours
//     var all = Palettes{{red: "r"}}      `red` is a value
import { field, fieldNameOf, type Node } from "../tree.js";

export type KeyKind = "field" | "value" | "unknown";

/** Gives the `TypeEntry` that declares the type of a name, if that is known. */
export type TypeLookup = (name: Node) => Node | undefined;

/** Declarations can refer to each other in a circle, in code that does not compile. */
const MAX_DECLARATIONS = 100;

export function kindOfKey(key: Node, lookUp: TypeLookup): KeyKind {
  const type = typeAroundKey(key, lookUp);
  if (type?.kind === "StructType") return "field";
  return type?.kind === "MapType" || type?.kind === "ArrayType" ? "value" : "unknown";
}

/** The underlying type of the literal that has this key. */
export function typeAroundKey(key: Node, lookUp: TypeLookup): Node | undefined {
  const literal = key.parent && literalAround(key.parent);
  return literal && typeOfLiteral(literal, lookUp);
}

/** A type with its names followed as far as they can be: to a type literal, or to a name from elsewhere. */
export function underlyingType(type: Node | undefined, lookUp: TypeLookup): Node | undefined {
  let current = type;
  for (let count = 0; current && count < MAX_DECLARATIONS; count++) {
    const isNamed = current.kind === "Name";
    // `(T)` and `T[int]` are made as `T` is.
    const isWrapped = current.kind === "Paren" || current.kind === "Index";
    const next = isNamed ? field(lookUp(current), "type") : undefined;
    if (isWrapped) current = field(current, "operand");
    else if (next) current = next;
    else break;
  }
  return current;
}

/** The composite literal of which this is an element. */
function literalAround(element: Node): Node | undefined {
  const literal = element.parent?.parent;
  return literal?.kind === "Composite" ? literal : undefined;
}

function typeOfLiteral(literal: Node, lookUp: TypeLookup): Node | undefined {
  const written = field(literal, "type");
  if (written) return underlyingType(written, lookUp);
  const outer = literalAround(literal.parent?.kind === "KeyValue" ? literal.parent : literal);
  const outerType = outer && typeOfLiteral(outer, lookUp);
  const implied = underlyingType(field(outerType, fieldNameOf(literal) === "key" ? "keyType" : "type"), lookUp);
  // In `[]*T{{x: 1}}` the literal stands for `&T{x: 1}`.
  return implied?.kind === "Unary" ? underlyingType(field(implied, "operand"), lookUp) : implied;
}
