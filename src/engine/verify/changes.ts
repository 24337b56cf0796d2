// Describes a match by what it can affect.
//
//     var limit = count("limit")       a match here declares `limit`, and the whole module may notice
//     func f() {
//         n := count("n")              one here declares `n`, and is local: only `f` can notice
import { packageNameOf } from "../../go/imports/paths.js";
import { looksDeclared, spellingsOf } from "../../go/names/spellings.js";
import { namesDeclaredBy } from "../../go/names/top-level.js";
import { PREDECLARED } from "../../go/names/universe.js";
import { type Outline, outline, skipBrackets } from "../../go/outline.js";
import { codeAt, isName, lineEnd, lineStart, opensBracket } from "../../go/tokens.js";
import { spanOfRange } from "../../text/lines.js";
import { contains, type Span } from "../../text/span.js";
import type { Match } from "../api.js";
import { compiledPatchOf } from "../patches.js";
import type { Change } from "./model.js";
import { wordsOf } from "./words.js";

/** A top-level declaration of a file as it was given. */
export interface Area extends Outline {
  readonly body: Span | undefined;
}

export function areaOf(text: string, declaration: Outline): Area {
  return { ...declaration, body: declaration.keyword === "func" ? bodyOf(text, declaration) : undefined };
}

/** `area` is the declaration that the match starts in; none in the header. */
export function changeOf(match: Match, file: { path: string; text: string }, area: Area | undefined): Change {
  const span = spanOfRange(match.range);
  const isLocal = area?.body !== undefined && contains(area.body, span);
  const newWords = wordsOf(match.replacement ?? "");
  const headers = compiledPatchOf(match.patch).rule.map(({ fileHeader }) => fileHeader);
  const added = headers.flatMap(({ addedImports }) => addedImports);
  const needed = added.filter(({ path, qualifiers }) => {
    return !area || [...qualifiers, packageNameOf(path)].some((name) => newWords.has(name));
  });
  const words = new Set([...wordsOf(match.text), ...newWords]);
  const qualifier = qualifierBefore(span.start, file.text);
  const [before = [], after = before] = isLocal
    ? localsDeclaredBy(match, file.text)
    : [namesAffectedBy(match, file.text, area)];
  return {
    path: file.path,
    area: areaKey(file.path, area),
    span,
    match,
    isLocal,
    code: `${qualifier}${match.text}\n${qualifier}${match.replacement ?? ""}`,
    words,
    uses: [...words].filter((word) => !before.includes(word) || !after.includes(word)),
    declares: new Set([...before, ...after]),
    owner: area && !isLocal ? ownerAt(span.start, file.text, area) : undefined,
    changesImports: added.length > 0 || headers.some(({ imports }) => imports.some(({ isChanged }) => isChanged)),
    imports: needed.map(({ path }) => path),
  };
}

export function areaKey(path: string, area: Span | undefined): string {
  return `${area?.start ?? "header"} ${path}`;
}

/** `store.` in `store.New`, at `New`; empty if no dot stands there. */
function qualifierBefore(offset: number, text: string): string {
  if (text[offset - 1] !== ".") return "";
  return /[\p{L}\p{Nd}_]*\.$/u.exec(text.slice(lineStart(text, offset), offset))?.[0] ?? "";
}

/** What is between the braces that end a function. */
function bodyOf(text: string, { start, end }: Span): Span | undefined {
  let token = codeAt(text, start);
  while (token && token.start < end) {
    const next = opensBracket(token) ? skipBrackets(text, token.start, end) : token.end;
    if (next === end) return token.text === "{" ? { start: token.end, end: end - 1 } : undefined;
    token = codeAt(text, next);
  }
  return undefined;
}

