// Questions about names that concern a whole file. Each parses only the declarations whose spelling leaves a doubt.

import type { Span } from "../../text/span.js";
import { isQualifier } from "../names/roles.js";
import { Scopes } from "../names/scopes.js";
import { declaringSpellingsOf, nextWord, type Spelling, spellingsOf } from "../names/spellings.js";
import { namesDeclaredBy } from "../names/top-level.js";
import type { Node } from "../tree.js";
import type { TopLevelDeclaration } from "./declarations.js";
import type { SourceFile } from "./source-file.js";

/** Whether the file has `name.X` where no local hides `name`. */
export function usesPackage(file: SourceFile, name: string): boolean {
  const doubtful: TopLevelDeclaration[] = [];
  for (const declaration of declarationsWithWord(file, name)) {
    const qualifier = firstQualifier(name, file.text, declaration);
    if (!qualifier) continue;
    // A local hides nothing above its declaration.
    const above = { start: declaration.start, end: qualifier.start };
    if (!qualifier.mayFollowDot && !mayDeclare(name, file.text, above)) return true;
    doubtful.push(declaration);
  }
  // One use settles it, so the shortest go first.
  doubtful.sort((a, b) => a.end - a.start - (b.end - b.start));
  return doubtful.some((declaration) =>
    [...file.parse([declaration])].some((root) => packageUsesIn(new Scopes(root), name).length > 0),
  );
}

/** Each `name` of a `name.X` that no local hides. */
export function packageUsesIn({ mentions }: Scopes, name: string): Node[] {
  const unresolved = mentions.filter(({ node, local }) => node.text === name && !local).map(({ node }) => node);
  return unresolved.filter(isQualifier);
}

/** The declarations that may have a local of this name. */
export function declarationsNaming(file: SourceFile, name: string): TopLevelDeclaration[] {
  return [...declarationsWithWord(file, name)].filter((each) => mayDeclare(name, file.text, each));
}

/** The declaration that gives the package this name. */
export function topLevelDeclarationOf(file: SourceFile, name: string): TopLevelDeclaration | undefined {
  for (const declaration of declarationsWithWord(file, name)) {
    if (namesDeclaredBy(file.text, declaration).some(({ text }) => text === name)) return declaration;
  }
  return undefined;
}

/** The declarations that have this word, also in a string or comment. */
export function* declarationsWithWord(file: SourceFile, word: string): Generator<TopLevelDeclaration> {
  let at = nextWord(file.text, word, file.header.end);
  while (at >= 0) {
    const declaration = file.declarationFrom(at);
    if (!declaration) return;
    const isInside = declaration.start <= at;
    if (isInside) yield declaration;
    at = nextWord(file.text, word, isInside ? declaration.end : declaration.start);
  }
}

/** The first that can't follow a dot, if there is one. */
function firstQualifier(name: string, text: string, declaration: Span): Spelling | undefined {
  let doubtful: Spelling | undefined;
  for (const spelling of spellingsOf(name, text, declaration)) {
    if (!spelling.isQualifier) continue;
    if (!spelling.mayFollowDot) return spelling;
    doubtful ??= spelling;
  }
  return doubtful;
}

function mayDeclare(name: string, text: string, declaration: Span): boolean {
  return !declaringSpellingsOf(name, text, declaration).next().done;
}
