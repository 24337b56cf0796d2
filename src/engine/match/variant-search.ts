// Tries one variant at the nodes that it is shown: first the syntax, then the guards that had to wait, and last the types.

import type { Kind, Node } from "../../go/tree.js";
import { weaklyMemoized } from "../../text/maps.js";
import type { Span } from "../../text/span.js";
import {
  asSlice,
  type Binding,
  type Bindings,
  EMPTY_SLICE,
  type ListSlice,
  nameOf,
  spanOfBinding,
} from "../bindings.js";
import { mayImplyType } from "../compile/align/implied-types.js";
import {
  childrenOf,
  type Guard,
  guardsOf,
  isTypedMetavariable,
  matchesNode,
  type Pattern,
  type PatternVariant,
} from "../compile/model.js";
import { isInContext } from "./contexts.js";
import { deferredGuardsOf, elisionGroupsOf } from "./elisions.js";
import type { NextPosition } from "./indexing.js";
import { GUARDS_IGNORED, Matcher } from "./matcher.js";
import {
  type BoundAlternative,
  elementsFor,
  type GuardCheck,
  type MatchEnvironment,
  type PatternMatch,
} from "./model.js";
import type { GuardChecker } from "./sequence.js";
import { MatchState } from "./state.js";
import { relateTypes } from "./type-relations.js";

/** Guards are searches themselves, so all-matches.ts does these. */
export interface GuardSearch {
  checkGuards(
    guards: readonly Guard[],
    slice: ListSlice,
    bindings: Bindings,
    environment: MatchEnvironment,
  ): GuardCheck;
  possibleFinds(
    guards: readonly Guard[],
    slice: ListSlice,
    bindings: Bindings,
    environment: MatchEnvironment,
  ): NextPosition;
}

/** Turns most nodes away at a glance. */
export class VariantSearch {
  private readonly traits: Traits;
  /** If it looks for a name: its spelling, where that is known. */
  private readonly wantedText: string | undefined;
  /** Made for the first node that may match. A guard makes a search for each element that it looks at. */
  private attempts: Attempts | undefined;

  /** It adds what it finds to `matches`. */
  constructor(
    private readonly bound: BoundAlternative,
    private readonly variant: PatternVariant,
    private readonly environment: MatchEnvironment,
    private readonly guardSearch: GuardSearch,
    private readonly matches: PatternMatch[],
  ) {
    this.traits = traitsOf(variant);
    this.wantedText = this.traits.wantedKind === "Name" ? givenNameOf(variant.minus, bound.given) : undefined;
  }

  /** If the node is a list, `slice` may limit the search to a part of it. */
  tryAt(node: Node, slice?: ListSlice): void {
    const { variant, traits } = this;
    if (traits.wantedKind && node.kind !== traits.wantedKind) return;
    if (this.wantedText !== undefined && node.text !== this.wantedText) return;
    if (!isInContext(variant.context, node)) return;
    if (variant.context === "entries" && node.parent?.text !== variant.keyword) return;
    if (traits.statementKinds.length > 0 && !hasStatementsOf(traits.statementKinds, node)) return;
    this.attempts ??= new Attempts(this.bound, variant, this.environment, this.guardSearch, this.matches);
    this.attempts.matchAt(node, slice);
  }
}

/** The name that a metavariable has as its value from the start, as `f` has in `when != f`. */
function givenNameOf(pattern: Pattern, given: Bindings): string | undefined {
  return pattern.type === "variable" && !pattern.ignoresSpelling
    ? nameOf(given.get(pattern.metavariable.name))
    : undefined;
}

function hasStatementsOf(kinds: readonly Kind[], { children }: Node): boolean {
  return kinds.every((kind) => children.some((child) => child?.kind === kind));
}

/** Matches the variant at each node that has passed that glance, with one state for all. */
class Attempts implements GuardChecker {
  private readonly state: MatchState;
  private readonly matcher: Matcher;
  private readonly guardEnvironment: MatchEnvironment;
  private readonly needsTypes: boolean;
  /** It is the search of a guard, or a trial, and so serves another match. */
  private readonly isOfGuard: boolean;

  constructor(
    private readonly bound: BoundAlternative,
    private readonly variant: PatternVariant,
    environment: MatchEnvironment,
    private readonly guardSearch: GuardSearch,
    private readonly matches: PatternMatch[],
  ) {
    this.state = new MatchState(bound.given, environment);
    const { hasGuards, isTyped } = traitsOf(variant);
    const isInOuterOccurrence = this.state.isInOccurrence;
    this.guardEnvironment = hasGuards ? { ...environment, isInOuterOccurrence } : environment;
    const guards = environment.isTrial ? GUARDS_IGNORED : this;
    this.matcher = new Matcher(this.state, elisionGroupsOf(variant), environment, guards);
    this.isOfGuard = environment.isInOuterOccurrence !== undefined;
    this.needsTypes = !environment.isTrial && isTyped;
  }

  hold(guards: readonly Guard[], slice: ListSlice): boolean {
    return !this.guardSearch.checkGuards(guards, slice, this.state.bindings, this.guardEnvironment).failed;
  }

  possibleFinds(guards: readonly Guard[], slice: ListSlice): NextPosition {
    return this.guardSearch.possibleFinds(guards, slice, this.state.bindings, this.guardEnvironment);
  }

  matchAt(root: Node, slice: ListSlice | undefined): void {
    const { matcher, variant } = this;
    const questionsBefore = matcher.environment.countQuestions?.();
    const finish = (): boolean => this.finishMatch(root, questionsBefore);
    this.state.tentatively(() => {
      if (matchesNode(variant)) return matcher.match(variant.minus, root, finish);
      return matcher.matchSlice(variant.minus, slice ?? wholeList(variant.minus, root), finish);
    });
  }

