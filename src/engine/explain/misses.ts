// Finds the places of one file where a patch comes nearest to matching, and says what stands in the way.

import { quote } from "../../diagnostics/quote.js";
import { packageNameOf } from "../../go/imports/paths.js";
import { Scopes } from "../../go/names/scope.js";
import { elementsOf, type Node, textOf, walk } from "../../go/tree.js";
import type { Span } from "../../text/span.js";
import type { Bindings, ListSlice } from "../bindings.js";
import { EMPTY_SLICE, isListSlice } from "../bindings.js";
import {
  type Alternative,
  type CompiledPatch,
  childrenOf,
  matchesNode,
  type PatternVariant,
} from "../compile/model.js";
import type { MatchEnvironment } from "../match/model.js";
import { isInContext, search } from "../match/search.js";
import type { Patcher } from "../patcher.js";
import { requiredTokensOf } from "../prefilter/required-tokens.js";
import { bindAlternative } from "../search/bind-alternatives.js";
import { IgnoreComments } from "../search/ignore-comments.js";
import type { FileTypes } from "../types/type-answers.js";
import { Comparer, type Comparison, nearness } from "./compare.js";

export interface RawMiss {
  /** From 0 to 1, which is code that matches but for a condition. */
  readonly nearness: number;
  readonly message: string;
  /** In the file, and in the patch file. */
  readonly found: Span;
  readonly wanted: Span;
}

type Obstacle = Omit<RawMiss, "nearness">;

/** What is known about the file beyond its text. */
export interface Circumstances extends FileTypes {
  readonly inherited: Bindings;
  /** Why the patch does not run here at all, if it does not. */
  readonly veto: string | undefined;
}

/** Less alike than this is no miss but something else. */
const MIN_NEARNESS = 0.34;

export function missesIn(patcher: Patcher, patch: CompiledPatch, circumstances: Circumstances): RawMiss[] {
  const { document } = patcher;
  return patch.rule
    .filter((alternative) => !alternative.isShield)
    .flatMap((alternative) => {
      const obstacle = headerObstacle(patcher, patch, alternative, circumstances);
      if (alternative.variants.length === 0)
        return obstacle ? [{ ...obstacle, nearness: obstacle.isNear ? 0.9 : 0.5 }] : [];
      const [attempt = { alternative, given: circumstances.inherited, imports: new Map() }] = bindAlternative(
        alternative,
        circumstances.inherited,
        patcher.table,
        patch.metavariables,
      );
      const words = wordsOf(alternative);
      const hasWord = document.declarations.filter((each) =>
        words.some((word) => document.textOf(each).includes(word)),
      );
      const misses: RawMiss[] = [];
      for (const root of patcher.rootsFor([attempt], hasWord.length > 0 ? hasWord : document.declarations)) {
        const environment = { scopes: new Scopes(root), typeAnswer: circumstances.typeAnswer };
        for (const { variant, state, span } of comparisons(root, alternative, attempt.given, environment)) {
          const { first } = state;
          const cause = first
            ? { ...first, wanted: variant.template.derived.spanOf(first.wanted) }
            : (obstacle ?? conditionObstacle(variant, state, environment) ?? refusal(patcher, patch, root, span));
          misses.push({
            ...cause,
            found: obstacle && !first && !obstacle.isNear ? span : cause.found,
            nearness: nearness(state) - (obstacle ? 0.02 : 0),
          });
        }
      }
      return misses;
    });
}

function refusal(
  patcher: Patcher,
  { name, headerSpan: header, builtins }: CompiledPatch,
  root: Node,
  found: Node,
): Obstacle {
  const isShielded = new IgnoreComments(patcher.document, name).covers(root)({
    start: found.start,
    end: found.start + 1,
  });
  const hidden = builtins.find((builtin) => patcher.isInPackage(builtin) || new Scopes(root).isLocal(builtin, found));
  const otherwise = hidden
    ? `${hidden} is not Go's own here`
    : "an alternative shields it, or the result would not be Go";
  const cause = isShielded ? "//gopatch:ignore shields it" : otherwise;
  return { message: `this matches, but ${cause}`, found, wanted: header };
}

/** The names and literals that the minus side spells. */
export function wordsOf({ variants, fileHeader }: Alternative): string[] {
  const words = variants.flatMap(requiredTokensOf).flatMap(({ words }) => words);
  return variants.length > 0 ? words : fileHeader.imports.map(({ path }) => path.slice(path.lastIndexOf("/") + 1));
}

