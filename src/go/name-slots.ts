import { field, fieldName, type Node, roleOf, type Slot } from "./tree.js";

/** Whether Go allows nothing but a name in this slot. */
export function wantsName({ parent, slot }: Slot): boolean {
  switch (parent.kind) {
    case "Names":
      return true;
    case "RangeVariables":
      return parent.text === ":=";
    case "Expressions":
      return roleOf(parent) === "left" && parent.parent?.text === ":=";
    case "KeyValue":
      return slot === 0 && parent.children[0]?.kind === "Name" && looksLikeStruct(parent.parent?.parent);
    default:
      return fieldName(parent.kind, slot) === "name";
  }
}

let lastScanned = { source: "", names: new Set<string>() };

/** The types that a file declares as a map, slice or array. One file is asked about for each key in it. */
function collectionTypesIn(source: string): ReadonlySet<string> {
  if (source !== lastScanned.source) {
    const declarations = source.matchAll(/\btype +(\S+) +(?:= )?(?:map)?\[/g);
    lastScanned = { source, names: new Set(Array.from(declarations, ([, name]) => name as string)) };
  }
  return lastScanned.names;
}

/** Without types, a literal counts as a struct unless it, or its type in the same file, is written as a map, slice or array. */
function looksLikeStruct(literal: Node | undefined): boolean {
  const type = literal && typeOfLiteral(literal);
  if (type?.kind === "Name") return !collectionTypesIn(type.source).has(type.text);
  return type?.kind !== "MapType" && type?.kind !== "ArrayType";
}

function typeOfLiteral(literal: Node): Node | undefined {
  const holder = literal.parent?.kind === "KeyValue" ? literal.parent : literal;
  const outer = holder.parent?.parent;
  if (literal.children[0] || outer?.kind !== "Composite") return literal.children[0];
  return field(typeOfLiteral(outer), roleOf(literal) === "key" ? "keyType" : "type");
}
