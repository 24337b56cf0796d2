// The patterns of an eg template match code however it is spelt: `f([]byte("a"), 16)` matches `f([]uint8("\x61"), (0x10))`.
import { literalKey } from "../../go/literals.js";
import type { Scopes } from "../../go/names/scopes.js";
import { isEmptyInterface, isSignatureOfType, TYPE_SYNONYMS } from "../../go/spellings.js";
import { fieldNameOf, type Node } from "../../go/tree.js";

/** Whether a node of a pattern is a leaf that source code may spell otherwise. */
export function hasOtherSpellings(wanted: Node): boolean {
  if (wanted.kind === "Literal") return true;
  return wanted.kind === "Name" && TYPE_SYNONYMS.has(wanted.text) && fieldNameOf(wanted) !== "name";
}

/** The `a, b` of the type `func(a, b int)`. */
export function areNamesInSignature({ kind, parent }: Node): boolean {
  return kind === "Names" && parent?.parent !== undefined && isSignatureOfType(parent.parent);
}

/** For a `wanted` that has other spellings. */
export function meansTheSame(wanted: Node, found: Node, scopes: Scopes): boolean {
  if (wanted.kind === "Literal") return found.kind === "Literal" && literalKey(wanted.text) === literalKey(found.text);
  if (isEmptyInterface(found)) return wanted.text === "any";
  if (found.kind !== "Name") return false;
  // The name of a field, or a key that may be one.
  if (scopes.mentionOf(found)?.use !== "reads") return wanted.text === found.text;
  return TYPE_SYNONYMS.get(wanted.text) === TYPE_SYNONYMS.get(found.text) && scopes.isPredeclared(found.text, found);
}