function comparisons(
  root: Node,
  { variants }: Alternative,
  given: Bindings,
  environment: MatchEnvironment,
): { variant: PatternVariant; state: Comparison; span: Node }[] {
  const comparer = new Comparer(environment);
  const start: Comparison = { agreed: 0, missed: 0, first: undefined, bindings: given, places: new Map() };
  const found: { variant: PatternVariant; state: Comparison; span: Node }[] = [];
  const note = (variant: PatternVariant, state: Comparison, span: Node): void => {
    if (!state.first || (nearness(state) >= MIN_NEARNESS && state.agreed >= 0.7)) found.push({ variant, state, span });
  };
  walk(root, (node) => {
    for (const variant of variants.filter(
      ({ context, keyword }) => isInContext(context, node) && (!keyword || keyword === node.parent?.text),
    )) {
      if (matchesNode(variant)) {
        if (variant.minus.type !== "syntax" || variant.minus.node.kind === node.kind)
          note(variant, comparer.compare(variant.minus, node, start), node);
        continue;
      }
      const elements = elementsOf(node);
      const [lead, ...rest] = childrenOf(variant.minus);
      const isOpen = lead?.type === "elision" && lead.isImplicit;
      const pattern = isOpen ? { ...variant.minus, children: rest } : variant.minus;
      for (const [from, element] of elements.slice(0, isOpen ? undefined : 1).entries()) {
        if (element.kind !== "Opaque")
          note(variant, comparer.run(pattern, { list: node, elements, from, to: elements.length }, start), element);
      }
    }
  });
  return found;
}

/** `isNear`: the header has something like what is wanted, which is then the place to show. */
function headerObstacle(
  { table, document }: Patcher,
  patch: CompiledPatch,
  { fileHeader }: Alternative,
  { veto }: Circumstances,
): (Obstacle & { isNear: boolean }) | undefined {
  const found = document.header.packageName as Span;
  if (veto) return { message: `this matches, but ${veto}`, found, wanted: patch.headerSpan, isNear: false };
  if (fileHeader.packageName !== undefined && fileHeader.packageName !== table.packageName) {
    const message = `the patch is for package ${fileHeader.packageName}, and this is package ${table.packageName}`;
    return { message, found, wanted: fileHeader.packageSpan ?? patch.headerSpan, isNear: false };
  }
  for (const { path, name, nameIsMetavariable, span: wanted } of fileHeader.imports) {
    const same = table.imports.filter((each) => each.path === path);
    if (same.some((each) => nameIsMetavariable || each.name === name)) continue;
    const similar = same[0] ?? table.imports.find((each) => packageNameOf(each.path) === packageNameOf(path));
    const actual = similar && quote([similar.name, JSON.stringify(similar.path)].filter(Boolean).join(" "));
    const advice = same.length > 0 ? "; a metavariable as its name would match any" : "";
    const message = actual
      ? `the patch wants the import ${quote(patch.text.slice(wanted.start, wanted.end))}, but the file has ${actual}${advice}`
      : `the file does not import "${path}"`;
    return { message, found: similar?.origin ?? found, wanted, isNear: similar !== undefined };
  }
  return undefined;
}

function conditionObstacle(
  variant: PatternVariant,
  { places, bindings }: Comparison,
  environment: MatchEnvironment,
): Obstacle | undefined {
  for (const [pattern, place] of places) {
    const wanted = variant.template.derived.spanOf(pattern.node);
    const problem =
      pattern.type === "variable" &&
      pattern.metavariable.constraints.map((each) => each.whyNot?.(place, environment)).find(Boolean);
    if (problem && !isListSlice(place)) return { message: problem, found: place, wanted };
    const run: ListSlice = isListSlice(place) ? place : { ...EMPTY_SLICE, elements: [place], to: 1 };
    for (const { demands, rule } of pattern.type === "elision" ? pattern.guards : []) {
      const [hit] = search(
        rule.map((alternative) => ({ alternative, given: bindings })),
        run,
        environment,
      );
      if (demands === "none" && hit) {
        const forbidden = hit.variant.template.derived.spanOf(hit.variant.minus.node);
        return {
          message: `"when !=" forbids ${quote(textOf({ ...hit.root, start: hit.start, end: hit.end }))}`,
          found: hit,
          wanted: forbidden,
        };
      }
      if (demands === "some" && !hit)
        return {
          message: "the nest finds nothing in here",
          found: run.elements[run.from] ?? (run.list as Node),
          wanted,
        };
    }
  }
  return undefined;
}
