// A matcher that goes on after a difference, to tell how near a miss is and where it first goes wrong.
// It weighs what agrees against what does not:
//
//     pattern   log.Printf(x)        with `x` a metavariable
//     source    log.Print(a, b)
//
//                                    agreed   missed
//     the call and the selector      0.6
//     `log`                          1
//     `Print` for `Printf`           0.7      0.3      the first difference, and the one that is reported
//     `a` for `x`                    0.3
//     `b`, which has no pattern               0.5
//                                    2.6      0.8      nearness: 2.6 / 3.4
//
// Unlike the real matcher it never backtracks, and it checks neither guards nor types.

import { quote } from "../../diagnostics/quote.js";
import { editDistance } from "../../diagnostics/suggest.js";
import { lacksType } from "../../go/names/implied-types.js";
import { field, fieldName, holdsStatements, isBracketed, isList, type Node, textOf } from "../../go/tree.js";
import { itemAt, required } from "../../text/required.js";
import { pointAt, type Span } from "../../text/span.js";
import { type Bindings, type ListSlice, sameBinding, textOfBinding } from "../bindings.js";
import { literalIn } from "../compile/align/implied-types.js";
import { isOptionalField, patternField } from "../compile/align/pattern-syntax.js";
import {
  childrenOf,
  type Metavariable,
  type MetavariablePattern,
  type Pattern,
  type SyntaxPattern,
} from "../compile/model.js";
import { brokenConstraint } from "../constraints/constraint.js";
import { matchesInAnyOrder, writtenElementsOf } from "../match/any-order.js";
import { meetsImpliedType, typeToCompare } from "../match/implied-literals.js";
import { isOfKind, meansPackage } from "../match/leaves.js";
import { elementsFor, type MatchEnvironment } from "../match/model.js";
import { AGREED, agree, closeElisions, differ, MISSED, nearness, type Tally, weightOf, withCode } from "./tally.js";
import { nameDifferenceOf } from "./undeclared-names.js";

/** How many positions are tried for one element. It keeps a long block from taking quadratic time. */
const MAX_POSITIONS = 40;

/** An element of a list pattern, compared at one position of the source's list. */
interface ComparedElement {
  readonly position: number;
  readonly state: Tally;
}

export class Comparer {
  constructor(private readonly environment: MatchEnvironment) {}

  /** Adds to `state` how a pattern compares with a node. */
  compare(pattern: Pattern, node: Node, state: Tally): Tally {
    if (pattern.isPackage && node.kind === "Name" && !meansPackage(node, this.environment.scopes)) {
      const name = textOfBinding(state.bindings.get(pattern.node.text) ?? pattern.node);
      if (name !== node.text) return differ(state, pattern.node, node, wantsInstead(name, node.text), MISSED.leaf);
      const message = `${quote(node.text)} is not the imported package here`;
      return differ(state, pattern.node, node, message, MISSED.notThePackage);
    }
    if (pattern.type === "elision") return withCode(state, pattern, node);
    if (pattern.type === "variable") return this.compareVariable(pattern, node, state);
    const compared = this.compareSyntax(pattern, node, state);
    if (compared.missed === state.missed || !state.nameDifferences) return compared;
    const difference = nameDifferenceOf(pattern, node, this.environment.scopes);
    return difference ? { ...compared, nameDifferences: [...state.nameDifferences, difference] } : compared;
  }

  private compareSyntax(pattern: SyntaxPattern, node: Node, state: Tally): Tally {
    if (lacksType(node) && patternField(literalIn(pattern), "elements") && !lacksType(pattern.node)) {
      return this.compareImplied(pattern, node, state);
    }
    if (pattern.node.kind !== node.kind) return this.compareOtherKind(pattern, node, state);
    if (isList(node)) return this.compareList(pattern, node, state);
    if (node.children.length === 0) return compareLeaves(pattern.node, node, state);
    return this.compareFields(pattern, node, compareOperators(pattern.node, node, state));
  }

  /** Adds how a list pattern compares with a slice. Each written element in turn takes the position that fits best. */
  compareSlice(list: Pattern, slice: ListSlice, start: Tally): Tally {
    if (matchesInAnyOrder(list)) return this.compareInAnyOrder(list, slice, start);
    let state = start;
    let position = slice.from;
    // The elisions whose end is not yet known, since it is where the next written element stands.
    let openElisions: Pattern[] = [];
    for (const [slot, pattern] of childrenOf(list).entries()) {
      if (pattern.type === "elision") {
        openElisions.push(pattern);
        continue;
      }
      const remaining = { ...slice, from: position };
      const candidates =
        openElisions.length > 0
          ? this.candidatesAfterElision(list, slot, remaining, state)
          : this.candidatesInOrder(list, slot, remaining, state);
      const best = nearestOf(candidates);
      if (!best) {
        const message = `the patch wants ${quoteCode(pattern.node)} here, but nothing more follows`;
        state = differ(state, pattern.node, endOf(slice), message, weightOf(pattern));
        continue;
      }
      state = closeElisions(best.state, openElisions, { ...remaining, to: best.position });
      openElisions = [];
      position = best.position + 1;
    }

    if (openElisions.length > 0) return closeElisions(state, openElisions, { ...slice, from: position });
    if (position >= slice.to) return state;
    const extra = itemAt(slice.elements, position);
    const message = `the patch has nothing for ${quoteCode(extra)}; "..." would stand for it`;
    return differ(state, endOfInterior(list.node), extra, message, MISSED.extraCode);
  }

