// An example while patches are learnt from it. Each patch brings its old text nearer to its new one.

import { unlessUnparsable } from "../../engine/names/unparsable.js";
import { nextWord } from "../../go/names/spellings.js";
import { textOf } from "../../go/tree.js";
import { Lines } from "../../text/lines.js";
import { memoized } from "../../text/maps.js";
import { Alignment } from "../compare/alignment.js";
import { editsOf } from "../compare/edits.js";
import type { Code } from "../terms/code.js";
import { wordsOf } from "../terms/indexes.js";
import { type Declaration, GoText, type OldPaths } from "./go-text.js";
import { pairDeclarations } from "./pair-declarations.js";

/** A declaration that was edited: as the patches so far leave it, and as it should become. */
export interface EditedDeclaration {
  readonly file: EditedFile;
  /** The old text. */
  readonly text: string;
  readonly alignment: Alignment;
  /** Those of the old code. */
  readonly words: ReadonlySet<string>;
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
  private readonly same: readonly Declaration[];
  /** Where the edits are that no patch can make: declarations that were added or deleted, or are too deep. */
  private readonly otherEdits: number[];

  /** `codeOf` reports the declarations that do not parse. */
  constructor(
    readonly path: string | undefined,
    readonly before: GoText,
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
      else if (oldCode.hash !== newCode.hash) edited.set(old, this.compared(old, oldCode, newCode));
    }
    this.progress = { excerpt: before.excerpt([...edited.keys()]), declarations: [...edited.values()] };
    this.untouched = after.excerpt(same);
    this.same = same;
  }

  /** The declarations without an edit that have all these words, and may name all these packages, given as in terms. */
  untouchedWith(words: readonly string[], packages: readonly string[]): EditedDeclaration[] {
    const hasWords = (text: string): boolean => words.every((word) => nextWord(text, word, 0) >= 0);
    if (!hasWords(this.untouched)) return [];
    const hasPackages = (declaration: Declaration): boolean => {
      const paths = this.after.importsNamedIn(declaration).map(({ path }) => this.oldPaths.get(path) ?? path);
      return packages.every((path) => paths.includes(path));
    };
    return this.same.filter((each) => hasWords(each.text) && hasPackages(each)).flatMap(this.asLeftAlone);
  }

  private readonly asLeftAlone = memoized((declaration: Declaration): EditedDeclaration[] => {
    const code = unlessUnparsable(() => this.after.codeOf(declaration, this.oldPaths));
    return code ? [this.compared(declaration, code, code)] : [];
  });

  get packageName(): string | undefined {
    return this.after.header.packageName?.text;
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
      if (!earlier) return undefined;
      const { after } = earlier.alignment;
      const isDone = declaration.text === textOf(after.node) && text.namesSamePackages(this.after, declaration);
      const code = isDone ? after : text.codeOf(declaration, this.oldPaths);
      if (!code) return undefined;
      declarations.push(this.compared(declaration, code, after));
    }
    return { excerpt, declarations };
  }

  /** The line in the new text of each edit that is still to be made. */
  openEdits(): number[] {
    const lines = new Lines(this.after.text);
    const offsets = this.progress.declarations.flatMap(({ alignment }) => editsOf(alignment));
    return [...offsets, ...this.otherEdits].map((offset) => lines.lineOf(offset)).sort((a, b) => a - b);
  }

  private compared({ text }: Declaration, before: Code, after: Code): EditedDeclaration {
    return { file: this, text, alignment: new Alignment(before, after), words: wordsOf(before) };
  }
}
