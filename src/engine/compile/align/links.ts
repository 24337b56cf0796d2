import { isBracketed, isList, separatorOf } from "../../../go/tree.js";
import { childrenOf, descendants, type Pattern, type SyntaxPattern } from "../model.js";
import { declaredNames, spreadsOut } from "./pattern-syntax.js";
import { Similarity } from "./similarity.js";

/**
 * The links between the two sides of a patch, as far as they are made, and the rules for what may be linked.
 * Of two linked patterns, the minus one is the "origin" and the plus one its "successor", which keeps its source text.
 */
export class Links {
  /** From the plus side to the minus side. */
  readonly origins = new Map<Pattern, Pattern>();
  /** From the minus side to the plus side. */
  readonly successors = new Map<Pattern, Pattern>();
  readonly similarity = new Similarity();
  /** All patterns of each side, in source order, a parent before its children. */
  readonly minusPatterns: readonly Pattern[];
  readonly plusPatterns: readonly Pattern[];

  constructor(minus: Pattern, plus: Pattern) {
    this.minusPatterns = descendants(minus);
    this.plusPatterns = descendants(plus);
  }

  hasOrigin(plus: Pattern): boolean {
    return this.origins.has(plus);
  }

  hasSuccessor(minus: Pattern): boolean {
    return this.successors.has(minus);
  }

  areBothFree(minus: Pattern, plus: Pattern): boolean {
    return !this.hasSuccessor(minus) && !this.hasOrigin(plus);
  }

  link(minus: Pattern, plus: Pattern): void {
    this.origins.set(plus, minus);
    this.successors.set(minus, plus);
  }

  /** Links two free patterns of one kind, unless the text of the first is no good start for the second. */
  linkIfCompatible(minus: Pattern, plus: Pattern): void {
    if (minus.type !== "syntax" || plus.type !== "syntax") return;
    if (minus.node.kind !== plus.node.kind || !this.areBothFree(minus, plus)) return;
    if (gainsOrLosesParameterName(minus, plus)) return;
    if (isList(plus.node) && this.takesLayoutOfPatch(minus, plus)) return;
    this.link(minus, plus);
  }

  /** Whether a list is better written anew than edited. */
  private takesLayoutOfPatch(minus: SyntaxPattern, plus: SyntaxPattern): boolean {
    const { kind } = plus.node;
    // Editing the elements can't turn `var a` into `var (a)`, nor `k :=` into `k =`.
    if (kind === "Entries") return isBracketed(minus.node) !== isBracketed(plus.node);
    if (kind === "RangeVariables") return minus.node.text !== plus.node.text;
    if (separatorOf(kind) !== "," || this.keepsAnElement(minus, plus)) return false;
    return this.movesIntoInnerList(minus, plus) || spreadsOut(minus, plus);
  }

  private keepsAnElement(minus: SyntaxPattern, plus: SyntaxPattern): boolean {
    const shapes = new Set(childrenOf(minus).map((element) => this.similarity.shape(element)));
    return childrenOf(plus).some((element) => shapes.has(this.similarity.shape(element)));
  }

  /** As from `f(...)` to `f(g(...))`: the line breaks go with the elements, to the inner list. */
  private movesIntoInnerList(minus: SyntaxPattern, plus: SyntaxPattern): boolean {
    const [first, second] = childrenOf(minus);
    return first?.type === "elision" && !second && this.similarity.overlap(first, plus);
  }
}

/** Such a parameter counts as a new one, because its list may need other brackets: `error`, but `(err error)`. */
function gainsOrLosesParameterName(minus: Pattern, plus: Pattern): boolean {
  const isParameter = plus.node.kind === "Field" && plus.node.parent?.kind !== "Fields";
  const isNamed = (parameter: Pattern): boolean => declaredNames(parameter).length > 0;
  return isParameter && isNamed(minus) !== isNamed(plus);
}
