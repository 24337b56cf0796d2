import { SourceError } from "../../diagnostics/diagnostic.js";
import { suggest } from "../../diagnostics/suggest.js";
import { isName, unquote } from "../../go/tokens.js";
import type { MetavariableDeclaration, Modifier, Word } from "../../patch-parser/syntax.js";
import { FINAL } from "../constraints/final.js";
import { GoRegExp } from "../constraints/go-regexp.js";
import { PURE } from "../constraints/pure.js";
import { regExpConstraint } from "../constraints/regexp.js";
import { typeConstraint } from "../constraints/type.js";
import type { CompiledPatch, Computation, Metavariable, MetavariableKind, Metavariables } from "./model.js";

const KINDS: readonly MetavariableKind[] = ["identifier", "expression", "statement", "literal", "list"];
const BUILTIN = "builtin";

export function declareMetavariables(
  text: string,
  declarations: readonly MetavariableDeclaration[],
  patchNamed: (name: Word) => CompiledPatch,
): Metavariables {
  const declared = new Map<string, Metavariable>();
  const modifiers = new Map<Metavariable, readonly Modifier[]>();
  for (const declaration of declarations.filter(({ kind }) => kind.text !== BUILTIN)) {
    const kind = kindOf(declaration.kind);
    for (const { patch, name } of declaration.names) {
      if (name.text === "_") continue;
      if (!isName(name.text))
        throw new SourceError(`"${name.text}" can't name a metavariable`, name, "choose a Go identifier");
      if (declared.has(name.text)) {
        throw new SourceError(
          `the metavariable "${name.text}" is declared twice`,
          name,
          "remove or rename one of the two",
        );
      }
      const inheritedFrom = patch && checkInherited(patchNamed(patch), name, kind);
      const metavariable = { name: name.text, kind, span: name, inheritedFrom, constraints: [], computed: undefined };
      declared.set(name.text, metavariable);
      modifiers.set(metavariable, declaration.modifiers);
    }
  }
  for (const [metavariable, list] of modifiers) {
    for (const modifier of list) modify(metavariable, modifier, text, declared);
    if (metavariable.computed && (list.length > 1 || metavariable.inheritedFrom)) {
      const hint = "constrain or inherit the metavariable that it is computed from";
      throw new SourceError(
        `the computed "${metavariable.name}" can have nothing but its value`,
        metavariable.span,
        hint,
      );
    }
  }
  return declared;
}

/** The names of `var len, min builtin`, which are no metavariables: they are spelt as they stand. */
export function builtinsOf(declarations: readonly MetavariableDeclaration[]): string[] {
  return declarations
    .filter(({ kind }) => kind.text === BUILTIN)
    .flatMap(({ names, kind, modifiers }) => {
      if (modifiers.length === 0 && names.every(({ patch }) => !patch)) return names.map(({ name }) => name.text);
      throw new SourceError(
        "a builtin can't be constrained or inherited",
        kind,
        'write it as in "var len, min builtin"',
      );
    });
}

function kindOf(word: Word): MetavariableKind {
  const kind = KINDS.find((known) => known === word.text);
  if (!kind)
    throw new SourceError(
      `unknown kind of metavariable "${word.text}"`,
      word,
      suggest(word.text, [...KINDS, BUILTIN], "kinds"),
    );
  return kind;
}

function checkInherited(owner: CompiledPatch, name: Word, kind: MetavariableKind): CompiledPatch {
  const original = owner.metavariables.get(name.text);
  if (!original) {
    const hint = suggest(name.text, [...owner.metavariables.keys()], "metavariables of it");
    throw new SourceError(`the patch "${owner.name}" has no metavariable "${name.text}"`, name, hint);
  }
  const isValue = (each: MetavariableKind): boolean => each !== "list" && each !== "statement";
  if (original.kind !== kind && !(isValue(kind) && isValue(original.kind))) {
    throw new SourceError(
      `"${name.text}" is of another kind in "${owner.name}"`,
      name,
      `declare it as ${original.kind}`,
    );
  }
  return owner;
}

function modify(metavariable: Metavariable, modifier: Modifier, text: string, declared: Metavariables): void {
  const requireValue = (word: Word): void => {
    if (metavariable.kind !== "list" && metavariable.kind !== "statement") return;
    const hint = `"${word.text}" is for an identifier, a literal or an expression`;
    throw new SourceError(`a ${metavariable.kind} can't have "${word.text}"`, word, hint);
  };
  switch (modifier.type) {
    case "regexp":
      metavariable.constraints.push(regExpConstraint(modifier));
      break;
    case "property":
      requireValue(modifier.name);
      metavariable.constraints.push(modifier.name.text === "pure" ? PURE : FINAL);
      break;
    case "typed":
      requireValue(modifier.keyword);
      metavariable.constraints.push(typeConstraint(metavariable.name, text, modifier));
      break;
    case "computed":
      requireValue(modifier.callee);
      metavariable.computed = computation(metavariable, modifier.callee, modifier.arguments, declared);
  }
}

function computation(target: Metavariable, callee: Word, words: readonly Word[], declared: Metavariables): Computation {
  const shape = words.map((word) => (isName(word.text) ? "name" : "string")).join();
  const [first, second, third] = words as [Word, Word, Word];
  if (callee.text === "fresh") {
    if (shape === "string" && isName(unquote(first.text)) && target.kind === "identifier") {
      return { function: "fresh", base: unquote(first.text) };
    }
    throw new SourceError(
      "fresh makes an identifier from a name in quotes",
      callee,
      'as in: var v identifier = fresh("v")',
    );
  }
  if (callee.text !== "replace") {
    throw new SourceError(
      `unknown function "${callee.text}"`,
      callee,
      suggest(callee.text, ["fresh", "replace"], "functions"),
    );
  }
  if (shape !== "name,string,string") {
    throw new SourceError("replace takes a metavariable and two strings", callee, 'as in: replace(f, `^Get`, "")');
  }
  const input = declared.get(first.text);
  if (!input) {
    const hint = suggest(first.text, [...declared.keys()], "metavariables");
    throw new SourceError(`"${first.text}" is not a metavariable`, first, hint);
  }
  if (inputsOf(input).includes(target)) {
    throw new SourceError(
      `"${target.name}" is computed from itself`,
      first,
      "compute it from a metavariable of the - side",
    );
  }
  const regexp = new GoRegExp(second);
  const replacement = unquote(third.text);
  const unknown = regexp.unknownGroupIn(replacement);
  if (unknown !== undefined) {
    const hint = "put a group's number in braces where a letter follows it, and write $$ for a dollar sign";
    throw new SourceError(`the regular expression has no group "${unknown}"`, third, hint);
  }
  return { function: "replace", input, regexp, replacement };
}

/** A metavariable, the one that it is computed from, and so on. */
export function inputsOf(metavariable: Metavariable): Metavariable[] {
  const { computed } = metavariable;
  return [metavariable, ...(computed?.function === "replace" ? inputsOf(computed.input) : [])];
}
