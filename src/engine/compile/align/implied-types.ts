// Decides which literals of the minus side also match where their type is implied, as that of `{Secs: 1}` is in
// `[]Job{{Secs: 1}}`. Those do whose type the plus side leaves as it is:
//
//     -Job{Secs: x}
//     +Job{Millis: x}          "stays"         []Job{{Millis: 1}}
//     +check(Job{Secs: x})     "written-out"   []Job{check(Job{Secs: 1})}
//     +Task{Secs: x}           no match
//
// The answer is stored in the `impliedType` of the minus pattern, and of the `&` before it.
import { isList } from "../../../go/tree.js";
import { childrenOf, descendants, type Pattern, type SyntaxPattern } from "../model.js";
import type { Links } from "./links.js";
import { patternField } from "./pattern-syntax.js";

export function settleImpliedTypes(links: Links): void {
  const literals = links.minusPatterns.filter(isTypedLiteral);
  if (literals.length === 0) return;
  const places = new Places(links);
  for (const literal of literals) {
    const plus = links.successors.get(literal);
    if (!plus || !places.haveSameType(literal, plus)) continue;
    // As with `gofmt -s`, only a type that is written lets the types of elements go.
    if (dropsTypesOfElements(literal, plus)) continue;
    const [minusElement, plusElement] = [places.withAddress(literal), places.withAddress(plus)];
    if (!places.mayBeElement(minusElement)) continue;

    const isInPlace = places.areSame(minusElement, plusElement);
    // From `T{}` to `&T{}` or back is another type for the element.
    if (isInPlace && minusElement.node.kind !== plusElement.node.kind) continue;
    literal.impliedType = isInPlace ? "stays" : "written-out";
    if (minusElement.type === "syntax") minusElement.impliedType = literal.impliedType;
  }
}

/** `T{...}` itself, or that of `&T{...}`. */
export function literalIn(pattern: Pattern): Pattern {
  return (pattern.node.kind === "Unary" && patternField(pattern, "operand")) || pattern;
}

/** Those of `patterns` that stand in a type which the source may leave out. */
export function partsOfImpliedTypes(patterns: readonly Pattern[]): Set<Pattern> {
  const types = patterns.filter(mayImplyType).flatMap((literal) => patternField(literal, "type") ?? []);
  return new Set(types.flatMap(descendants));
}

export function mayImplyType(pattern: Pattern): boolean {
  return pattern.type === "syntax" && pattern.impliedType !== undefined;
}

function isTypedLiteral(pattern: Pattern): pattern is SyntaxPattern {
  // An eg template matches as eg does.
  return pattern.node.kind === "Composite" && !pattern.ignoresSpelling && patternField(pattern, "type") !== undefined;
}

function literalsIn(pattern: Pattern): Pattern[] {
  return descendants(pattern).filter(({ node }) => node.kind === "Composite");
}

/** Whether it has as many literals in it as before, and fewer of them write their type. */
function dropsTypesOfElements(minus: Pattern, plus: Pattern): boolean {
  const [before, after] = [literalsIn(minus), literalsIn(plus)];
  return after.length === before.length && after.filter(isTypedLiteral).length < before.filter(isTypedLiteral).length;
}

/** Where the patterns of the two sides stand. */
class Places {
  private readonly parents = new Map<Pattern, Pattern>();

  constructor(private readonly links: Links) {
    for (const parent of [...links.minusPatterns, ...links.plusPatterns]) {
      for (const child of childrenOf(parent)) this.parents.set(child, parent);
    }
  }

  /** A literal with the `&` before it, if it has one. */
  withAddress(literal: Pattern): Pattern {
    const parent = this.parents.get(literal);
    return parent?.node.kind === "Unary" && parent.node.text === "&" ? parent : literal;
  }

  mayBeElement(pattern: Pattern): boolean {
    const parent = this.parents.get(pattern);
    return !parent || parent.node.kind === "Elements" || parent.node.kind === "KeyValue";
  }

  haveSameType(minus: Pattern, plus: Pattern): boolean {
    const [before, after] = [patternField(minus, "type"), patternField(plus, "type")];
    return before && after ? this.links.similarity.areAlike(before, after) : before === after;
  }

  /** Whether the code around the two implies the same type for both. */
  areSame(minus: Pattern, plus: Pattern): boolean {
    const [before, after] = [this.parents.get(minus), this.parents.get(plus)];
    if (!before || !after) return before === after;
    if (before.node.kind !== after.node.kind) return false;
    if (!isList(before.node) && minus.node.slot !== plus.node.slot) return false;
    if (before.node.kind !== "Composite") return this.areSame(before, after);
    // A literal that writes its type decides alone.
    return (
      this.haveSameType(before, after) && (patternField(before, "type") !== undefined || this.areSame(before, after))
    );
  }
}
