import { SourceError } from "../../diagnostics/diagnostic.js";
import { escapeRegExp } from "../../text/regexp.js";
import type { TopLevelDeclaration } from "../file/declarations.js";
import { SourceFile } from "../file/source-file.js";
import { codeAt, isWordCharacter, stringAndCommentSpans } from "../tokens.js";
import { fieldNameOf, walk } from "../tree.js";
import { namesDeclaredBy, Scopes } from "./scope.js";

/** How a name occurs in the code of one declaration, other than after a dot. */
interface Mentions {
  readonly declaration: TopLevelDeclaration;
  /** As in `name.X`. */
  readonly qualifies: boolean;
  /** Otherwise, which is how a declaration of it looks. */
  readonly standsAlone: boolean;
}

/** Whether the file refers to a package of this name. Parses only where the name might be shadowed. */
export function usesPackage(document: SourceFile, name: string): boolean {
  const doubtful: TopLevelDeclaration[] = [];
  for (const { declaration, qualifies, standsAlone } of mentionsOf(document, name)) {
    if (qualifies && !standsAlone) return true;
    if (qualifies) doubtful.push(declaration);
  }
  for (const root of document.parse(doubtful)) {
    const scopes = new Scopes(root);
    let isUsed = false;
    walk(root, (node) => {
      isUsed ||=
        node.text === name &&
        node.parent?.kind === "Selector" &&
        fieldNameOf(node) === "operand" &&
        !scopes.isLocal(name, node);
    });
    if (isUsed) return true;
  }
  return false;
}

/** The declarations in which something may be declared under this name. */
export function declarationsNaming(document: SourceFile, name: string): TopLevelDeclaration[] {
  return [...mentionsOf(document, name)].filter(({ standsAlone }) => standsAlone).map(({ declaration }) => declaration);
}

export function declaresAtTopLevel(document: SourceFile, name: string): boolean {
  const mayDeclare = ({ start, keyword }: TopLevelDeclaration): boolean =>
    keyword !== "func" || codeAt(document.text, start + 4)?.text === name;
  const candidates = declarationsNaming(document, name).filter(mayDeclare);
  return [...document.parse(candidates)].some((node) => namesDeclaredBy(node).includes(name));
}

const known = new WeakMap<readonly string[], Map<string, ReadonlySet<string | undefined>>>();

/** The packages of those files that declare a name at top level. A file that is not Go declares nothing. */
export function packagesDeclaring(texts: readonly string[], name: string): ReadonlySet<string | undefined> {
  const byName = known.get(texts) ?? new Map<string, ReadonlySet<string | undefined>>();
  known.set(texts, byName);
  const packageDeclaring = (text: string): (string | undefined)[] => {
    try {
      const document = new SourceFile(text.replace(/^\ufeff/, ""));
      return declaresAtTopLevel(document, name) ? [document.header.packageName?.text] : [];
    } catch (error) {
      if (error instanceof SourceError) return [];
      throw error;
    }
  };
  // Only where it follows a keyword or a comma, or starts a line, and no dot follows.
  const word = escapeRegExp(name);
  const mayDeclare = new RegExp(`${word}(?<=(?:func|var|const|type|[,(;\\n])[ \\t]*${word})(?![\\w.])`);
  const packages = byName.get(name) ?? new Set(texts.filter((text) => mayDeclare.test(text)).flatMap(packageDeclaring));
  byName.set(name, packages);
  return packages;
}

function* mentionsOf(document: SourceFile, name: string): Generator<Mentions> {
  const { text } = document;
  for (let at = nextWord(text, name, document.header.end); at >= 0; ) {
    const declaration = document.declarationFrom(at);
    if (!declaration) return;
    let [qualifies, standsAlone] = [false, false];
    // All before this offset is known to be code, or is inside the string or comment that ends here.
    let scanned = declaration.start;
    for (; at >= 0 && at < declaration.end; at = nextWord(text, name, at + 1)) {
      const isQualifier = (text[at + name.length] === "." ? "." : codeAt(text, at + name.length)?.text) === ".";
      const followsDot = text[at - 1] === "." && text[at - 2] !== ".";
      if (at < scanned || followsDot || (isQualifier ? qualifies : standsAlone)) continue;
      scanned = Math.max(at, stringAndCommentSpans(text, scanned, at).at(-1)?.end ?? 0);
      if (scanned > at) continue;
      if (isQualifier) qualifies = true;
      else standsAlone = true;
    }
    if (qualifies || standsAlone) yield { declaration, qualifies, standsAlone };
  }
}

/** The next place from `from` on where `word` stands as a whole word; -1 if there is none. */
function nextWord(text: string, word: string, from: number): number {
  let at = word === "" ? -1 : text.indexOf(word, from);
  while (at >= 0 && (isWordCharacter(text.charCodeAt(at - 1)) || isWordCharacter(text.charCodeAt(at + word.length)))) {
    at = text.indexOf(word, at + 1);
  }
  return at;
}
