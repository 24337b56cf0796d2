// Finds the places of one file where a patch comes nearest to matching, and says what stands in the way.

import type { TopLevelDeclaration } from "../../go/file/declarations.js";
import { lacksType } from "../../go/names/implied-types.js";
import { type Node, walk } from "../../go/tree.js";
import { contains, type Span } from "../../text/span.js";
import type { Bindings } from "../bindings.js";
import { type Alternative, childrenOf, matchesNode, type PatternVariant } from "../compile/model.js";
import type { Facts } from "../constraints/constraint.js";
import { bindAlternative } from "../imports/bind-alternatives.js";
import { matchesInAnyOrder } from "../match/any-order.js";
import { isInContext } from "../match/contexts.js";
import { elementsFor, type MatchEnvironment } from "../match/model.js";
import { matchesOfFile } from "../plan/header-matches.js";
import { fileNodeOf, type Search, type Tree } from "../search/search.js";
import { Comparer } from "./compare.js";
import { conditionObstacle, type HeaderObstacle, headerObstacle, type Obstacle, packageNameSpan } from "./obstacles.js";
import { nearness, type Tally } from "./tally.js";
import { adviceToDeclare } from "./undeclared-names.js";
import { type Verdict, verdictsOfHeader, verdictsOfRun } from "./verdicts.js";
import { wordsOf } from "./words.js";

export interface NearMiss extends Obstacle {
  /** From 0 to 1, which is code that matches but for a condition. */
  readonly nearness: number;
  /** All the code that was held against the pattern. */
  readonly compared?: Span;
}

/** What is known about the file beyond its text. */
export interface FileFacts extends Pick<Facts, "typeAnswer"> {
  readonly inherited: Bindings;
  /** Why the patch does not run on this file at all, if it does not. */
  readonly whyNotRun: string | undefined;
  /** If only one line is of interest: whether a span covers it. Its code is compared however far off it is. */
  readonly isInFocus?: ((span: Span) => boolean) | undefined;
}

/** Code is a miss, and not something else altogether, if over a third of it agrees, and about a name's worth. */
const MIN_NEARNESS = 0.34;
const MIN_AGREED = 0.7;
/** For a patch with no body: a file that has a similar import ranks above one that has none. */
const NEARNESS_OF_SIMILAR_HEADER = 0.9;
const NEARNESS_OF_OTHER_HEADER = 0.5;
/** Just enough to rank a miss behind an equal one in a file whose header matches. */
const COST_OF_HEADER = 0.02;

/** All that there is to say of a patch in one file, by spans of the file as it is now. */
export interface FileExplanation {
  /** The code that fits the pattern, with what the run makes of it. */
  readonly verdicts: readonly Verdict[];
  /** The code that comes near. */
  readonly misses: readonly NearMiss[];
}

export function explainFile(search: Search, facts: FileFacts): FileExplanation {
  const alternatives = search.patch.rule.filter((alternative) => !alternative.isShield);
  const withBody = alternatives.filter(({ variants }) => variants.length > 0);
  const misses = missesOfHeader(search, alternatives, facts);
  const verdicts = facts.isInFocus && !facts.whyNotRun ? verdictsOfHeader(search, facts.typeAnswer) : [];
  for (const tree of treesToCompare(search, withBody, facts.isInFocus)) {
    const ofTree = facts.whyNotRun ? [] : verdictsOfRun(search, tree, facts.typeAnswer);
    for (const verdict of ofTree) verdicts.push(verdict);
    for (const alternative of withBody) {
      for (const miss of missesOfBody(search, tree, alternative, facts, ofTree)) misses.push(miss);
    }
  }
  return { verdicts, misses };
}

/** Those of the alternatives that have no body. */
function missesOfHeader(search: Search, alternatives: readonly Alternative[], facts: FileFacts): NearMiss[] {
  if (!facts.whyNotRun && matchesOfFile(search).length > 0) return [];
  return alternatives.flatMap((alternative) => {
    if (alternative.variants.length > 0) return [];
    const obstacle = headerObstacle(search, alternative, facts.inherited);
    if (obstacle)
      return { ...obstacle, nearness: obstacle.isNear ? NEARNESS_OF_SIMILAR_HEADER : NEARNESS_OF_OTHER_HEADER };
    if (!facts.whyNotRun) return [];
    return { message: facts.whyNotRun, found: packageNameSpan(search), wanted: search.patch.headerSpan, nearness: 1 };
  });
}

function missesOfBody(
  search: Search,
  tree: Tree,
  alternative: Alternative,
  { inherited, typeAnswer, whyNotRun, isInFocus }: FileFacts,
  verdicts: readonly Verdict[],
): NearMiss[] {
  const { patch, file } = search;
  const ways = bindAlternative(alternative, inherited, file.imports, patch.metavariables);
  const inHeader = headerObstacle(search, alternative, inherited);
  const environment = search.environmentFor(tree, typeAnswer);

  const obstacleOf = (compared: Compared): Obstacle | undefined => {
    const { variant, comparison, node } = compared;
    const obstacle = obstacleInText(compared, inHeader) ?? conditionObstacle(variant, comparison, environment);
    if (obstacle) return obstacle;
    if (whyNotRun) return { message: whyNotRun, found: node, wanted: patch.headerSpan };
    // The comparison is looser than the matcher, so only the matcher can say that other alternatives are to blame.
    const matchesAlone = search.matchAlternatives(tree, typeAnswer, ways).matches.some(compared.isAbout);
    if (!matchesAlone) return undefined;
    return { message: "this matches, but an earlier alternative shields it", found: node, wanted: patch.headerSpan };
  };

  const matchedElements = new Set(verdicts.flatMap(({ elementStarts = [] }) => elementStarts));
  const misses: NearMiss[] = [];
  const given = ways[0]?.given ?? inherited;
  const isWorthTelling = ({ comparison, node, extent }: Compared): boolean => {
    if (isInFocus && !isInFocus(extent)) return false;
    const isNear = nearness(comparison) >= MIN_NEARNESS && comparison.agreed >= MIN_AGREED;
    const startsInFocus = isInFocus?.({ start: node.start, end: node.start + 1 }) ?? false;
    return isNear || startsInFocus || !comparison.firstDifference;
  };
  for (const compared of compareEverywhere(tree.root, alternative, given, environment, isWorthTelling)) {
    if (matchedElements.has(compared.node.start) || verdicts.some(compared.isAbout)) continue;
    const obstacle = obstacleOf(compared);
    const cost = inHeader || whyNotRun ? COST_OF_HEADER : 0;
    if (obstacle)
      misses.push({ ...obstacle, nearness: nearness(compared.comparison) - cost, compared: compared.extent });
  }
  return misses;
}

