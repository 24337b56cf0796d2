// A literal inside another may leave out its type. The outer type tells it, maybe through several declarations:
//
//     type Queue[T any] []*T
//     type Jobs = Queue[Job]
//     var all = map[string]Jobs{"a": {{Secs: 1}}}      `{Secs: 1}` is `&Job{Secs: 1}`, in a `Jobs{...}`
import { field, fieldNameOf, type Node, walk } from "../tree.js";
import { type Instance, instanceOf, partOf, type TypeLookup, underlying } from "./underlying-types.js";

export interface ImpliedType {
  /** Where it is written: in an outer literal, or in a declaration, which may be in another file. */
  readonly type: Node;
  /** The literal stands for `&T{...}`. */
  readonly isPointer: boolean;
}

export function lacksType(node: Node): boolean {
  return node.kind === "Composite" && !field(node, "type");
}

/** None if the outer type comes from another package, or if no code spells the type, as with `Pair[K, V]` for some `K`. */
export function impliedTypeOf(literal: Node, lookUp: TypeLookup): ImpliedType | undefined {
  const implied = implicationOf(literal, lookUp);
  if (!implied || usesTypeArguments(implied.instance)) return undefined;
  return { type: implied.instance.type, isPointer: implied.isPointer };
}

/** Whether its type is written or implied. */
export function underlyingTypeOfLiteral(literal: Node, lookUp: TypeLookup): Instance | undefined {
  const written = field(literal, "type");
  const instance = written ? instanceOf(written) : implicationOf(literal, lookUp)?.instance;
  return instance && underlying(instance, lookUp);
}

function implicationOf(literal: Node, lookUp: TypeLookup): { instance: Instance; isPointer: boolean } | undefined {
  const elements = literal.parent?.kind === "KeyValue" ? literal.parent.parent : literal.parent;
  const outer = elements?.parent;
  if (outer?.kind !== "Composite") return undefined;
  const container = underlyingTypeOfLiteral(outer, lookUp);
  if (container?.type.kind !== "ArrayType" && container?.type.kind !== "MapType") return undefined;

  const element = partOf(container, field(container.type, fieldNameOf(literal) === "key" ? "keyType" : "type"));
  if (!element) return undefined;
  const pointer = underlying(element, lookUp);
  const base = pointer.type.kind === "Unary" ? partOf(pointer, field(pointer.type, "operand")) : undefined;
  return { instance: base ?? element, isPointer: base !== undefined };
}

function usesTypeArguments({ type, typeArguments }: Instance): boolean {
  if (typeArguments.size === 0) return false;
  let uses = false;
  walk(type, (node) => {
    if (node.kind === "Name" && typeArguments.has(node.text)) uses = true;
  });
  return uses;
}