  /** Each key takes the element that fits it best, of those that are left. The elisions are not compared. */
  private compareInAnyOrder(list: Pattern, slice: ListSlice, start: Tally): Tally {
    let state = start;
    let free = firstPositionsOf(slice);
    for (const pattern of writtenElementsOf(list)) {
      const best = nearestOf(free.map((position) => this.candidateAt(pattern, slice, position, state)));
      const message = `the patch wants ${quoteCode(pattern.node)}, which this lacks`;
      state = best?.state ?? differ(state, pattern.node, endOf(slice), message, weightOf(pattern));
      free = free.filter((position) => position !== best?.position);
    }
    return state;
  }

  /** `T{...}` or `&T{...}`, and a literal that leaves out its type. That is written elsewhere, maybe in another file. */
  private compareImplied(pattern: SyntaxPattern, literal: Node, start: Tally): Tally {
    const [wanted, elements] = [itemAt(childrenOf(literalIn(pattern)), 0), itemAt(childrenOf(literalIn(pattern)), 1)];
    const type = typeToCompare(pattern, literal, this.environment);
    let state = type ? this.compare(wanted, type, start) : start;
    if (!type || state.missed > start.missed) {
      const message = `the patch wants a literal of ${quoteCode(wanted.node)}, which this is not known to be`;
      state = differ(start, wanted.node, literal, message, weightOf(wanted));
    } else if (!meetsImpliedType(pattern, literal)) {
      const message = "this literal's type is implied, and the patch does not leave that type as it is";
      state = differ(state, wanted.node, literal, message, MISSED.parentheses);
    }
    return this.compare(elements, itemAt(literal.children, 1), state);
  }

  /** After an elision an element may stand anywhere, but after the last one it is counted from the end. */
  private candidatesAfterElision(list: Pattern, slot: number, remaining: ListSlice, state: Tally): ComparedElement[] {
    const patternsLeft = childrenOf(list).slice(slot);
    const pattern = itemAt(patternsLeft, 0);
    if (patternsLeft.some(({ type }) => type === "elision")) {
      return firstPositionsOf(remaining).map((position) => this.candidateAt(pattern, remaining, position, state));
    }
    const position = Math.max(remaining.from, remaining.to - patternsLeft.length);
    return position < remaining.to ? [this.candidateAt(pattern, remaining, position, state)] : [];
  }

  /** Without an elision an element must come next. A statement is also tried further on, in case one was forgotten. */
  private candidatesInOrder(list: Pattern, slot: number, remaining: ListSlice, state: Tally): ComparedElement[] {
    if (remaining.from >= remaining.to) return [];
    const pattern = itemAt(childrenOf(list), slot);
    const next = this.candidateAt(pattern, remaining, remaining.from, state);
    if (slot === 0 || !holdsStatements(list.node)) return [next];

    const between = itemAt(remaining.elements, remaining.from);
    const message = `${quoteCode(between)} stands between the patch's statements; "..." would cover it`;
    const skipped = differ(state, pattern.node, between, message, MISSED.extraCode);
    const laterPositions = firstPositionsOf(remaining).slice(1);
    return [next, ...laterPositions.map((position) => this.candidateAt(pattern, remaining, position, skipped))];
  }

  private candidateAt(pattern: Pattern, slice: ListSlice, position: number, state: Tally): ComparedElement {
    return { position, state: this.compare(pattern, itemAt(slice.elements, position), state) };
  }

  /** Nothing agrees with a node of another kind, unless that is only a pair of parentheses. */
  private compareOtherKind(pattern: SyntaxPattern, node: Node, state: Tally): Tally {
    const message = wantsInstead(textOf(pattern.node), textOf(node));
    const inner = node.kind === "Paren" ? field(node, "operand") : undefined;
    if (!inner) return differ(state, pattern.node, node, message, weightOf(pattern));
    const inside = differ(state, pattern.node, node, `${message}: parentheses count`, MISSED.parentheses);
    return this.compare(pattern, inner, inside);
  }

  private compareList(pattern: SyntaxPattern, list: Node, start: Tally): Tally {
    let state = start;
    if (list.kind === "Entries" && isBracketed(list) && !isBracketed(pattern.node)) {
      const message = "this is a group, and the patch changes a lone declaration";
      state = differ(state, pattern.node, list, message, MISSED.parentheses);
    }
    const elements = elementsFor(pattern, list);
    return this.compareSlice(pattern, { list, elements, from: 0, to: elements.length }, state);
  }

