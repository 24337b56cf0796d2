// Finds the places of one file where a patch comes nearest to matching, and says what stands in the way.
import type { TopLevelDeclaration } from "../../go/file/declarations.js";
import { elementsOf, type Node, walk } from "../../go/tree.js";
import { memoized } from "../../text/maps.js";
import type { Bindings } from "../bindings.js";
import { type Alternative, childrenOf, matchesNode, type PatternVariant } from "../compile/model.js";
import type { Facts } from "../constraints/constraint.js";
import { bindAlternative } from "../imports/bind-alternatives.js";
import { isInContext } from "../match/all-matches.js";
import type { MatchEnvironment } from "../match/model.js";
import { fileNodeOf, type Search, type Tree } from "../search/search.js";
import { Comparer, type Comparison, nearness } from "./compare.js";
import {
  conditionObstacle,
  type HeaderObstacle,
  headerObstacle,
  type Obstacle,
  packageNameSpan,
  verdictsOfRun,
} from "./obstacles.js";
import { wordsOf } from "./words.js";

export interface NearMiss extends Obstacle {
  /** From 0 to 1, which is code that matches but for a condition. */
  readonly nearness: number;
}

/** What is known about the file beyond its text. */
export interface FileFacts extends Pick<Facts, "typeAnswer"> {
  readonly inherited: Bindings;
  /** Why the patch does not run on this file at all, if it does not. */
  readonly whyNotRun: string | undefined;
}

/** Code is a miss, and not something else altogether, if over a third of it agrees, and about a name's worth. */
const MIN_NEARNESS = 0.34;
const MIN_AGREED = 0.7;
/** For a patch with no body: a file that has a similar import ranks above one that has none. */
const NEARNESS_OF_SIMILAR_HEADER = 0.9;
const NEARNESS_OF_OTHER_HEADER = 0.5;
/** Just enough to rank a miss behind an equal one in a file whose header matches. */
const COST_OF_HEADER = 0.02;

export function missesIn(search: Search, facts: FileFacts): NearMiss[] {
  const alternatives = search.patch.rule.filter((alternative) => !alternative.isShield);
  return alternatives.flatMap((alternative) => {
    const inHeader = obstacleToFile(search, alternative, facts);
    if (alternative.variants.length > 0) return missesOfBody(search, alternative, inHeader, facts);
    if (!inHeader) return [];
    return [{ ...inHeader, nearness: inHeader.isNear ? NEARNESS_OF_SIMILAR_HEADER : NEARNESS_OF_OTHER_HEADER }];
  });
}

function obstacleToFile(
  search: Search,
  alternative: Alternative,
  { whyNotRun }: FileFacts,
): HeaderObstacle | undefined {
  if (!whyNotRun) return headerObstacle(search, alternative);
  const message = `this matches, but ${whyNotRun}`;
  return { message, found: packageNameSpan(search), wanted: search.patch.headerSpan, isNear: false };
}

function missesOfBody(
  search: Search,
  alternative: Alternative,
  inHeader: HeaderObstacle | undefined,
  { inherited, typeAnswer }: FileFacts,
): NearMiss[] {
  const { patch, file } = search;
  const [bound] = bindAlternative(alternative, inherited, file.imports, patch.metavariables);
  const verdictsIn = memoized((tree: Tree) => verdictsOfRun(search, tree, typeAnswer));

  const obstacleOf = ({ variant, comparison, node }: Compared, tree: Tree): Obstacle => {
    const { firstDifference: difference } = comparison;
    if (difference) return { ...difference, wanted: variant.template.derived.spanOf(difference.wanted) };
    if (inHeader) return inHeader.isNear ? inHeader : { ...inHeader, found: node };
    const condition = conditionObstacle(variant, comparison, search.environmentFor(tree, typeAnswer));
    if (condition) return condition;
    const message = verdictsIn(tree).get(node.start) ?? "this matches, but an alternative shields it";
    return { message, found: node, wanted: patch.headerSpan };
  };

  const misses: NearMiss[] = [];
  for (const tree of treesToCompare(search, alternative)) {
    const environment = search.environmentFor(tree, typeAnswer);
    for (const compared of compareEverywhere(tree.root, alternative, bound?.given ?? inherited, environment)) {
      const score = nearness(compared.comparison) - (inHeader ? COST_OF_HEADER : 0);
      misses.push({ ...obstacleOf(compared, tree), nearness: score });
    }
  }
  return misses;
}

/** The declarations that have any word of the pattern; all of them if none has. */
function* treesToCompare(search: Search, alternative: Alternative): Generator<Tree> {
  const { code } = search.file;
  const words = wordsOf(alternative);
  const hasWord = (declaration: TopLevelDeclaration): boolean =>
    words.some((word) => code.textOf(declaration).includes(word));
  const withWord = code.declarations.filter(hasWord);
  const declarations = withWord.length > 0 ? withWord : code.declarations;
  if (alternative.variants.some(({ context }) => context === "declarations")) {
    if (declarations.length > 0) yield search.treeOf(fileNodeOf(code, declarations));
    return;
  }
  for (const root of code.parse(declarations)) yield search.treeOf(root);
}

/** A variant held against the code that starts at a node. */
interface Compared {
  readonly variant: PatternVariant;
  readonly comparison: Comparison;
  readonly node: Node;
}

function compareEverywhere(
  root: Node,
  { variants }: Alternative,
  given: Bindings,
  environment: MatchEnvironment,
): Compared[] {
  const comparer = new Comparer(environment);
  const start: Comparison = {
    agreed: 0,
    missed: 0,
    firstDifference: undefined,
    bindings: given,
    matchedCode: new Map(),
  };
  const near: Compared[] = [];
  const keepIfNear = (variant: PatternVariant, comparison: Comparison, node: Node): void => {
    const isNear = nearness(comparison) >= MIN_NEARNESS && comparison.agreed >= MIN_AGREED;
    if (isNear || !comparison.firstDifference) near.push({ variant, comparison, node });
  };

  const compareWithNode = (variant: PatternVariant, node: Node): void => {
    const { minus } = variant;
    if (minus.type === "syntax" && minus.node.kind !== node.kind) return;
    keepIfNear(variant, comparer.compare(minus, node, start), node);
  };
  const compareWithList = (variant: PatternVariant, list: Node): void => {
    const elements = elementsOf(list);
    const [first, ...rest] = childrenOf(variant.minus);
    const startsAnywhere = first?.type === "elision" && first.isImplicit;
    const pattern = startsAnywhere ? { ...variant.minus, children: rest } : variant.minus;
    const starts = startsAnywhere ? elements : elements.slice(0, 1);
    for (const [from, element] of starts.entries()) {
      if (element.kind === "Opaque") continue;
      keepIfNear(
        variant,
        comparer.compareSlice(pattern, { list, elements, from, to: elements.length }, start),
        element,
      );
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
