// Decides, once for each patch, which parts of the plus side keep the source text of which parts of the minus side.
import { fieldName, isBracketed, isList, separatorOf, textOf } from "../../../go/tree.js";
import { type Alignment, childrenOf, descendants, type ListStep, type Pattern, type SyntaxPattern } from "../model.js";
import { planList } from "./list-steps.js";
import { Similarity } from "./similarity.js";

/** Beyond this many pairs of unlike patterns, only those in the same place are compared. */
const MAX_COMPARISONS = 40_000;

export function align(minus: Pattern, plus: Pattern): Alignment {
  const aligner = new Aligner(minus, plus);
  aligner.linkEqualParts();
  aligner.linkSimilarParts();
  aligner.linkByPlace(minus, plus);
  aligner.planBelow(plus);
  aligner.settleUnwrittenFields();
  return { origins: aligner.origins, steps: aligner.steps };
}

export class Aligner {
  readonly origins = new Map<Pattern, Pattern>();
  readonly heirs = new Map<Pattern, Pattern>();
  readonly steps = new Map<Pattern, readonly ListStep[]>();
  readonly similarity = new Similarity();
  readonly fresh: readonly Pattern[];
  private readonly old: readonly Pattern[];

  constructor(minus: Pattern, plus: Pattern) {
    this.old = descendants(minus);
    this.fresh = descendants(plus);
  }

  /** Context first, so that a `+` line that repeats it does not take its place. */
  linkEqualParts(): void {
    const byShape = new Map<number, Pattern[]>();
    for (const old of this.old.filter(isCompound)) {
      const shape = this.similarity.shape(old);
      byShape.set(shape, [...(byShape.get(shape) ?? []), old]);
    }
    for (const contextOnly of [true, false]) {
      for (const fresh of this.fresh.filter(isCompound)) {
        if (this.origins.has(fresh)) continue;
        const isFree = (old: Pattern): boolean => descendants(old).every((part) => !this.heirs.has(part));
        const twins = byShape.get(this.similarity.shape(fresh)) ?? [];
        const twin = twins.find((old) => (!contextOnly || old.offset === fresh.offset) && isFree(old));
        const parts = descendants(fresh);
        if (!twin || parts.some((part) => this.origins.has(part))) continue;
        for (const [index, old] of descendants(twin).entries()) this.link(old, parts[index] as Pattern);
      }
    }
  }

  linkSimilarParts(): void {
    const old = this.old.filter((pattern) => isCompound(pattern) && !this.heirs.has(pattern));
    const fresh = this.fresh.filter((pattern) => isCompound(pattern) && !this.origins.has(pattern));
    if (old.length * fresh.length > MAX_COMPARISONS) return;
    const pairs = old.flatMap((minus, i) =>
      fresh.flatMap((plus, j) => {
        const score = minus.node.kind === plus.node.kind ? this.similarity.score(minus, plus) : 0;
        // Between near equals, the one in the same run of changed lines wins, and then the one in the same place.
        return score > 0.5
          ? [{ minus, plus, score: score + (i === j ? 0.2 : 0) + (minus.hunk === plus.hunk ? 0.3 : 0) }]
          : [];
      }),
    );
    for (const { minus, plus } of pairs.sort((a, b) => b.score - a.score)) this.linkByPlace(minus, plus);
  }

  /** Links two patterns of one kind that are both still free. */
  linkByPlace(minus: Pattern | undefined, plus: Pattern | undefined): void {
    if (minus?.type !== "syntax" || plus?.type !== "syntax" || minus.node.kind !== plus.node.kind) return;
    if (this.heirs.has(minus) || this.origins.has(plus)) return;
    // A parameter that gains or loses its name is a new one: its list may need other brackets.
    const isParameter = plus.node.kind === "Field" && plus.node.parent?.kind !== "Fields";
    if (isParameter && (namesOf(minus).length === 0) !== (namesOf(plus).length === 0)) return;
    if (!isList(plus.node) || !this.isWrittenAnew(minus, plus)) this.link(minus, plus);
  }

