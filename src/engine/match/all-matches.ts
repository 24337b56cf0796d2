// Finds all matches in a piece of code, by trying every variant at every node that is in its context.
//
//     patch                       source
//
//      f := open()                a := open()     a match with f = a: nothing in the rest of the block is forbidden
//     +defer f.Close()            b := open()     no match: the guard, searched for with f = b, is found below
//      ... when != f.Close()      b.Close()
//
// A guard, which is a `when` or a nest, is a rule of its own. To check it is to search the code that its elision
// covers, with the metavariables held to their values. So `allMatches` and `checkGuards` call each other.
//
// Matches may overlap and nest. Which of them can be applied together is for the rewrite to decide.

import { escapesFrom } from "../../go/jumps.js";
import { isStatementHeader } from "../../go/parentheses.js";
import { holdsStatements, isExpression, type Kind, type Node, walk } from "../../go/tree.js";
import { itemAt } from "../../text/required.js";
import type { Span } from "../../text/span.js";
import {
  asSlice,
  type Binding,
  type Bindings,
  EMPTY_SLICE,
  type ListSlice,
  namedBindings,
  nodesOf,
  spanOfBinding,
} from "../bindings.js";
import { mayImplyType } from "../compile/align/implied-types.js";
import {
  type Alternative,
  childrenOf,
  type Guard,
  isTypedMetavariable,
  type MatchContext,
  matchesNode,
  type Pattern,
  type PatternVariant,
} from "../compile/model.js";
import { chooseAlternatives } from "./alternatives.js";
import { deferredGuardsOf, elisionGroupsOf, forbidsSingleElements } from "./elisions.js";
import { type ElementQuery, EVERY_POSITION, firstFrom, metavariableNamesIn, type NextPosition } from "./indexing.js";
import { firstChange, possibleChanges } from "./keeps.js";
import { GUARDS_IGNORED, Matcher } from "./matcher.js";
import {
  type BoundAlternative,
  elementsFor,
  type MatchEnvironment,
  type PatternMatch,
  trialEnvironment,
} from "./model.js";
import { isExcused, spelledOutBy } from "./nest-forms.js";
import type { GuardChecker } from "./sequence.js";
import { MatchState } from "./state.js";
import { relateTypes } from "./type-relations.js";

/**
 * All matches in a slice and below it, outer ones before inner and earlier ones before later.
 * Elements that are not among the `candidates` are not searched inside.
 */
export function allMatches(
  alternatives: readonly BoundAlternative[],
  slice: ListSlice,
  environment: MatchEnvironment,
  candidates: NextPosition = EVERY_POSITION,
): PatternMatch[] {
  const matches = rivalMatches(alternatives, slice, environment, candidates);
  return environment.isTrial ? matches : chooseAlternatives(matches);
}

/** Also those of shields, and those that lose to another alternative. */
function rivalMatches(
  alternatives: readonly BoundAlternative[],
  slice: ListSlice,
  environment: MatchEnvironment,
  candidates: NextPosition,
): PatternMatch[] {
  const matches: PatternMatch[] = [];
  const searches = alternatives.flatMap((bound) =>
    bound.alternative.variants.map((variant) => new VariantSearch(bound, variant, environment, matches)),
  );
  // The walk starts below the slice's own list, in which a pattern of several elements may match too.
  if (slice.list) {
    for (const variantSearch of searches) variantSearch.tryAt(slice.list, slice);
  }
  const visit = (node: Node): void => {
    for (const variantSearch of searches) variantSearch.tryAt(node);
  };
  for (let position = candidates(slice.from); position < slice.to; position = candidates(position + 1)) {
    environment.budget.countStep();
    walk(itemAt(slice.elements, position), visit);
  }
  return matches;
}

export interface GuardCheck {
  /** The first guard that does not hold: a `when` that finds something, or a `<+... ...+>` that finds nothing. */
  readonly failed: Guard | undefined;
  /** What the failed guard found. If all guards hold, the occurrences of all the nests. */
  readonly found: readonly PatternMatch[];
  /** For a failed `when keeps`, the code that may change the value. */
  readonly change?: Node;
  /** For a failed `when confines`, the statement that reaches out. */
  readonly jump?: Node;
}

/** Checks guards of an elision against the slice that it covers. */
export function checkGuards(
  guards: readonly Guard[],
  slice: ListSlice,
  bindings: Bindings,
  environment: MatchEnvironment,
): GuardCheck {
  // A guard shares the metavariables of the pattern around it, but its elisions are its own.
  const given = namedBindings(bindings);
  let occurrences: readonly PatternMatch[] = [];
  for (const guard of guards) {
    if (guard.presence === "forbidden") {
      const failure = failureOfWhen(guard, slice, given, environment);
      if (failure) return failure;
      continue;
    }
    const found = findsOf(guard, slice, given, environment);
    if (guard.presence === "required" && found.length === 0) return { failed: guard, found };
    const failure = failureInNest(guard, found, slice, given, environment);
    if (failure) return failure;
    occurrences = occurrences.concat(found);
  }
  return { failed: undefined, found: occurrences };
}

