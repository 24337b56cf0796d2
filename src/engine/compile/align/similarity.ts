import { isList } from "../../../go/tree.js";
import { bindingKeyOf, childrenOf, type Pattern } from "../model.js";

/** Weights, relative to 1 for a name, literal or metavariable that two patterns have in the same place. */
const SAME_ELISION = 3;
const SAME_CONTEXT = 10;
const CONTAINED = 0.9;

/** Compares the patterns of the two sides. */
export class Similarity {
  private readonly shapes = new Map<string, number>();
  private readonly shapeOf = new Map<Pattern, number>();
  private readonly contents = new Map<Pattern, ReadonlySet<number>>();
  private readonly scores = new Map<Pattern, Map<Pattern, number>>();

  /** A number that is equal for patterns that are spelt alike. */
  shape(pattern: Pattern): number {
    let shape = this.shapeOf.get(pattern);
    if (shape === undefined) {
      const { kind, text } = pattern.node;
      const children = pattern.type === "syntax" ? pattern.children.map((child) => child && this.shape(child)) : [];
      const key = bindingKeyOf(pattern) ?? `${kind} ${kind === "Results" ? "" : text} ${children.join()}`;
      shape = this.shapes.get(key) ?? this.shapes.size;
      this.shapes.set(key, shape);
      this.shapeOf.set(pattern, shape);
    }
    return shape;
  }

  /** Whether one holds the other, or both hold a metavariable or an elision. */
  overlap(minus: Pattern, plus: Pattern): boolean {
    const holds = (outer: Pattern, inner: Pattern): boolean =>
      childrenOf(outer).some((child) => this.shape(child) === this.shape(inner) || holds(child, inner));
    return this.sharesHole(minus, plus) || holds(plus, minus) || holds(minus, plus);
  }

  /** How much of `minus` stands in the same place in `plus`. */
  score(minus: Pattern, plus: Pattern): number {
    const row = this.scores.get(minus) ?? new Map<Pattern, number>();
    this.scores.set(minus, row);
    const score = row.get(plus) ?? this.compute(minus, plus);
    row.set(plus, score);
    return score;
  }

  private compute(minus: Pattern, plus: Pattern): number {
    const isAlike = this.shape(minus) === this.shape(plus);
    const isLeaf = childrenOf(minus).length === 0;
    const isContext = minus.offset === plus.offset && minus.offset >= 0 && minus.node.kind === plus.node.kind;
    const bonus = isContext && (isLeaf || isList(minus.node)) ? SAME_CONTEXT : 0;
    if (isAlike && isLeaf) return bonus + (minus.type === "elision" ? SAME_ELISION : isList(minus.node) ? 0.1 : 1);
    const floor = this.sharesHole(minus, plus) ? CONTAINED : 0;
    if (minus.type !== "syntax" || plus.type !== "syntax" || minus.node.kind !== plus.node.kind) return floor;
    const best = (old: Pattern): number => Math.max(0, ...childrenOf(plus).map((fresh) => this.score(old, fresh)));
    const parts = minus.children.map((old, slot) => {
      const fresh = plus.children[slot];
      return old && isList(minus.node) ? best(old) : old && fresh ? this.score(old, fresh) : 0;
    });
    return (
      bonus +
      Math.max(
        floor,
        parts.reduce((sum, part) => sum + part, 0),
      )
    );
  }

  private sharesHole(minus: Pattern, plus: Pattern): boolean {
    const fresh = this.holesIn(plus);
    return [...this.holesIn(minus)].some((shape) => fresh.has(shape));
  }

  private holesIn(pattern: Pattern): ReadonlySet<number> {
    let holes = this.contents.get(pattern);
    if (!holes) {
      const inner = childrenOf(pattern).flatMap((child) => [...this.holesIn(child)]);
      holes = new Set(pattern.type === "syntax" ? inner : [this.shape(pattern)]);
      this.contents.set(pattern, holes);
    }
    return holes;
  }
}
