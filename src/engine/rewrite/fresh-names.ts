import type { TopLevelDeclaration } from "../../go/file/declarations.js";
import type { SourceFile } from "../../go/file/source-file.js";
import { tokenize } from "../../go/tokens.js";
import { memoized } from "../../text/maps.js";
import type { PatternVariant } from "../compile/model.js";
import type { PatternMatch } from "../match/model.js";

/** The names that one top-level declaration, or a whole file, uses. */
interface UsedNames {
  readonly names: Set<string>;
  /** For a base such as `v`, a number below which all are used. Without it, the nth match would try n names. */
  readonly firstUnused: Map<string, number>;
}

/** Finds names for `fresh("v")` in one file: the first of `v`, `v2`, `v3` that the code around a match does not use. */
export class FreshNames {
  /** Without a declaration, for the whole file. */
  private readonly usedIn = memoized((declaration: TopLevelDeclaration | undefined): UsedNames => {
    const tokens = tokenize(this.file.text, declaration?.start, declaration?.end);
    return { names: new Set(tokens.map((token) => token.text)), firstUnused: new Map() };
  });

  constructor(private readonly file: SourceFile) {}

  /** The first name that is neither used around the match nor `reserved`. It stays available until it is spent. */
  find(base: string, match: PatternMatch, reserved: ReadonlySet<string>): string {
    const { names, firstUnused } = this.usedAround(match);
    const numbered = (number: number): string => (number === 1 ? base : `${base}${number}`);

    let number = firstUnused.get(base) ?? 1;
    while (names.has(numbered(number))) number++;
    firstUnused.set(base, number);
    // What is reserved for this match may be free for the next, so this part of the search is not remembered.
    while (names.has(numbered(number)) || reserved.has(numbered(number))) number++;
    return numbered(number);
  }

  spend(name: string, match: PatternMatch): void {
    this.usedAround(match).names.add(name);
  }

  /** A match that adds a top-level declaration may declare the name there, so the whole file counts. */
  private usedAround(match: PatternMatch): UsedNames {
    return this.usedIn(addsDeclarations(match.variant) ? undefined : this.file.declarationFrom(match.start));
  }
}

function addsDeclarations({ context, minus, plus }: PatternVariant): boolean {
  if (context !== "declarations" || minus.type !== "syntax" || plus.type !== "syntax") return false;
  return plus.children.length > minus.children.length;
}
