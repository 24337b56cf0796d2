// Matches a pattern against one node, field by field. All of Go's constructs have their fields in one table
// (go/tree.ts), so the same few functions serve them all.
//
//     pattern   f(..., x, ...) + x       with `x` a metavariable
//     source    f(a, b) + b
//
//     left      the leading elision covers nothing, and `x` is bound to `a`
//     right     `b` is not `a`, so that binding is undone
//     left      the leading elision covers `a`, and `x` is bound to `b`
//     right     `b` is `b`: a match
//
// As here, a later field may undo a choice in an earlier one. So `match` does not return once its own node fits. It
// calls `matchRest`, which matches all that is left, and makes its next choice if that fails.
// A rigid pattern, which is one without elisions, has no choices and takes the plainer way of `matchRigid`.
//
// The matcher leaves its bindings in the state, even when it fails: call it inside `state.tentatively`.

import { createNode, fieldNameOf, isBracketed, isList, type Node, withoutParentheses } from "../../go/tree.js";
import { pointAt } from "../../text/span.js";
import { asSlice, EMPTY_SLICE, type ListSlice } from "../bindings.js";
import { isOptionalField } from "../compile/align/pattern-syntax.js";
import { childrenOf, type ElisionPattern, type Pattern, type SyntaxPattern } from "../compile/model.js";
import { AnyOrder, matchesInAnyOrder } from "./any-order.js";
import type { ElisionGroups } from "./elisions.js";
import { matchImplied, meetsImpliedType } from "./implied-literals.js";
import { NO_POSITION } from "./indexing.js";
import { meansPackage } from "./leaves.js";
import { elementsFor, type MatchEnvironment, trialEnvironment } from "./model.js";
import { type ElementMatcher, type GuardChecker, type MatchRest, Sequence } from "./sequence.js";
import { areNamesInSignature, hasOtherSpellings, meansTheSame } from "./spellings.js";
import { MatchState } from "./state.js";

/** For a trial, in which only the syntax has to fit. */
export const GUARDS_IGNORED: GuardChecker = { hold: () => true, possibleFinds: () => NO_POSITION };

export class Matcher implements ElementMatcher {
  /** Made once, since an index asks about each element of its list. */
  private trialEnvironment: MatchEnvironment | undefined;

  constructor(
    readonly state: MatchState,
    readonly groups: ElisionGroups,
    readonly environment: MatchEnvironment,
    readonly guards: GuardChecker,
  ) {}

  mayMatch(pattern: Pattern, node: Node | undefined): boolean {
    this.trialEnvironment ??= trialEnvironment(this.environment);
    const environment = this.trialEnvironment;
    const trial = new Matcher(new MatchState(new Map(), environment), this.groups, environment, GUARDS_IGNORED);
    return trial.match(pattern, node, () => true);
  }

  /** Calls `matchRest` for each way in which `pattern` matches `node`, which is absent for an empty field. */
  match(pattern: Pattern, node: Node | undefined, matchRest: MatchRest): boolean {
    if (pattern.type === "variable" || pattern.isRigid) return this.matchRigid(pattern, node) && matchRest();
    if (pattern.type === "elision") return this.matchElidedField(pattern, node) && matchRest();
    if (!node) return false;
    if (meetsImpliedType(pattern, node)) return matchImplied(this, pattern, node, matchRest);
    if (matchesWithoutIndices(pattern, node)) return this.match(pattern, withEmptyIndices(node), matchRest);
    if (!sameKindAndText(pattern, node)) return false;
    this.state.matchedCode[pattern.id] = node;
    if (!isList(node)) return this.matchFields(pattern, node, 0, matchRest);
    const elements = elementsFor(pattern, node);
    return this.matchSlice(pattern, { list: node, elements, from: 0, to: elements.length }, matchRest);
  }

  /** Calls `matchRest` for each way in which the elements of a list pattern match the whole slice. */
  matchSlice(pattern: Pattern, slice: ListSlice, matchRest: MatchRest): boolean {
    if (slice.list) this.state.matchedCode[pattern.id] = slice.list;
    if (matchesInAnyOrder(pattern)) return new AnyOrder(this, pattern, slice, matchRest).match();
    return new Sequence(this, childrenOf(pattern), slice, matchRest).match();
  }

  /** Matches a pattern without elisions, which can fit in at most one way. */
  matchRigid(pattern: Pattern, node: Node | undefined): boolean {
    if (!node) return false;
    if (pattern.ignoresSpelling) return this.matchAnySpelling(pattern, node);
    if (pattern.type === "variable" && !this.state.bindVariable(pattern, node)) return false;
    if (pattern.type === "syntax") {
      if (meetsImpliedType(pattern, node)) return matchImplied(this, pattern, node, () => true);
      if (!sameKindAndText(pattern, node)) return false;
      this.state.matchedCode[pattern.id] = node;
      if (!this.matchRigidChildren(pattern, node)) return false;
    }
    return !pattern.isPackage || meansPackage(node, this.environment.scopes);
  }