  private compareFields(pattern: SyntaxPattern, node: Node, start: Tally): Tally {
    let state = start;
    for (const [slot, wanted] of pattern.children.entries()) {
      const found = node.children[slot];
      const mayBeUnwritten = pattern.unwritten !== undefined && isOptionalField(pattern, slot);
      if (wanted && found) {
        state = this.compare(wanted, found, state);
      } else if (wanted && wanted.type !== "elision") {
        const message = `the patch wants ${quoteCode(wanted.node)}, which this lacks`;
        state = differ(state, wanted.node, node, message, weightOf(wanted));
      } else if (found && !mayBeUnwritten) {
        const message = `the patch has no ${fieldInWords(node, slot)} here, but the code has ${quoteCode(found)}`;
        state = differ(state, pattern.node, found, message, MISSED.extraCode);
      }
    }
    return state;
  }

  private compareVariable(pattern: MetavariablePattern, node: Node, state: Tally): Tally {
    const { metavariable } = pattern;
    const earlier = state.bindings.get(metavariable.name);
    const problem = this.whyNotBind(metavariable, node, state.bindings);
    if (problem) return differ(state, pattern.node, node, problem, MISSED.metavariable);
    const bindings = new Map(state.bindings).set(metavariable.name, earlier ?? node);
    return agree(withCode({ ...state, bindings }, pattern, node), AGREED.metavariable);
  }

  private whyNotBind(metavariable: Metavariable, node: Node, bindings: Bindings): string | undefined {
    const earlier = bindings.get(metavariable.name);
    const { name, kind, constraints } = metavariable;
    const found = quoteCode(node);
    if (!isOfKind(metavariable, node)) {
      const article = /^[aeiou]/.test(kind) ? "an" : "a";
      const actual = node.kind === "Spread" ? 'a spread, which only "..." matches' : "none";
      return `${name} must be ${article} ${kind}, and ${found} is ${actual}`;
    }
    if (earlier && !sameBinding(earlier, node)) {
      return `${name} is ${quote(textOfBinding(earlier))} already, but ${found} stands here`;
    }
    const broken = brokenConstraint(constraints, node, this.environment, bindings);
    const reason = broken?.whyNot?.(node, this.environment, bindings);
    if (reason) return reason;
    return broken ? `${found} does not meet the constraint of ${name}: ${broken.spelling}` : undefined;
  }
}

function compareLeaves(wanted: Node, found: Node, state: Tally): Tally {
  if (wanted.text === found.text) return agree(state, AGREED.leaf);
  const message = wantsInstead(textOf(wanted), textOf(found));
  if (isTypo(wanted.text, found.text)) return differ(agree(state, AGREED.typo), wanted, found, message, MISSED.typo);
  return differ(state, wanted, found, message, MISSED.leaf);
}

/** For inner nodes of one kind, whose text is their operator or keyword, if they have one. */
function compareOperators(wanted: Node, found: Node, state: Tally): Tally {
  if (wanted.text === found.text) return agree(state, AGREED.innerNode);
  return differ(state, wanted, found, wantsInstead(wanted.text || ":", found.text), MISSED.operator);
}

/** At most two edits apart, ignoring case. */
function isTypo(wanted: string, found: string): boolean {
  // Two edits turn a short name into almost any other, and the distance to a long string is slow to work out.
  if (wanted.length <= 3 || found.length >= 80) return false;
  return editDistance(wanted.toLowerCase(), found.toLowerCase()) <= 2;
}

/** Of equally near ones, the first. */
function nearestOf(candidates: readonly ComparedElement[]): ComparedElement | undefined {
  return candidates.toSorted((a, b) => nearness(b.state) - nearness(a.state))[0];
}

function firstPositionsOf({ from, to }: ListSlice): number[] {
  return Array.from({ length: Math.min(to - from, MAX_POSITIONS) }, (_, offset) => from + offset);
}

/** After the last element, or else after the opening bracket. */
function endOf({ list, elements, to }: ListSlice): Span {
  return pointAt(elements[to - 1]?.end ?? required(list, "the list of an empty slice").start + 1);
}

/** Before the closing bracket, if the list has one. */
function endOfInterior(list: Node): Span {
  return pointAt(isBracketed(list) ? list.end - 1 : list.end);
}

function wantsInstead(wanted: string, found: string): string {
  return `the patch wants ${quote(wanted)}, but ${quote(found)} stands here`;
}

/** `typeParameters` becomes "type parameters". */
function fieldInWords(node: Node, slot: number): string {
  const name = fieldName(node.kind, slot) ?? "";
  return name.replace(/[A-Z]/, (letter) => ` ${letter.toLowerCase()}`);
}

function quoteCode(node: Node): string {
  return quote(textOf(node));
}