/** The variables that the lines of a match declare: before it, and after it. */
function localsDeclaredBy({ range, text: old, replacement = "" }: Match, text: string): string[][] {
  const before = text.slice(lineStart(text, range.start.index), range.start.index);
  const after = text.slice(range.end.index, lineEnd(text, range.end.index));
  return [old, replacement].map((middle) => {
    const lines = before + middle + after;
    return [...wordsOf(before + middle)].filter((name) => {
      return [...spellingsOf(name, lines, { start: 0, end: lines.length })].some((each) => looksDeclared(lines, each));
    });
  });
}

function namesAffectedBy(
  { range, text: old, replacement = "" }: Match,
  text: string,
  area: Area | undefined,
): string[] {
  const isRename = isName(old) && isName(replacement);
  if (!area) return isRename ? [old, replacement] : [];
  const names = namesAround(range.start.index, text, area);
  if (area.keyword === "type") {
    // Fields and methods of interfaces are declared here too.
    const [oldWords, newWords] = [wordsOf(old), wordsOf(replacement)];
    const differing = [...oldWords, ...newWords].filter((word) => oldWords.has(word) !== newWords.has(word));
    const members = [...differing, ...memberNamesBefore(range.start.index, text)];
    return [...names, ...members.filter((word) => !PREDECLARED.has(word))];
  }
  // `int32` to `int64` in a signature changes a type, and renames nothing.
  if (isRename && PREDECLARED.has(old) && !names.includes(old)) return names;
  if (isRename) return names.includes(old) || area.keyword === "func" ? [...names, old, replacement] : names;
  // A match of whole declarations, or of the entries of a group, may bring others and rename these.
  const asDeclarations = (code: string): string =>
    range.start.index > area.start ? `${area.keyword} (${code}\n)` : code;
  const isWhole = range.start.index === area.start || names.some((name) => old.startsWith(name));
  return isWhole ? [...names, ...[old, replacement].map(asDeclarations).flatMap(namesOfDeclarations)] : names;
}

/** The fields or the method whose type an offset lies in: `A` and `B` in `struct{ A, B []int }`, at `int`. */
function memberNamesBefore(offset: number, text: string): string[] {
  const member = text.slice(lineStart(text, offset), offset).split(/[{;]/).at(-1) ?? "";
  const [names = ""] = /^\s*[\p{L}\p{Nd}_]+(?:,\s*[\p{L}\p{Nd}_]+)*/u.exec(member) ?? [];
  return [...wordsOf(names)];
}

/** The names of the declaration around an offset; in a group, those of its entry. */
function namesAround(offset: number, text: string, declaration: Outline): string[] {
  const method = methodNameOf(text, declaration);
  if (method) return [method];
  const names = namesDeclaredBy(text, declaration);
  const entryStart = lineStart(text, (names.findLast(({ start }) => start <= offset) ?? names[0])?.start ?? 0);
  return names.filter(({ start }) => lineStart(text, start) === entryStart).map((name) => name.text);
}

function namesOfDeclarations(code: string): string[] {
  return outline(code).flatMap(
    (each) => methodNameOf(code, each) ?? namesDeclaredBy(code, each).map(({ text }) => text),
  );
}

function ownerAt(offset: number, text: string, area: Area): string | undefined {
  if (area.keyword === "type") return namesAround(offset, text, area)[0];
  const receiver = receiverOf(text, area);
  if (!receiver) return undefined;
  // The last word before the type parameters: `Cache` in `(c *Cache[K, V])`.
  const [withoutParameters = ""] = text.slice(receiver.start, receiver.end).split("[");
  return [...wordsOf(withoutParameters)].at(-1);
}

function methodNameOf(text: string, declaration: Outline): string | undefined {
  const receiver = receiverOf(text, declaration);
  return receiver && codeAt(text, receiver.end)?.text;
}

function receiverOf(text: string, { start, end, keyword }: Outline): Span | undefined {
  const open = keyword === "func" ? codeAt(text, start + keyword.length) : undefined;
  return open?.text === "(" ? { start: open.start, end: skipBrackets(text, open.start, end) } : undefined;
}