/** `excused` are the nodes that do not count. */
function failureOfWhen(
  guard: Guard,
  slice: ListSlice,
  given: Bindings,
  environment: MatchEnvironment,
  excused?: ReadonlySet<Node>,
): GuardCheck | undefined {
  if (guard.kept) {
    const change = firstChange(guard.kept, slice, given, environment, excused && ((node) => excused.has(node)));
    return change && { failed: guard, found: [], change };
  }
  if (guard.confined) {
    const jump = escapesFrom(nodesOf(slice), guard.confined.keyword).find((each) => !excused?.has(each));
    return jump && { failed: guard, found: [], jump };
  }
  // What is in doubt must keep the patch from matching, so here it is found.
  const wary = { ...environment, admitsDoubt: !environment.admitsDoubt };
  const found = findsOf(guard, slice, given, wary, excused && ((find) => !isExcused(find, excused)));
  return found.length > 0 ? { failed: guard, found } : undefined;
}

/** The first condition of a nest that does not hold outside its occurrences. A shield is one of its forms too. */
function failureInNest(
  { rule, conditions }: Guard,
  occurrences: readonly PatternMatch[],
  slice: ListSlice,
  given: Bindings,
  environment: MatchEnvironment,
): GuardCheck | undefined {
  if (conditions.length === 0) return undefined;
  const shields = rule.filter(({ isShield }) => isShield).map((alternative) => ({ alternative, given }));
  const shielded = shields.length > 0 ? rivalMatches(shields, slice, environment, EVERY_POSITION) : [];
  for (const condition of conditions) {
    const isOwn = (key: string): boolean => given.has(key) && condition.usedKeys.has(key);
    const excused = spelledOutBy([...occurrences, ...shielded], isOwn);
    const failure = failureOfWhen(condition, slice, given, environment, excused);
    if (failure) return failure;
  }
  return undefined;
}

/** All that a guard finds in a slice and that counts. For a `when`, what it finds in one element is enough. */
function findsOf(
  guard: Guard,
  slice: ListSlice,
  given: Bindings,
  environment: MatchEnvironment,
  counts: (find: PatternMatch) => boolean = () => true,
): PatternMatch[] {
  const alternatives = guard.rule.map((alternative) => ({ alternative, given }));
  if (slice.to - slice.from <= 1) return allMatches(alternatives, slice, environment).filter(counts);
  const candidates = possibleFinds([guard], slice, given, environment);
  if (!forbidsSingleElements(guard)) return allMatches(alternatives, slice, environment, candidates).filter(counts);

  for (let position = candidates(slice.from); position < slice.to; position = candidates(position + 1)) {
    const found = allMatches(alternatives, { ...slice, from: position, to: position + 1 }, environment).filter(counts);
    if (found.length > 0) return found;
  }
  return [];
}

/** The elements of the slice's list that the guards may match, or find something inside. */
function possibleFinds(
  guards: readonly Guard[],
  slice: ListSlice,
  bindings: Bindings,
  environment: MatchEnvironment,
): NextPosition {
  const index = environment.indexList?.(slice.elements);
  const sources = guards.flatMap(({ rule, kept, confined }): NextPosition[] => {
    if (kept) return [possibleChanges(kept, slice, bindings, environment)];
    if (!index || confined) return [EVERY_POSITION];
    return rule.map((alternative) => {
      const positions = index.positionsOf(alternative, () => queryFor(alternative, slice, environment), bindings);
      return (from) => firstFrom(positions, from);
    });
  });
  return (from) => sources.reduce((first, next) => Math.min(first, next(from)), Infinity);
}

function queryFor(alternative: Alternative, slice: ListSlice, environment: MatchEnvironment): ElementQuery {
  const namesByVariant = alternative.variants.map(({ patterns }) => metavariableNamesIn(patterns));
  const names = namesByVariant.flat().filter((name) => namesByVariant.every((each) => each.includes(name)));
  const unbound = [{ alternative, given: new Map() }];
  const trial = trialEnvironment(environment);
  const mayFit = (position: number): boolean =>
    allMatches(unbound, { ...slice, from: position, to: position + 1 }, trial).length > 0;
  return { names, mayFit };
}

/** Whether a variant for this context is tried at a node, or among its elements. */
export function isInContext(context: MatchContext, node: Node): boolean {
  switch (context) {
    case "expression":
      return isExpression(node);
    case "header":
      return standsInHeader(node);
    case "else":
      return node.kind === "If" && node.parent?.kind === "If";
    case "elements":
      return node.kind === "Elements";
    case "fields":
      return node.kind === "Fields";
    case "methods":
      return node.kind === "Methods";
    case "statements":
      return holdsStatements(node);
    case "declarations":
      return node.kind === "File";
    case "entries":
      // Only a group has a bracket; a lone declaration is matched as a whole.
      return node.kind === "Entries" && node.text !== "";
    case "clauses":
      return node.kind === "Clauses";
  }
}

/** Whether a node is a part of the header of an `if`, `for` or `switch`, or follows a `case`. */
function standsInHeader({ parent }: Node): boolean {
  if (!parent || holdsStatements(parent)) return false;
  return isStatementHeader(parent) || parent.parent?.kind === "Clause";
}

