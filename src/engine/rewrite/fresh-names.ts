import type { TopLevelDeclaration } from "../../go/file/declarations.js";
import type { SourceFile } from "../../go/file/source-file.js";
import { roleOfName } from "../../go/names/roles.js";
import { tokenize } from "../../go/tokens.js";
import type { Node } from "../../go/tree.js";
import { memoized } from "../../text/maps.js";
import type { Pattern, PatternVariant } from "../compile/model.js";
import { descendants } from "../compile/model.js";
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

  constructor(
    private readonly file: SourceFile,
    private readonly packageDeclares: (name: string) => boolean,
  ) {}

  /** The first name that is neither used around the match nor `reserved`. It stays available until it is spent. */
  find(base: string, match: PatternMatch, reserved: ReadonlySet<string>): string {
    const { names, firstUnused } = this.usedAround(match);
    const numbered = (number: number): string => (number === 1 ? base : `${base}${number}`);

    // A name at top level must also differ from those that the other files of the package declare.
    const isTopLevel = addsDeclarations(match.variant);
    const isUsed = (name: string): boolean => names.has(name) || (isTopLevel && this.packageDeclares(name));

    let number = firstUnused.get(base) ?? 1;
    while (isUsed(numbered(number))) number++;
    firstUnused.set(base, number);
    // What is reserved for this match may be free for the next, so this part of the search is not remembered.
    while (isUsed(numbered(number)) || reserved.has(numbered(number))) number++;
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

/** Whether the plus side may declare a name at top level that the minus side does not: a function, say, or an entry. */
function addsDeclarations({ context, minus, plus }: PatternVariant): boolean {
  if (context !== "declarations" && context !== "entries") return false;
  const declared = (side: Pattern): string[] =>
    descendants(side).flatMap(({ node }) => (isTopLevelName(node) ? [node.text] : []));
  const before = declared(minus);
  return declared(plus).some((name) => !before.includes(name));
}

function isTopLevelName(node: Node): boolean {
  if (node.kind !== "Name" || roleOfName(node) !== "declares") return false;
  const declarer = node.parent?.kind === "Names" ? node.parent.parent : node.parent;
  if (declarer?.kind === "Function") return true;
  const isEntry = declarer?.kind === "ValueEntry" || declarer?.kind === "TypeEntry";
  return isEntry && declarer.parent?.parent?.parent === undefined;
}
