// Compiles the declarations of a patch. What follows the kind is left to constraints.ts and computations.ts.

import { SourceError } from "../../diagnostics/diagnostic.js";
import { suggest } from "../../diagnostics/suggest.js";
import { isName } from "../../go/tokens.js";
import type { DeclaredName, MetavariableDeclaration, Modifier, Word } from "../../patch-parser/syntax.js";
import type { Constraint } from "../constraints/constraint.js";
import { variableConstraint } from "../constraints/variable.js";
import { compileComputation } from "./computations.js";
import { constraintsAmong } from "./constraint-words.js";
import { compileConstraint } from "./constraints.js";
import { compileDerivedComparison } from "./derived-comparison.js";
import type { EarlierPatches } from "./earlier-patches.js";
import { earlierValuesIn } from "./earlier-values.js";
import { isValueKind, METAVARIABLE_KINDS } from "./kinds.js";
import { referencesIn } from "./means.js";
import type {
  CompiledPatch,
  Computation,
  EarlierValues,
  Metavariable,
  MetavariableKind,
  Metavariables,
  OwnedReference,
} from "./model.js";

/** Stands where a kind does, but declares no metavariable. */
const BUILTIN = "builtin";

/** A metavariable that still lacks its modifiers. */
interface Draft extends Metavariable {
  readonly constraints: Constraint[];
  readonly references: OwnedReference[];
  readonly earlierValues: EarlierValues[];
  computation: Computation | undefined;
}

export function declareMetavariables(
  patchText: string,
  declarations: readonly MetavariableDeclaration[],
  earlier: EarlierPatches,
): Metavariables {
  // All names come first, because a value may be computed from a metavariable that is declared below it.
  const declared = new Map<string, Metavariable>();
  const drafts: { draft: Draft; modifiers: readonly Modifier[]; isInherited: boolean }[] = [];
  for (const declaration of declarations) {
    if (declaration.kind.text === BUILTIN) continue;
    const kind = kindOf(declaration.kind);
    for (const each of declaration.names) {
      if (each.name.text === "_") continue;
      checkNewName(each.name, declared);
      const draft = draftOf(each, kind, earlier);
      declared.set(draft.name, draft);
      drafts.push({ draft, modifiers: declaration.modifiers, isInherited: each.patch !== undefined });
    }
  }

  for (const { draft, modifiers } of drafts) {
    for (const modifier of modifiers) {
      if (modifier.type === "computed") draft.computation = compileComputation(modifier, draft, declared, patchText);
    }
  }
  for (const { draft, modifiers, isInherited } of drafts) {
    if (draft.kind === "variable") draft.constraints.push(variableConstraint(draft.name, isInherited));
    for (const syntax of constraintsAmong(modifiers, patchText)) {
      draft.references.push(...referencesIn(syntax, earlier));
      draft.earlierValues.push(...earlierValuesIn(syntax, earlier));
      const derived = compileDerivedComparison(syntax, draft, declared);
      draft.constraints.push(derived ?? compileConstraint(syntax, draft, { patchText, declared, earlier }));
    }
    if (draft.computation && (modifiers.length > 1 || isInherited)) {
      const hint = "constrain or inherit the metavariable that it is computed from";
      throw new SourceError(`the computed "${draft.name}" can have nothing but its value`, draft.span, hint);
    }
  }
  mirrorComparisons(drafts.map(({ draft }) => draft));
  return declared;
}

/** `var b expression != a` constrains `a` too, since either may be bound last. */
function mirrorComparisons(drafts: readonly Draft[]): void {
  const written = drafts.flatMap((draft) => draft.constraints.map(({ compares }) => ({ draft, compares })));
  for (const { draft, compares } of written) {
    const other = compares && drafts.find(({ name }) => name === compares.other);
    if (!other) continue;
    if (other.computation) {
      const hint = "compare it with a metavariable of the - side";
      throw new SourceError(`"${draft.name}" can't be compared with the computed "${other.name}"`, draft.span, hint);
    }
    other.constraints.push(compares.mirror(draft.name));
  }
}

/** The names of `var len, min builtin`. */
export function builtinsOf(declarations: readonly MetavariableDeclaration[]): string[] {
  const builtins: string[] = [];
  for (const { names, kind, modifiers } of declarations) {
    if (kind.text !== BUILTIN) continue;
    if (modifiers.length > 0 || names.some(({ patch }) => patch)) {
      const hint = 'write it as in "var len, min builtin"';
      throw new SourceError("a builtin can't be constrained or inherited", kind, hint);
    }
    for (const { name } of names) builtins.push(name.text);
  }
  return builtins;
}

/** The `x` of each `var other.x`. */
export function inheritedNamesOf(declarations: readonly MetavariableDeclaration[]): string[] {
  const names = declarations.flatMap((declaration) => declaration.names);
  return names.filter(({ patch }) => patch).map(({ name }) => name.text);
}

function kindOf(word: Word): MetavariableKind {
  const kind = METAVARIABLE_KINDS.find((known) => known === word.text);
  if (kind) return kind;
  const hint = suggest(word.text, [...METAVARIABLE_KINDS, BUILTIN], "kinds");
  throw new SourceError(`unknown kind of metavariable "${word.text}"`, word, hint);
}

function checkNewName(name: Word, declared: Metavariables): void {
  if (!isName(name.text)) {
    throw new SourceError(`"${name.text}" can't name a metavariable`, name, "choose a Go identifier");
  }
  if (declared.has(name.text)) {
    const hint = "remove or rename one of the two";
    throw new SourceError(`the metavariable "${name.text}" is declared twice`, name, hint);
  }
}

function draftOf({ patch, name }: DeclaredName, kind: MetavariableKind, earlier: EarlierPatches): Draft {
  const namedPatch = patch && earlier.named(patch);
  const inheritedFrom = namedPatch === "broken" ? undefined : namedPatch;
  if (inheritedFrom) checkInheritable(inheritedFrom, name, kind);
  return {
    name: name.text,
    kind,
    span: name,
    inheritedFrom,
    constraints: [],
    references: [],
    earlierValues: [],
    computation: undefined,
  };
}

function checkInheritable(inheritedFrom: CompiledPatch, name: Word, kind: MetavariableKind): void {
  const original = inheritedFrom.metavariables.get(name.text);
  if (!original) {
    const hint = suggest(name.text, [...inheritedFrom.metavariables.keys()], "metavariables of it");
    throw new SourceError(`the patch "${inheritedFrom.name}" has no metavariable "${name.text}"`, name, hint);
  }
  const kindsAgree = kind === original.kind || (isValueKind(kind) && isValueKind(original.kind));
  if (!kindsAgree) {
    const hint = `declare it as ${original.kind}`;
    throw new SourceError(`"${name.text}" is of another kind in "${inheritedFrom.name}"`, name, hint);
  }
}
