// Questions about the Go that a pattern spells.
import { type FieldName, fieldName, separatorOf, textOf } from "../../../go/tree.js";
import { childrenOf, type Pattern } from "../model.js";

/** An opening bracket that nothing but a comment follows on its line. */
const BRACKET_ENDS_LINE = /^.[ \t]*(?:\/\/.*)?\n/;

/** The pattern in a field of another, if the patch writes that field. */
export function patternField(pattern: Pattern, name: FieldName): Pattern | undefined {
  if (pattern.type !== "syntax") return undefined;
  return pattern.children.find((_, slot) => fieldName(pattern.node.kind, slot) === name);
}

/** Whether the source may have a field that the pattern leaves out: a struct tag, or type parameters. */
export function isOptionalField({ node }: Pattern, slot: number): boolean {
  const name = fieldName(node.kind, slot);
  return name === "tag" || name === "typeParameters";
}

/** The names of a struct field, parameter, variable, constant, function or type. None for any other pattern. */
export function declaredNames(pattern: Pattern): readonly Pattern[] {
  switch (pattern.node.kind) {
    case "Field":
    case "ValueEntry":
      return childrenOf(patternField(pattern, "names"));
    case "Function":
    case "TypeEntry": {
      const name = patternField(pattern, "name");
      return name ? [name] : [];
    }
    default:
      return [];
  }
}

/** The names that a doc comment above this pattern would be about. Parameters have no such comment. */
export function documentedNames(pattern: Pattern): readonly Pattern[] {
  const { kind, parent } = pattern.node;
  if (kind === "Declaration") return childrenOf(patternField(pattern, "entries")).flatMap(declaredNames);
  if (kind === "Field" && parent?.kind !== "Fields") return [];
  const methodName = kind === "Method" && patternField(pattern, "name");
  return methodName ? [methodName] : declaredNames(pattern);
}

/** Whether the `+` lines break a list with commas after its opening bracket, and the `-` lines do not. */
export function spreadsOut(minus: Pattern, plus: Pattern): boolean {
  const opensOnContextLine = minus.patchOffset === plus.patchOffset;
  if (separatorOf(plus.node.kind) !== "," || opensOnContextLine) return false;
  return BRACKET_ENDS_LINE.test(textOf(plus.node)) && !BRACKET_ENDS_LINE.test(textOf(minus.node));
}
