import type { TopLevelDeclaration } from "../../go/file/declarations.js";
import type { SourceFile } from "../../go/file/source-file.js";
import { append } from "../../text/maps.js";
import { itemAt } from "../../text/required.js";
import { type Span, touches } from "../../text/span.js";
import type { CompiledPatch } from "../compile/model.js";
import type { Footprint } from "./footprints.js";

/** The footprints of all matches in one file, with their spans in the file as it was read. */
export class Trail {
  /** In the order in which the matches were applied. */
  readonly all: Footprint[] = [];
  /** Those that have matched, in order. */
  readonly patches: CompiledPatch[] = [];
  private readonly byDeclaration = new Map<number, Footprint[]>();

  constructor(private readonly code: SourceFile) {}

  /** Call it before the patch's replacements are made, since the footprints have the spans of that text. */
  add(patch: CompiledPatch, footprints: readonly Footprint[]): void {
    this.patches.push(patch);
    for (const footprint of footprints) {
      const { start, end } = this.code.originOf(footprint);
      const atOrigin = { ...footprint, start, end };
      this.all.push(atOrigin);
      for (const declaration of this.declarationsAt(atOrigin)) append(this.byDeclaration, declaration.start, atOrigin);
    }
  }

  /** Those in the top-level declarations that spans of the file as it was read touch. */
  around(origins: readonly Span[]): readonly Footprint[] {
    const declarations = new Set(origins.flatMap((origin) => this.declarationsAt(origin)));
    const lists = [...declarations].map(({ start }) => this.byDeclaration.get(start) ?? []);
    return lists.length === 1 ? itemAt(lists, 0) : [...new Set(lists.flat())];
  }

  /**
   * The match that most likely caused a problem with `name`. `clues` are spans of the file as it was read, the most
   * telling first. Of several matches at a clue, the last one that wrote or dropped the name is taken. One that
   * did both has only passed it on, and comes second.
   */
  blame(name: string, clues: readonly Span[]): Footprint | undefined {
    const hasName = ({ written, dropped }: Footprint): boolean => written.includes(name) || dropped.includes(name);
    const changesName = ({ written, dropped }: Footprint): boolean => written.includes(name) !== dropped.includes(name);
    const nearby = this.around(clues);
    for (const clue of clues) {
      const atClue = nearby.filter((footprint) => touches(footprint, clue));
      const culprit = atClue.findLast(changesName) ?? atClue.findLast(hasName) ?? atClue.at(-1);
      if (culprit) return culprit;
    }
    return nearby.find(hasName) ?? nearby.at(-1) ?? this.all.findLast(hasName) ?? this.all.at(-1);
  }

  /** Also those that the span only touches. */
  private declarationsAt({ start, end }: Span): TopLevelDeclaration[] {
    return this.code.original.declarationsIn({ start: start - 1, end: end + 1 });
  }
}