  /** Links what is left by its place below a linked parent, and plans the edits of lists. */
  planBelow(plus: Pattern): void {
    if (plus.type !== "syntax") return;
    const minus = this.origins.get(plus);
    if (minus?.type === "syntax") {
      if (isList(plus.node)) this.steps.set(plus, planList(minus, plus, this));
      else for (const [slot, child] of plus.children.entries()) this.linkByPlace(minus.children[slot], child);
    }
    for (const child of childrenOf(plus)) this.planBelow(child);
  }

  /** A tag or type parameters that neither side writes are kept; where they would be lost, the source must have none. */
  settleUnwrittenFields(): void {
    const declared = new Set(this.fresh.flatMap(namesOf).map((name) => this.similarity.shape(name)));
    for (const minus of this.old) {
      if (minus.type !== "syntax") continue;
      const slot = minus.children.findIndex((child, index) => !child && isOptionalField(minus, index));
      if (slot < 0) continue;
      const heir = this.heirs.get(minus) as SyntaxPattern | undefined;
      const survives = namesOf(minus).some((name) => declared.has(this.similarity.shape(name)));
      if (!heir) minus.unwritten = survives ? undefined : "drop";
      else if (!heir.children[slot] && hasRoomFor(minus, heir)) minus.unwritten = "keep";
    }
  }

  private link(minus: Pattern, plus: Pattern): void {
    this.origins.set(plus, minus);
    this.heirs.set(minus, plus);
  }

  /** Whether a list takes the patch's layout: the patch spreads it out anew, or all its elements sink into another. */
  private isWrittenAnew(minus: SyntaxPattern, plus: SyntaxPattern): boolean {
    if (plus.node.kind === "Entries") return isBracketed(minus.node) !== isBracketed(plus.node);
    if (plus.node.kind === "RangeVariables") return minus.node.text !== plus.node.text;
    const kept = new Set(childrenOf(minus).map((element) => this.similarity.shape(element)));
    const keepsAny = childrenOf(plus).some((element) => kept.has(this.similarity.shape(element)));
    const [only, other] = childrenOf(minus);
    const sinks = only?.type === "elision" && !other && this.similarity.overlap(only, plus);
    return separatorOf(plus.node.kind) === "," && !keepsAny && (sinks || spreadsOut(minus, plus));
  }
}

/** Lists are linked only through their parents, and leaves need no link. */
function isCompound(pattern: Pattern): boolean {
  return pattern.type === "syntax" && pattern.children.length > 0 && !isList(pattern.node);
}

/** Whether the patch writes a list with an element a line where its minus side does not. */
export function spreadsOut(minus: Pattern, plus: Pattern): boolean {
  const startsOnNewLine = ({ node }: Pattern): boolean => /^.[ \t]*(?:\/\/.*)?\n/.test(textOf(node));
  return (
    separatorOf(plus.node.kind) === "," &&
    minus.offset !== plus.offset &&
    startsOnNewLine(plus) &&
    !startsOnNewLine(minus)
  );
}

export function isOptionalField({ node }: Pattern, slot: number): boolean {
  const name = fieldName(node.kind, slot);
  return name === "tag" || name === "typeParameters";
}

function namesOf(pattern: Pattern): Pattern[] {
  const { kind } = pattern.node;
  if (pattern.type !== "syntax") return [];
  if (kind === "Field" || kind === "ValueEntry") return [...childrenOf(pattern.children[0])];
  const name = pattern.children[kind === "Function" ? 1 : 0];
  return name && (kind === "Function" || kind === "TypeEntry") ? [name] : [];
}

function hasRoomFor(minus: SyntaxPattern, heir: SyntaxPattern): boolean {
  if (minus.node.kind === "Function") return !heir.children[0] || minus.children[0] !== undefined;
  if (minus.node.kind !== "Field") return true;
  return (
    namesOf(heir).length <= Math.max(1, namesOf(minus).length) && heir.node.parent?.kind === minus.node.parent?.kind
  );
}