  /** Parentheses count as a part of the matched code, except around the whole match. */
  private matchAnySpelling(pattern: Pattern, written: Node): boolean {
    const isRoot = pattern.id === 0;
    if (isRoot && written.kind === "Paren") return false;
    const node = withoutParentheses(written);
    const { scopes } = this.environment;
    if (pattern.type === "variable" && !this.state.bindVariable(pattern, node)) return false;
    this.state.matchedCode[pattern.id] = written;
    if (pattern.type === "syntax") {
      if (areNamesInSignature(pattern.node)) return true;
      if (hasOtherSpellings(pattern.node)) return meansTheSame(pattern.node, node, scopes);
      if (!sameKindAndText(pattern, node) || !this.matchRigidChildren(pattern, node)) return false;
    }
    return !pattern.isPackage || meansPackage(node, scopes);
  }

  private matchRigidChildren(pattern: SyntaxPattern, node: Node): boolean {
    const wanted = pattern.children;
    const found = wanted.length > 0 && isList(node) ? elementsFor(pattern, node) : node.children;
    if (wanted.length !== found.length) return false;
    for (let slot = 0; slot < wanted.length; slot++) {
      const child = wanted[slot];
      const fits = child ? this.matchRigid(child, found[slot]) : mayOmitField(pattern, node, slot);
      if (!fits) return false;
    }
    return true;
  }

  /** Matches the fields from `firstSlot` on. */
  private matchFields(pattern: SyntaxPattern, node: Node, firstSlot: number, matchRest: MatchRest): boolean {
    for (let slot = firstSlot; slot < pattern.children.length; slot++) {
      const child = pattern.children[slot];
      if (child && !child.isRigid) {
        const matchLaterFields = (): boolean => this.matchFields(pattern, node, slot + 1, matchRest);
        return this.match(child, node.children[slot] ?? standInForField(child, node), matchLaterFields);
      }
      const fits = child ? this.matchRigid(child, node.children[slot]) : mayOmitField(pattern, node, slot);
      if (!fits) return false;
    }
    return matchRest();
  }

  /** An elision outside a list, as in `if ... {`, covers whatever the field holds, or nothing. */
  private matchElidedField(elision: ElisionPattern, node: Node | undefined): boolean {
    const value = node ?? EMPTY_SLICE;
    if (!this.state.bindElision(elision, value)) return false;
    return elision.guards.length === 0 || this.guards.hold(elision.guards, asSlice(value));
  }
}

/** Compares two nodes without their children. The text is a spelling, an operator or a list's opening bracket. */
function sameKindAndText(pattern: SyntaxPattern, found: Node): boolean {
  const wanted = pattern.node;
  if (wanted.kind !== found.kind) return false;
  if (wanted.text === found.text) return true;
  switch (found.kind) {
    case "Results":
      // A single result may do without parentheses.
      return true;
    case "Entries":
      // The pattern of a group also matches a lone declaration, and that of a lone declaration a group of one.
      return isBracketed(wanted) || (found.children.length === 1 && !pattern.leavesGroups);
    case "RangeVariables":
      // `for range xs` has neither `=` nor `:=`.
      return found.text === "";
    default:
      return false;
  }
}

/** A field that the pattern does not write must be empty, unless it is a tag or type parameters that are ignored. */
function mayOmitField(pattern: SyntaxPattern, node: Node, slot: number): boolean {
  if (!node.children[slot]) return true;
  return pattern.unwritten !== undefined && isOptionalField(pattern, slot);
}

/** Whether the pattern is like `f[...]` and the node like a plain `f`, which counts as having zero indices. */
function matchesWithoutIndices(pattern: SyntaxPattern, node: Node): boolean {
  if (pattern.node.kind !== "Index" || node.kind === "Index") return false;
  // The `f` of `f[int]` is matched together with its indices, and not a second time without them.
  if (node.parent?.kind === "Index" && fieldNameOf(node) === "operand") return false;
  const [, indices] = pattern.children;
  return childrenOf(indices).every((index) => index.type === "elision");
}

function withEmptyIndices(operand: Node): Node {
  return { ...operand, kind: "Index", text: "", children: [operand, emptyListAfter(operand, "Indices")] };
}

/** What a pattern meets where `parent` lacks the field: `func f[...]()` finds an empty list in `func f()`. */
function standInForField(pattern: Pattern, parent: Node): Node | undefined {
  if (pattern.node.kind !== "TypeParameters") return undefined;
  const name = parent.children.find((child) => child?.kind === "Name");
  return emptyListAfter(name ?? parent, "TypeParameters");
}

/** A list that the source does not have. It has no parent, so a rewrite builds it anew and never edits it. */
function emptyListAfter(node: Node, kind: "Indices" | "TypeParameters"): Node {
  return createNode(kind, node.source, pointAt(node.end), "[");
}
