// Which variable a name means, without types.
import type { Node } from "../tree.js";
import { typeAroundKey } from "./literal-keys.js";
import type { Local, LocalKind } from "./locals.js";
import type { Mention, Scopes } from "./scopes.js";

/** A local, or the name of a variable at package level. Two are the same variable if they are `===`. */
export type Variable = Local | string;

const VARIABLE_KINDS = new Set<LocalKind>(["variable", "parameter", "result"]);

/** None for a constant, type, function or label, and for a name that the package is not known to declare. */
export function variableOf({ node, local }: Mention, { outer }: Scopes): Variable | undefined {
  if (local) return VARIABLE_KINDS.has(local.kind) ? local : undefined;
  // The name of the package or of an import stands in no declaration.
  if (!node.parent) return undefined;
  const keywords = outer.keywordsOf(node.text);
  return keywords.length > 0 && keywords.every((keyword) => keyword === "var") ? node.text : undefined;
}

/** Whether a mention is the key of a literal, and may as well name a field. */
export function mayBeField({ node, use }: Mention, scopes: Scopes): boolean {
  if (use !== "may-read") return false;
  const isForeign = typeAroundKey(node, (name) => scopes.typeEntryOf(name))?.kind === "Selector";
  // No literal can name the unexported fields of another package.
  return !isForeign || isExported(node);
}

function isExported({ text }: Node): boolean {
  return /^\p{Lu}/u.test(text);
}
