// The slots in which Go allows a name and no other expression: `x` in `var x int`, `x := 1`, `a.x` and `Point{x: 1}`.
import { itemAt } from "../text/required.js";
import { field, fieldName, fieldNameOf, type Node, type Slot } from "./tree.js";

/** Whether Go allows nothing but a name in this slot. */
export function wantsName({ parent, slot }: Slot): boolean {
  switch (parent.kind) {
    case "Names":
      return true;
    case "RangeVariables":
      return parent.text === ":=";
    case "Expressions":
      return fieldNameOf(parent) === "left" && parent.parent?.text === ":=";
    case "KeyValue":
      return fieldName(parent.kind, slot) === "key" && namesStructField(parent);
    default:
      return fieldName(parent.kind, slot) === "name";
  }
}

/**
 * The key in `T{x: 1}` is a field's name if `T` is a struct, and an expression if it is a map, slice or array.
 * Without types, `T` counts as a struct unless it is written as one of those, here or in its declaration in this file.
 */
function namesStructField(pair: Node): boolean {
  if (field(pair, "key")?.kind !== "Name") return false;
  const literal = literalAround(pair);
  const type = literal && typeOfLiteral(literal);
  if (type?.kind === "Name") return !collectionTypesIn(type.source).has(type.text);
  return type?.kind !== "MapType" && type?.kind !== "ArrayType";
}

/** The composite literal of which this is an element. */
function literalAround(element: Node): Node | undefined {
  const literal = element.parent?.parent;
  return literal?.kind === "Composite" ? literal : undefined;
}

/** A literal without a type has it from the literal around it: `{x: 1}` in `[]Point{{x: 1}}` is a `Point`. */
function typeOfLiteral(literal: Node): Node | undefined {
  const written = field(literal, "type");
  if (written) return written;
  const element = literal.parent?.kind === "KeyValue" ? literal.parent : literal;
  const outer = literalAround(element);
  if (!outer) return undefined;
  return field(typeOfLiteral(outer), fieldNameOf(literal) === "key" ? "keyType" : "type");
}

const COLLECTION_DECLARATION = /\btype +(\S+) +(?:= )?(?:map)?\[/g;

interface CollectionTypes {
  source: string;
  names: ReadonlySet<string>;
}

/**
 * A file is asked about once for each key in it, so the last answer is kept. It is held weakly, and so lasts while
 * the calling code runs and can be collected afterwards. There is one object for all files, because whatever a
 * `WeakRef` has pointed to stays alive until that code returns to the event loop.
 */
let recent: WeakRef<CollectionTypes> | undefined;

/** The types that a file declares as a map, slice or array. */
function collectionTypesIn(source: string): ReadonlySet<string> {
  let types = recent?.deref();
  if (!types) {
    types = { source: "", names: new Set() };
    recent = new WeakRef(types);
  }
  if (types.source !== source) {
    types.source = source;
    types.names = new Set(Array.from(source.matchAll(COLLECTION_DECLARATION), (match) => itemAt(match, 1)));
  }
  return types.names;
}