/** The first difference in the code, or else that in the package clause or the imports. */
function obstacleInText(
  { variant, comparison, node }: Compared,
  inHeader: HeaderObstacle | undefined,
): Obstacle | undefined {
  const { firstDifference, nameDifferences } = comparison;
  if (!firstDifference) return inHeader && !inHeader.isNear ? { ...inHeader, found: node } : inHeader;
  const advice = nameDifferences && adviceToDeclare(nameDifferences);
  return {
    message: advice ? `${firstDifference.message}; ${advice}` : firstDifference.message,
    found: firstDifference.found,
    wanted: variant.template.derived.spanOf(firstDifference.wanted),
  };
}

/** The declarations that have any word of the patterns; all of them if none has. With a focus, those in it. */
function* treesToCompare(
  search: Search,
  alternatives: readonly Alternative[],
  isInFocus: FileFacts["isInFocus"],
): Generator<Tree> {
  if (alternatives.length === 0) return;
  const { code } = search.file;
  const words = alternatives.flatMap(wordsOf);
  const hasWord = (declaration: TopLevelDeclaration): boolean =>
    words.some((word) => code.textOf(declaration).includes(word));
  const withWord = code.declarations.filter(hasWord);
  const declarations = withWord.length > 0 ? withWord : code.declarations;
  if (alternatives.flatMap(({ variants }) => variants).some(({ context }) => context === "declarations")) {
    const parsed = isInFocus ? code.declarations : declarations;
    if (parsed.length > 0) yield search.treeOf(fileNodeOf(code, parsed));
    return;
  }
  // The bracket that ends a rewritten declaration may lead back to a match in it, so the blanks after it count too.
  const inFocus = code.declarations.filter(({ start }, index) =>
    isInFocus?.({ start, end: code.declarations[index + 1]?.start ?? code.text.length }),
  );
  for (const root of code.parse(isInFocus ? inFocus : declarations)) yield search.treeOf(root);
}

/** A variant held against the code that starts at a node. */
interface Compared {
  readonly variant: PatternVariant;
  readonly comparison: Tally;
  readonly node: Node;
  /** For a pattern of several elements, as many as it has. */
  readonly extent: Span;
  /** Whether a match with this span is of the very code that was compared. */
  readonly isAbout: (match: Span) => boolean;
}

function compareEverywhere(
  root: Node,
  { variants }: Alternative,
  given: Bindings,
  environment: MatchEnvironment,
  isWorthTelling: (compared: Compared) => boolean,
): Compared[] {
  const comparer = new Comparer(environment);
  const start: Tally = {
    agreed: 0,
    missed: 0,
    firstDifference: undefined,
    nameDifferences: [],
    bindings: given,
    matchedCode: new Map(),
  };
  const near: Compared[] = [];
  const keepIfNear = (compared: Compared): void => {
    if (isWorthTelling(compared)) near.push(compared);
  };

  const compareWithNode = (variant: PatternVariant, node: Node): void => {
    const { minus } = variant;
    if (minus.type === "syntax" && minus.node.kind !== node.kind && !lacksType(node)) return;
    const isAbout = (match: Span): boolean => match.start === node.start && match.end === node.end;
    keepIfNear({ variant, comparison: comparer.compare(minus, node, start), node, extent: node, isAbout });
  };
  const compareWithList = (variant: PatternVariant, list: Node): void => {
    const elements = elementsFor(variant.minus, list);
    const [first, ...rest] = childrenOf(variant.minus);
    const startsAnywhere = first?.type === "elision" && first.isImplicit && !matchesInAnyOrder(variant.minus);
    const pattern = startsAnywhere ? { ...variant.minus, children: rest } : variant.minus;
    const starts = startsAnywhere ? elements : elements.slice(0, 1);
    for (const [from, element] of starts.entries()) {
      if (element.kind === "Opaque") continue;
      const comparison = comparer.compareSlice(pattern, { list, elements, from, to: elements.length }, start);
      const isAbout = (match: Span): boolean =>
        startsAnywhere ? match.start === element.start : contains(list, match);
      const count = rest.slice(0, -1).some(({ type }) => type === "elision") ? elements.length : rest.length - 1;
      const last = elements[Math.min(from + Math.max(count, 1), elements.length) - 1] ?? element;
      keepIfNear({ variant, comparison, node: element, extent: { start: element.start, end: last.end }, isAbout });
    }
  };

  walk(root, (node) => {
    for (const variant of variants) {
      if (!isInContext(variant.context, node)) continue;
      if (variant.keyword && variant.keyword !== node.parent?.text) continue;
      if (matchesNode(variant)) compareWithNode(variant, node);
      else compareWithList(variant, node);
    }
  });
  return near;
}