/** Tries one variant at the nodes that it is shown, and adds what it finds to `matches`. */
class VariantSearch implements GuardChecker {
  private readonly state: MatchState;
  private readonly matcher: Matcher;
  private readonly guardEnvironment: MatchEnvironment;
  private readonly wantedKind: Kind | undefined;
  private readonly needsTypes: boolean;

  constructor(
    private readonly bound: BoundAlternative,
    private readonly variant: PatternVariant,
    environment: MatchEnvironment,
    private readonly matches: PatternMatch[],
  ) {
    this.state = new MatchState(bound.given, environment);
    const hasGuards = variant.patterns.some((pattern) => pattern.type !== "syntax" && pattern.guards?.[0]);
    const isInOuterOccurrence = this.state.isInOccurrence;
    this.guardEnvironment = hasGuards ? { ...environment, isInOuterOccurrence } : environment;
    const guards = environment.isTrial ? GUARDS_IGNORED : this;
    this.matcher = new Matcher(this.state, elisionGroupsOf(variant), environment, guards);
    this.wantedKind = onlyKindMatchedBy(variant);
    this.needsTypes = !environment.isTrial && variant.patterns.some(isTypedMetavariable);
  }

  /** If the node is a list, `slice` may limit the search to a part of it. */
  tryAt(node: Node, slice?: ListSlice): void {
    const { context, keyword } = this.variant;
    if (this.wantedKind && node.kind !== this.wantedKind) return;
    if (!isInContext(context, node)) return;
    if (context === "entries" && node.parent?.text !== keyword) return;
    this.matchAt(node, slice);
  }

  hold(guards: readonly Guard[], slice: ListSlice): boolean {
    return !checkGuards(guards, slice, this.state.bindings, this.guardEnvironment).failed;
  }

  possibleFinds(guards: readonly Guard[], slice: ListSlice): NextPosition {
    return possibleFinds(guards, slice, this.state.bindings, this.guardEnvironment);
  }

  private matchAt(root: Node, slice: ListSlice | undefined): void {
    const { matcher, variant } = this;
    const finish = (): boolean => this.finishMatch(root);
    this.state.tentatively(() => {
      if (matchesNode(variant)) return matcher.match(variant.minus, root, finish);
      return matcher.matchSlice(variant.minus, slice ?? wholeList(variant.minus, root), finish);
    });
  }

  /** Called when all the syntax fits. Checks what had to wait until now, and records the match if that holds. */
  private finishMatch(root: Node): boolean {
    const { bound, variant, state } = this;
    const { isTrial, isInOuterOccurrence, budget } = this.matcher.environment;
    const occurrences = isTrial ? [] : this.checkDeferredGuards();
    if (!occurrences) return false;
    const bindings = this.typedBindings(root);
    if (!bindings) return false;

    // What a guard finds is counted by the match that keeps it.
    const isFoundByGuard = isInOuterOccurrence !== undefined;
    budget.countMatches(occurrences.length + (isFoundByGuard ? 0 : 1));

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
    const hasTypes = !this.needsTypes || state.hasWantedTypes(variant.patterns);
    if (!variant.typeNeeds || environment.isTrial) return hasTypes ? new Map(state.bindings) : undefined;

    // This goes on after a failure, since the questions for Go's checker are collected by asking them.
    const { matchedCode } = state;
    const { start, end } = spanOfMatch(variant, matchedCode, root, []);
    const match = { start, end, matchedCode, given: bound.given, bindings: new Map(state.bindings) };
    const reason = relateTypes(variant.typeNeeds, match, environment);
    const mayBeForbidden = environment.isInOuterOccurrence && !bound.alternative.changesCode;
    if (reason && hasTypes && !mayBeForbidden) environment.onRefusal?.({ start, end }, reason);
    return hasTypes && !reason ? match.bindings : undefined;
  }

  /** Returns the occurrences of the nests, or nothing if a guard fails. */
  private checkDeferredGuards(): PatternMatch[] | undefined {
    const { bindings, matchedCode } = this.state;
    let occurrences: PatternMatch[] = [];
    for (const [pattern, deferredGuards] of deferredGuardsOf(this.variant)) {
      const covered = asSlice(matchedCode[pattern.id] ?? EMPTY_SLICE);
      const { failed, found } = checkGuards(deferredGuards, covered, bindings, this.guardEnvironment);
      if (failed) return undefined;
      occurrences = occurrences.concat(found);
    }
    return occurrences;
  }
}

/** The kind of node that a variant matches, if there is just one. It turns away most nodes with one comparison. */
function onlyKindMatchedBy(variant: PatternVariant): Kind | undefined {
  const { type, node } = variant.minus;
  if (!matchesNode(variant) || type !== "syntax") return undefined;
  // `&T{...}` also matches `{...}`.
  if (node.kind === "Unary" && mayImplyType(variant.minus)) return undefined;
  // `f[...]` also matches a plain `f`.
  return node.kind === "Index" ? undefined : node.kind;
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