  /** Called when all the syntax fits. Checks what had to wait until now, and records the match if that holds. */
  private finishMatch(root: Node, questionsBefore: number | undefined): boolean {
    const { bound, variant, state } = this;
    const { isTrial, budget, countQuestions } = this.matcher.environment;
    const occurrences = isTrial ? [] : this.checkDeferredGuards();
    if (!occurrences) return false;
    const bindings = this.typedBindings(root);
    if (!bindings || countQuestions?.() !== questionsBefore) return false;

    // What a guard finds is counted by the match that keeps it.
    budget.countMatches(occurrences.length + (this.isOfGuard ? 0 : 1));

    // It is copied, since the matcher goes on to use the state for the next match.
    const matchedCode = state.matchedCode.slice();
    const { start, end } = spanOfMatch(variant, matchedCode, root, occurrences);
    this.matches.push({ bound, variant, root, matchedCode, bindings, occurrences, start, end });
    return true;
  }

  /** A copy of the bindings, with those that types give; nothing if the types are not as the patch wants. */
  private typedBindings(root: Node): Bindings | undefined {
    const { bound, variant, state } = this;
    const { environment } = this.matcher;
    const typeAnswer = this.isOfGuard ? undefined : environment.beforeLastStep?.();
    const facts = typeAnswer ? { ...environment, typeAnswer } : environment;
    const hasTypes = !this.needsTypes || state.hasWantedTypes(variant.patterns, facts);
    if (!variant.typeNeeds || environment.isTrial) return hasTypes ? new Map(state.bindings) : undefined;

    // This goes on after a failure, since the questions for Go's checker are collected by asking them.
    const { matchedCode } = state;
    const { start, end } = spanOfMatch(variant, matchedCode, root, []);
    const match = { start, end, matchedCode, given: bound.given, bindings: new Map(state.bindings) };
    const reason = relateTypes(variant.typeNeeds, match, facts);
    const mayBeForbidden = this.isOfGuard && !bound.alternative.changesCode;
    if (reason && hasTypes && !mayBeForbidden) environment.onRefusal?.({ start, end }, reason);
    return hasTypes && !reason ? match.bindings : undefined;
  }

  /** Returns the occurrences of the nests, or nothing if a guard fails. */
  private checkDeferredGuards(): PatternMatch[] | undefined {
    const { bindings, matchedCode } = this.state;
    let occurrences: PatternMatch[] = [];
    for (const [pattern, deferredGuards] of deferredGuardsOf(this.variant)) {
      const covered = asSlice(matchedCode[pattern.id] ?? EMPTY_SLICE);
      const { failed, found } = this.guardSearch.checkGuards(deferredGuards, covered, bindings, this.guardEnvironment);
      if (failed) return undefined;
      occurrences = occurrences.concat(found);
    }
    return occurrences;
  }
}

interface Traits {
  readonly hasGuards: boolean;
  readonly isTyped: boolean;
  readonly wantedKind: Kind | undefined;
  /** For a pattern of statements: a block must have one of each of these kinds. */
  readonly statementKinds: readonly Kind[];
}

const traitsOf = weaklyMemoized(
  (variant: PatternVariant): Traits => ({
    hasGuards: guardsOf(variant.patterns).length > 0,
    isTyped: variant.patterns.some(isTypedMetavariable),
    wantedKind: onlyKindMatchedBy(variant),
    statementKinds: statementKindsOf(variant),
  }),
);

function statementKindsOf({ context, minus }: PatternVariant): Kind[] {
  const written = childrenOf(minus).filter(({ type, ignoresSpelling }) => type === "syntax" && !ignoresSpelling);
  return context === "statements" ? [...new Set(written.map(({ node }) => node.kind))] : [];
}

/** The kind of node that a variant matches, if there is just one. It turns away most nodes with one comparison. */
function onlyKindMatchedBy(variant: PatternVariant): Kind | undefined {
  const { minus } = variant;
  if (!matchesNode(variant)) return undefined;
  if (minus.type !== "syntax") {
    const kind = minus.metavariable?.kind;
    return kind === "identifier" || kind === "variable" ? "Name" : undefined;
  }
  // `&T{...}` also matches `{...}`.
  if (minus.node.kind === "Unary" && mayImplyType(minus)) return undefined;
  // `f[...]` also matches a plain `f`.
  return minus.node.kind === "Index" ? undefined : minus.node.kind;
}

function wholeList(pattern: Pattern, list: Node): ListSlice {
  const elements = elementsFor(pattern, list);
  return { list, elements, from: 0, to: elements.length };
}

/** A match in a list reaches from the first to the last element that the patch writes out or changes. */
function spanOfMatch(
  variant: PatternVariant,
  matchedCode: readonly Binding[],
  root: Node,
  occurrences: readonly PatternMatch[],
): Span {
  if (matchesNode(variant)) return root;
  const spans = childrenOf(variant.minus)
    .filter((element) => element.type !== "elision" || element.isChanged)
    .flatMap((element) => spanOfBinding(matchedCode[element.id] ?? EMPTY_SLICE) ?? []);
  // Keyed elements may match in any order.
  if (variant.context === "elements") spans.sort((a, b) => a.start - b.start);
  // A patch that is only a nest has no such element.
  const first = spans[0] ?? occurrences[0] ?? root;
  const last = spans.at(-1) ?? occurrences.at(-1) ?? root;
  return { start: first.start, end: last.end };
}
