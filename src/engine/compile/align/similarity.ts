import { isList } from "../../../go/tree.js";
import { memoized } from "../../../text/maps.js";
import { bindingKeyOf, childrenOf, type Pattern, type SyntaxPattern } from "../model.js";
import { documentedNames } from "./pattern-syntax.js";

// What two patterns score for each thing that they have in common. A "capture" is a metavariable or an elision.

/** The unit: the same name, literal or metavariable in the same position. */
const SAME_LEAF = 1;
/** An elision stands for any amount of code, with comments and line breaks worth keeping. */
const SAME_ELISION = 3;
/** Next to nothing: all calls without arguments have one. */
const SAME_EMPTY_LIST = 0.1;
/** A context line is the very same text on both sides, which outweighs any likeness by chance. */
const SAME_CONTEXT = 10;
/** The same capture in another position: a little less than in the same one. */
const SHARED_CAPTURE = 0.9;

/** Compares the patterns of the two sides. Remembers its answers, since it is asked about each pair many times. */
export class Similarity {
  private readonly shapesBySpelling = new Map<string, number>();

  /** A number that is equal for patterns that are spelt alike, but for spacing and comments. */
  readonly shape = memoized((pattern: Pattern): number => {
    const spelling = bindingKeyOf(pattern) ?? this.spellingOf(pattern);
    const shape = this.shapesBySpelling.get(spelling) ?? this.shapesBySpelling.size;
    this.shapesBySpelling.set(spelling, shape);
    return shape;
  });

  /** The shapes of the captures in a pattern, at any depth. */
  private readonly capturesIn = memoized((pattern: Pattern): ReadonlySet<number> => {
    if (pattern.type !== "syntax") return new Set([this.shape(pattern)]);
    return new Set(childrenOf(pattern).flatMap((child) => [...this.capturesIn(child)]));
  });

  /** For a minus pattern, its score against each plus pattern. */
  private readonly scoresOf = memoized((minus: Pattern) => memoized((plus: Pattern) => this.computeScore(minus, plus)));

  areAlike(minus: Pattern, plus: Pattern): boolean {
    return this.shape(minus) === this.shape(plus);
  }

  /** Whether both use the same capture, or one contains the other: `x` and `&x`, or `f(x)` and `g(x)`. */
  overlap(minus: Pattern, plus: Pattern): boolean {
    return this.shareCapture(minus, plus) || this.contains(plus, minus) || this.contains(minus, plus);
  }

  /** Whether both are declarations, entries or fields of a struct, and have a name in common. */
  declareSameName(minus: Pattern, plus: Pattern): boolean {
    const plusNames = documentedNames(plus);
    return documentedNames(minus).some((name) => plusNames.some((other) => this.areAlike(name, other)));
  }

  /** How much of `minus` is found again in `plus`. `f(x, 1)` scores 2 against `g(1, x)`, and 0 against `g(2)`. */
  score(minus: Pattern, plus: Pattern): number {
    return this.scoresOf(minus)(plus);
  }

  private spellingOf(pattern: Pattern): string {
    const { kind, text } = pattern.node;
    const children = pattern.type === "syntax" ? pattern.children : [];
    const childShapes = children.map((child) => child && this.shape(child));
    // One result means the same with and without parentheses.
    return `${kind} ${kind === "Results" ? "" : text} ${childShapes.join()}`;
  }

  private computeScore(minus: Pattern, plus: Pattern): number {
    const isLeaf = childrenOf(minus).length === 0;
    // Only leaves and lists have a first token of their own. Any other node gets the bonus through its children.
    const bonus = (isLeaf || isList(minus.node)) && isSameContext(minus, plus) ? SAME_CONTEXT : 0;
    if (isLeaf && this.areAlike(minus, plus)) return bonus + weightOfLeaf(minus);

    const atLeast = this.shareCapture(minus, plus) ? SHARED_CAPTURE : 0;
    if (minus.type !== "syntax" || plus.type !== "syntax" || minus.node.kind !== plus.node.kind) return atLeast;
    const inCommon = isList(minus.node) ? this.scoreElements(minus, plus) : this.scoreFields(minus, plus);
    return bonus + Math.max(atLeast, inCommon);
  }

  /** Each element counts with the one that it resembles most, wherever that stands. */
  private scoreElements(minus: SyntaxPattern, plus: SyntaxPattern): number {
    let sum = 0;
    for (const element of childrenOf(minus)) {
      const scores = childrenOf(plus).map((other) => this.score(element, other));
      sum += Math.max(0, ...scores);
    }
    return sum;
  }

  private scoreFields(minus: SyntaxPattern, plus: SyntaxPattern): number {
    let sum = 0;
    for (const [slot, minusField] of minus.children.entries()) {
      const plusField = plus.children[slot];
      if (minusField && plusField) sum += this.score(minusField, plusField);
    }
    return sum;
  }

  private contains(outer: Pattern, inner: Pattern): boolean {
    return childrenOf(outer).some((child) => this.areAlike(child, inner) || this.contains(child, inner));
  }

  private shareCapture(minus: Pattern, plus: Pattern): boolean {
    const plusCaptures = this.capturesIn(plus);
    return [...this.capturesIn(minus)].some((shape) => plusCaptures.has(shape));
  }
}

/** Whether both start at the same character of the patch. What the patch does not spell out has a negative offset. */
function isSameContext(minus: Pattern, plus: Pattern): boolean {
  return minus.patchOffset === plus.patchOffset && minus.patchOffset >= 0 && minus.node.kind === plus.node.kind;
}

function weightOfLeaf(leaf: Pattern): number {
  if (leaf.type === "elision") return SAME_ELISION;
  return isList(leaf.node) ? SAME_EMPTY_LIST : SAME_LEAF;
}
