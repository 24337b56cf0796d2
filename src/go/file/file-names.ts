// Questions about names that concern a whole file. Each parses only the declarations whose spelling leaves a doubt.
import type { Span } from "../../text/span.js";
import { Scopes } from "../names/scopes.js";
import { declaringSpellingsOf, nextWord, type Spelling, spellingsOf } from "../names/spellings.js";
import { namesDeclaredBy } from "../names/top-level.js";
import { fieldNameOf, type Node } from "../tree.js";
import type { TopLevelDeclaration } from "./declarations.js";
import type { SourceFile } from "./source-file.js";

/** Whether the file has `name.X` where no local hides `name`. */
export function usesPackage(file: SourceFile, name: string): boolean {
  const doubtful: TopLevelDeclaration[] = [];
  for (const declaration of declarationsWithWord(file, name)) {
    const qualifier = firstQualifier(name, file.text, declaration);
    if (!qualifier) continue;
    if (!qualifier.mayFollowDot && !mayDeclare(name, file.text, declaration)) return true;
    doubtful.push(declaration);
  }
  for (const root of file.parse(doubtful)) {
    if (packageUsesIn(new Scopes(root), name).length > 0) return true;
  }
  return false;
}

/** Each `name` of a `name.X` that no local hides. */
export function packageUsesIn({ mentions }: Scopes, name: string): Node[] {
  const unresolved = mentions.filter(({ node, local }) => node.text === name && !local).map(({ node }) => node);
  return unresolved.filter((node) => node.parent?.kind === "Selector" && fieldNameOf(node) === "operand");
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

function firstQualifier(name: string, text: string, declaration: Span): Spelling | undefined {
  for (const spelling of spellingsOf(name, text, declaration)) {
    if (spelling.isQualifier) return spelling;
  }
  return undefined;
}

function mayDeclare(name: string, text: string, declaration: Span): boolean {
  return !declaringSpellingsOf(name, text, declaration).next().done;
}
