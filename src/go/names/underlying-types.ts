// Follows the name of a type through its declarations, without Go's checker.
import { elementsOf, field, type Node, withoutParentheses } from "../tree.js";

/** Gives the `TypeEntry` that declares the type of a name, if that is known. */
export type TypeLookup = (name: Node) => Node | undefined;

/** A type, and what the type parameters of the declaration around it stand for. */
export interface Instance {
  readonly type: Node;
  readonly typeArguments: ReadonlyMap<string, Instance>;
}

/** Declarations can refer to each other in a circle, in code that does not compile. */
const MAX_DECLARATIONS = 100;

const NO_ARGUMENTS: Instance["typeArguments"] = new Map();

export function instanceOf(type: Node): Instance {
  return { type: withoutParentheses(type), typeArguments: NO_ARGUMENTS };
}

/** A type with its names followed as far as they can be: to a type literal, or to a name from elsewhere. */
export function underlyingType(type: Node | undefined, lookUp: TypeLookup): Node | undefined {
  return type && withoutTypeArguments(underlying(instanceOf(type), lookUp).type);
}

/** `T` for `T[int]`. */
export function withoutTypeArguments(type: Node): Node | undefined {
  return type.kind === "Index" ? field(type, "operand") : type;
}

/** A type that is written inside another, or the argument for it if it is a type parameter. */
export function partOf({ typeArguments }: Instance, part: Node | undefined): Instance | undefined {
  if (!part) return undefined;
  const type = withoutParentheses(part);
  return (type.kind === "Name" && typeArguments.get(type.text)) || { type, typeArguments };
}

/** As `underlyingType`, with the type arguments that it has met on the way. */
export function underlying(start: Instance, lookUp: TypeLookup): Instance {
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
  const name = withoutTypeArguments(type);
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
