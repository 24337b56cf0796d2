// An example while patches are learnt from it. Each patch brings its old text nearer to its new one.
import { Lines } from "../../text/lines.js";
import { Alignment } from "../compare/alignment.js";
import { editsOf } from "../compare/edits.js";
import type { Code } from "../terms/code.js";
import { subtermsOf, type Term } from "../terms/term.js";
import { type Declaration, GoText, type OldPaths } from "./go-text.js";
import { pairDeclarations } from "./pair-declarations.js";

/** A declaration that was edited: as the patches so far leave it, and as it should become. */
export class EditedDeclaration {
  readonly alignment: Alignment;
  readonly oldSubterms: readonly Code[];
  readonly words: ReadonlySet<string>;

  constructor(
    readonly file: EditedFile,
    /** The old text. */
    readonly text: string,
    before: Code,
    after: Code,
  ) {
    this.alignment = new Alignment(before, after);
    this.oldSubterms = subtermsOf(before);
    this.words = wordsOf(before);
  }

  get newSubterms(): readonly Code[] {
    return subtermsOf(this.alignment.after);
  }

  get newWords(): ReadonlySet<string> {
    return newWordsOf(this.alignment.after);
  }
}

/** The old side of a file's edited declarations. */
export interface FileProgress {
  /** A file that holds these declarations and no others. */
  readonly excerpt: string;
  readonly declarations: readonly EditedDeclaration[];
}

export class EditedFile {
  progress: FileProgress;
  /** A file of the declarations that have no edit. */
  readonly untouched: string;
  /** Where the edits are that no patch can make: declarations that were added or deleted, or are too deep. */
  private readonly otherEdits: number[];

  /** `codeOf` reports the declarations that do not parse. */
  constructor(
    readonly path: string | undefined,
    before: GoText,
    readonly after: GoText,
    private readonly oldPaths: OldPaths,
    codeOf: (text: GoText, declaration: Declaration) => Code | undefined,
  ) {
    const { changed, same, added, deleted } = pairDeclarations(before.declarations, after.declarations);
    // Half-written code often looks like an added or a deleted declaration.
    for (const declaration of added) codeOf(after, declaration);
    for (const { declaration } of deleted) codeOf(before, declaration);
    this.otherEdits = [...added.map(({ start }) => start), ...deleted.map(({ offset }) => offset)];

    const edited = new Map<Declaration, EditedDeclaration>();
    for (const [old, fresh] of changed) {
      const newCode = codeOf(after, fresh);
      const oldCode = codeOf(before, old);
      if (!oldCode || !newCode) this.otherEdits.push(fresh.start);
      else if (oldCode.hash !== newCode.hash) edited.set(old, new EditedDeclaration(this, old.text, oldCode, newCode));
    }
    this.progress = { excerpt: before.excerpt([...edited.keys()]), declarations: [...edited.values()] };
    this.untouched = after.excerpt(same);
  }

  /** The progress that a patched excerpt stands for; none if declarations came or went. Throws a `SourceError`. */
  progressTo(excerpt: string): FileProgress | undefined {
    const text = new GoText(excerpt);
    if (text.declarations.length !== this.progress.declarations.length) return undefined;
    const declarations: EditedDeclaration[] = [];
    for (const [index, declaration] of text.declarations.entries()) {
      const earlier = this.progress.declarations[index];
      if (earlier?.text === declaration.text) {
        declarations.push(earlier);
        continue;
      }
      const code = text.codeOf(declaration, this.oldPaths);
      if (!code || !earlier) return undefined;
      declarations.push(new EditedDeclaration(this, declaration.text, code, earlier.alignment.after));
    }
    return { excerpt, declarations };
  }

  /** The line in the new text of each edit that is still to be made. */
  openEdits(): number[] {
    const lines = new Lines(this.after.text);
    const offsets = this.progress.declarations.flatMap(({ alignment }) => editsOf(alignment));
    return [...offsets, ...this.otherEdits].map((offset) => lines.lineOf(offset)).sort((a, b) => a - b);
  }
}

/** The names, literals and packages of a term. A pattern matches only code that has all of its words. */
export function wordsOf(term: Term): Set<string> {
  const isWord = ({ kind }: Term): boolean => kind === "Name" || kind === "Literal" || kind === "Package";
  return new Set(subtermsOf(term).flatMap((each) => (isWord(each) ? [each.text] : [])));
}

const wordsByCode = new WeakMap<Code, ReadonlySet<string>>();

function newWordsOf(code: Code): ReadonlySet<string> {
  const words = wordsByCode.get(code) ?? wordsOf(code);
  wordsByCode.set(code, words);
  return words;
}
