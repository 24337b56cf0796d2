// A literal inside another may leave out its type. The outer type tells it, maybe through several declarations:
//
//     type Queue[T any] []*T
//     type Jobs = Queue[Job]
//     var all = map[string]Jobs{"a": {{Secs: 1}}}      `{Secs: 1}` is `&Job{Secs: 1}`, in a `Jobs{...}`
import { elementsOf, field, fieldNameOf, type Node, walk, withoutParentheses } from "../tree.js";
import type { TypeLookup } from "./literal-keys.js";

export interface ImpliedType {
  /** Where it is written: in an outer literal, or in a declaration, which may be in another file. */
  readonly type: Node;
  /** The literal stands for `&T{...}`. */
  readonly isPointer: boolean;
}

/** A type, and what the type parameters of the declaration around it stand for. */
interface Instance {
  readonly type: Node;
  readonly typeArguments: ReadonlyMap<string, Instance>;
}

/** Declarations can refer to each other in a circle, in code that does not compile. */
const MAX_DECLARATIONS = 100;

const NO_ARGUMENTS: Instance["typeArguments"] = new Map();

export function lacksType(node: Node): boolean {
  return node.kind === "Composite" && !field(node, "type");
}

/** None if the outer type comes from another package, or if no code spells the type, as with `Pair[K, V]` for some `K`. */
export function impliedTypeOf(literal: Node, lookUp: TypeLookup): ImpliedType | undefined {
  const implied = implicationOf(literal, lookUp);
  if (!implied || usesTypeArguments(implied.instance)) return undefined;
  return { type: implied.instance.type, isPointer: implied.isPointer };
}

function implicationOf(literal: Node, lookUp: TypeLookup): { instance: Instance; isPointer: boolean } | undefined {
  const elements = literal.parent?.kind === "KeyValue" ? literal.parent.parent : literal.parent;
  const outer = elements?.parent;
  if (outer?.kind !== "Composite") return undefined;
  const written = field(outer, "type");
  const outerType = written ? { type: written, typeArguments: NO_ARGUMENTS } : implicationOf(outer, lookUp)?.instance;
  const container = outerType && underlying(outerType, lookUp);
  if (container?.type.kind !== "ArrayType" && container?.type.kind !== "MapType") return undefined;

  const element = partOf(container, field(container.type, fieldNameOf(literal) === "key" ? "keyType" : "type"));
  if (!element) return undefined;
  const pointer = underlying(element, lookUp);
  const base = pointer.type.kind === "Unary" ? partOf(pointer, field(pointer.type, "operand")) : undefined;
  return { instance: base ?? element, isPointer: base !== undefined };
}

/** A type that is written inside another, or the argument for it if it is a type parameter. */
function partOf({ typeArguments }: Instance, part: Node | undefined): Instance | undefined {
  if (!part) return undefined;
  const type = withoutParentheses(part);
  return (type.kind === "Name" && typeArguments.get(type.text)) || { type, typeArguments };
}

/** Follows names to a type literal, or to a name from elsewhere. */
function underlying(start: Instance, lookUp: TypeLookup): Instance {
  let current = start;
  for (let count = 0; count < MAX_DECLARATIONS; count++) {
    const next = declaredAs(current, lookUp);
    if (!next) break;
    current = next;
  }
  return current;
}

/** The type in the declaration of `T` or `T[int]`. */
function declaredAs(instance: Instance, lookUp: TypeLookup): Instance | undefined {
  const { type } = instance;
  const name = type.kind === "Index" ? field(type, "operand") : type;
  const entry = name?.kind === "Name" ? lookUp(name) : undefined;
  if (!entry) return undefined;
  const parameters = elementsOf(field(entry, "typeParameters")).flatMap((group) => elementsOf(field(group, "names")));
  const given = elementsOf(field(type, "indices"));
  const typeArguments = new Map<string, Instance>();
  for (const [index, { text }] of parameters.entries()) {
    const argument = partOf(instance, given[index]);
    if (!argument) return undefined;
    typeArguments.set(text, argument);
  }
  return partOf({ type: entry, typeArguments }, field(entry, "type"));
}

function usesTypeArguments({ type, typeArguments }: Instance): boolean {
  if (typeArguments.size === 0) return false;
  let uses = false;
  walk(type, (node) => {
    if (node.kind === "Name" && typeArguments.has(node.text)) uses = true;
  });
  return uses;
}
