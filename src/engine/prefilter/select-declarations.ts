// Chooses the top-level declarations that are worth parsing, by their text alone.
//
// With `var mu identifier`, this pattern has the phrases `<mu>.Unlock()` and `<mu>.Lock()`:
//
//     mu.Lock()      func a() { x.Lock(); f(); x.Unlock() }      selected
//     ...            func b() { x.Lock() }                       a phrase is missing
//     mu.Unlock()    func c() { x.Lock(); y.Unlock() }           no name fits both phrases
//
// A selected declaration need not match, but one that is left out never does.
import type { TopLevelDeclaration } from "../../go/file/declarations.js";
import type { SourceFile } from "../../go/file/source-file.js";
import { stringAndCommentSpans } from "../../go/tokens.js";
import { hasPhrase, occurrencesOf, type Phrase } from "./phrase.js";
import type { RequiredTokens } from "./required-tokens.js";

/** A quick test of a whole file, before its declarations are told apart: whether it has the most telling phrase. */
export function hasRarestPhrase(text: string, { phrases, texts }: RequiredTokens): boolean {
  const rarest = phrases[0];
  return texts.every((each) => text.includes(each)) && (!rarest || hasPhrase(text, rarest));
}

/** The declarations that have all the phrases of at least one of `choices`, in source order. */
export function selectDeclarations(file: SourceFile, choices: readonly RequiredTokens[]): TopLevelDeclaration[] {
  const selected = new Set<TopLevelDeclaration>();
  // The alternatives of a patch often share their rarest phrase.
  const byPhrase = new Map<string, TopLevelDeclaration[]>();
  const candidatesFor = (rarest: Phrase): TopLevelDeclaration[] => {
    const found = byPhrase.get(rarest.regexp.source) ?? declarationsWith(file, rarest);
    byPhrase.set(rarest.regexp.source, found);
    return found;
  };
  for (const tokens of choices) {
    const rarest = tokens.phrases[0];
    for (const declaration of rarest ? candidatesFor(rarest) : file.declarations) {
      if (selected.has(declaration)) continue;
      if (tokens.keyword !== undefined && declaration.keyword !== tokens.keyword) continue;
      if (hasTokens(file.textOf(declaration), tokens)) selected.add(declaration);
    }
  }
  return [...selected].sort((a, b) => a.start - b.start);
}

/** `text` is that of a declaration. */
export function hasTokens(text: string, { phrases, texts, hasQuotes }: RequiredTokens): boolean {
  if (!texts.every((each) => text.includes(each))) return false;
  return phrases.every((phrase) => hasPhrase(text, phrase)) && hasAllPhrases(codeOf(text, hasQuotes), phrases);
}

/** Searches the file as a whole, which is faster than to search each declaration. */
function declarationsWith(file: SourceFile, { regexp }: Phrase): TopLevelDeclaration[] {
  const found: TopLevelDeclaration[] = [];
  regexp.lastIndex = file.header.end;
  for (let hit = regexp.exec(file.text); hit; hit = regexp.exec(file.text)) {
    const declaration = file.declarationFrom(hit.index);
    if (!declaration) break;
    if (declaration.start <= hit.index) {
      found.push(declaration);
      regexp.lastIndex = declaration.end;
    } else {
      // The hit is in a comment above the declaration.
      regexp.lastIndex = declaration.start;
    }
  }
  return found;
}

/** A comment becomes a space, or a line end if it holds one. Strings are emptied, since those of tests often hold Go. */
function codeOf(text: string, keepsStrings: boolean): string {
  let result = "";
  let copiedTo = 0;
  for (const { start, end } of stringAndCommentSpans(text)) {
    const opener = text.charAt(start);
    if (opener !== "/" && keepsStrings) continue;
    result += text.slice(copiedTo, start);
    if (opener === "/") result += text.slice(start, end).includes("\n") ? "\n" : " ";
    else result += opener + opener;
    copiedTo = end;
  }
  return result + text.slice(copiedTo);
}

/** `text` has no comments. */
function hasAllPhrases(text: string, phrases: readonly Phrase[]): boolean {
  if (!phrases.every(({ exact }) => hasPhrase(text, exact))) return false;
  const metavariables = new Set(phrases.flatMap((phrase) => phrase.captures));
  return [...metavariables].every((metavariable) => hasCommonName(text, phrases, metavariable));
}

/** Whether some name can stand for the metavariable in all the phrases that capture it. */
function hasCommonName(text: string, phrases: readonly Phrase[], metavariable: string): boolean {
  const capturing = phrases.filter((phrase) => phrase.captures.includes(metavariable));
  if (capturing.length < 2) return true;

  const [first = [], ...others] = capturing.map((phrase) => capturedNames(text, phrase, metavariable));
  return [...first].some((name) => others.every((names) => names.has(name)));
}

/** The names that a phrase finds for a metavariable. */
function capturedNames(text: string, phrase: Phrase, metavariable: string): Set<string | undefined> {
  const group = phrase.captures.indexOf(metavariable) + 1;
  return new Set(occurrencesOf(phrase.exact, text).map((hit) => hit[group]));
}
