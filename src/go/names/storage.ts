// What the declaration of a local shows of its type, and so of where its parts are.
// A struct or an array holds them itself, so `x.f = 1` changes it. A pointer, slice or map only refers to them.
import { elementsOf, field, type Kind, type Node } from "../tree.js";
import type { Local } from "./locals.js";
import type { Scopes } from "./scopes.js";
import { underlyingType } from "./underlying-types.js";

export type Storage = "holds" | "refers" | "unknown";

const HOLDING_TYPES = new Set<Kind>(["StructType", "ArrayType"]);
const REFERRING_TYPES = new Set<Kind>(["Unary", "MapType", "ChanType", "FuncType", "InterfaceType", "Variadic"]);

/** A good guess where the type comes from another package. */
export function likelyStorageOf(local: Local, scopes: Scopes): Storage {
  const { declarer, hasValues, value } = declarationOf(local);
  if (isCallOf("make", value) || isCallOf("new", value)) return "refers";
  const type = shownTypeOf(local, scopes);
  // `var b bytes.Buffer` is of no use unless its methods change it.
  const startsAsZeroOrLiteral = declarer?.kind !== "Field" && (!hasValues || value?.kind === "Composite");
  return startsAsZeroOrLiteral && type?.kind === "Selector" ? "holds" : storageOf(type);
}

/** The underlying type, as far as it can be followed. `&T{}` stands for the type `*T`. */
export function shownTypeOf(local: Local, scopes: Scopes): Node | undefined {
  const { declarer, value } = declarationOf(local);
  if (value?.kind === "Unary" && value.text === "&") return value;
  const made = isCallOf("make", value) ? elementsOf(field(value, "arguments"))[0] : undefined;
  const written = field(declarer, "type") ?? (value?.kind === "Composite" ? field(value, "type") : made);
  return underlyingType(written, (name) => scopes.typeEntryOf(name));
}

/** The same for the part `x.a[i]`, whose `steps` are `x.a` and `x.a[i]`. */
export function shownTypeOfPart(local: Local, steps: readonly Node[], scopes: Scopes): Node | undefined {
  return steps.reduce((type, step) => typeAfter(type, step, scopes), shownTypeOf(local, scopes));
}

function typeAfter(type: Node | undefined, step: Node, scopes: Scopes): Node | undefined {
  const partType = step.kind === "Selector" ? typeOfField(type, step) : field(type, "type");
  return underlyingType(partType, (name) => scopes.typeEntryOf(name));
}

/**
 * Where `x.a[i].b` is: in the variable `x`, or behind a reference. `steps` are `x.a`, `x.a[i]` and `x.a[i].b`.
 * Without steps, it is the variable itself.
 */
export function placeOf(local: Local, steps: readonly Node[], scopes: Scopes): "inside" | "outside" | "unknown" {
  if (steps.length === 0) return "inside";
  if (likelyStorageOf(local, scopes) === "refers") return "outside";
  let type = shownTypeOf(local, scopes);
  for (const step of steps) {
    if (storageOf(type) === "refers" || isString(type)) return "outside";
    type = typeAfter(type, step, scopes);
    if (!type) return "unknown";
  }
  return "inside";
}

/** Whether it is a string, slice or array, whose length is a part of its value. */
export function isSequence(type: Node | undefined): boolean {
  return isString(type) || type?.kind === "ArrayType" || type?.kind === "Variadic";
}

function storageOf(type: Node | undefined): Storage {
  if (!type) return "unknown";
  const isSlice = type.kind === "ArrayType" && !field(type, "length");
  if (isSlice || REFERRING_TYPES.has(type.kind)) return "refers";
  return HOLDING_TYPES.has(type.kind) ? "holds" : "unknown";
}

function isString(type: Node | undefined): boolean {
  return type?.kind === "Name" && type.text === "string";
}

/** None for a method, and for what is promoted from an embedded field. */
function typeOfField(struct: Node | undefined, selector: Node): Node | undefined {
  const wanted = field(selector, "name")?.text;
  const declares = (each: Node): boolean => elementsOf(field(each, "names")).some(({ text }) => text === wanted);
  return field(elementsOf(field(struct, "fields")).find(declares), "type");
}

interface Declaration {
  /** The parameter, entry or statement. */
  readonly declarer: Node | undefined;
  readonly hasValues: boolean;
  /** The local's own, if it has one. */
  readonly value: Node | undefined;
}

function declarationOf({ declaration }: Local): Declaration {
  const declarer = declaration.parent?.parent;
  const values = elementsOf(field(declarer, "values") ?? field(declarer, "right"));
  const value = values.length === declaration.parent?.children.length ? values[declaration.slot] : undefined;
  return { declarer, hasValues: values.length > 0, value };
}

function isCallOf(name: string, value: Node | undefined): boolean {
  return value?.kind === "Call" && field(value, "operand")?.text === name;
}
