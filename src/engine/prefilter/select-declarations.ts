import type { TopLevelDeclaration } from "../../go/file/declarations.js";
import type { SourceFile } from "../../go/file/source-file.js";
import { isWordCharacter } from "../../go/tokens.js";
import type { TextEdit } from "../../text/derived-text.js";
import type { Pattern, PatternVariant } from "../compile/model.js";
import { omissions } from "./prune-statements.js";
import type { Phrase, RequiredTokens } from "./required-tokens.js";
import { requiredTokensOf } from "./required-tokens.js";

/** A test for a whole file, before its declarations are told apart. */
export function mayPass(text: string, { phrases: [first] }: RequiredTokens): boolean {
  return !first || occurs(text, first);
}

function occurs(text: string, { regexp }: Phrase): boolean {
  regexp.lastIndex = 0;
  return regexp.test(text);
}

/** The declarations that pass one of the sieves, in order. */
export function selectDeclarations(document: SourceFile, sieves: readonly RequiredTokens[]): TopLevelDeclaration[] {
  const selected = new Set<TopLevelDeclaration>();
  for (const { phrases } of sieves) {
    const [first] = phrases;
    const candidates = first ? declarationsWith(document, first.regexp) : document.declarations;
    for (const declaration of candidates)
      if (hasPhrases(document.textOf(declaration), phrases)) selected.add(declaration);
  }
  return [...selected].sort((a, b) => a.start - b.start);
}

/** Names the stretches of a declaration that the parser need not see. */
export type Pruner = (declaration: TopLevelDeclaration) => TextEdit[];

/** None unless each match lies within one statement. `scoped` are the names whose declarations matter. */
export function prunerFor(
  document: SourceFile,
  variants: readonly PatternVariant[],
  scoped: readonly string[],
): Pruner | undefined {
  const reachesOut = (pattern: Pattern): boolean =>
    pattern.node.text === "{" ||
    (pattern.type === "variable" && pattern.metavariable.constraints.some(({ needs }) => needs === "declaration"));
  const anchors = variants.map((variant) =>
    variant.context === "expression" && !variant.patterns.some(reachesOut)
      ? requiredTokensOf(variant)[0]?.phrases[0]?.regexp
      : undefined,
  );
  if (anchors.includes(undefined)) return undefined;
  const searches = new Set(anchors as RegExp[]);
  return (declaration) => {
    const text = document.textOf(declaration);
    const keep: number[] = [];
    for (const regexp of searches) {
      regexp.lastIndex = 0;
      for (let hit = regexp.exec(text); hit; hit = regexp.exec(text)) {
        keep.push(hit.index);
        regexp.lastIndex = hit.index + 1;
      }
    }
    // Also with a number after them, which is how an import gives way.
    for (const name of new Set(scoped)) {
      for (let at = name ? text.indexOf(name) : -1; at >= 0; at = text.indexOf(name, at + 1)) {
        const mayDeclare = !isWordCharacter(text.charCodeAt(at - 1)) && !/[.a-zA-Z]/.test(text[at + name.length] ?? "");
        if (mayDeclare) keep.push(at);
      }
    }
    return omissions(
      document.text,
      declaration,
      keep.map((at) => declaration.start + at).sort((a, b) => a - b),
    );
  };
}

function declarationsWith(document: SourceFile, regexp: RegExp): TopLevelDeclaration[] {
  const found: TopLevelDeclaration[] = [];
  regexp.lastIndex = document.header.end;
  for (let hit = regexp.exec(document.text); hit; hit = regexp.exec(document.text)) {
    const declaration = document.declarationFrom(hit.index);
    if (!declaration) break;
    const isInside = declaration.start <= hit.index;
    if (isInside) found.push(declaration);
    regexp.lastIndex = isInside ? declaration.end : declaration.start;
  }
  return found;
}

/** Every phrase must occur, and a metavariable that several of them capture must have a name in common. */
function hasPhrases(text: string, phrases: readonly Phrase[]): boolean {
  if (!phrases.every((phrase) => occurs(text, phrase))) return false;
  return [...new Set(phrases.flatMap((phrase) => phrase.captures))].every((metavariable) => {
    const capturing = phrases.filter((phrase) => phrase.captures.includes(metavariable));
    const [first, ...others] =
      capturing.length > 1 ? capturing.flatMap((phrase) => namesIn(text, phrase, metavariable) ?? []) : [];
    return !first || [...first].some((name) => others.every((names) => names.has(name)));
  });
}

/** None if a comment hides one of them. */
function namesIn(text: string, { regexp, captures }: Phrase, metavariable: string): Set<string> | undefined {
  const names = new Set<string>();
  regexp.lastIndex = 0;
  for (let hit = regexp.exec(text); hit; hit = regexp.exec(text)) {
    const name = hit[captures.indexOf(metavariable) + 1];
    if (name === undefined) return undefined;
    names.add(name);
    regexp.lastIndex = hit.index + 1;
  }
  return names;
}
