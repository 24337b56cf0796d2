// What is remembered of each applied match: enough to tell, after the last patch, where names may have gone wrong and
// which patch is to blame.
//
//     -log.Print(level, x)      log.Print(n+1, "done")     written: slog
//     +slog.Info(x)                                        dropped: log, n
import { assignmentOperatorOf, roleOfName } from "../../go/names/roles.js";
import { isIdentifier, tokenize } from "../../go/tokens.js";
import type { Kind, Node } from "../../go/tree.js";
import type { Span } from "../../text/span.js";
import { type Binding, firstNodeOf, textOfBinding } from "../bindings.js";
import {
  bindingKeyOf,
  type CompiledPatch,
  type Pattern,
  type PatternVariant,
  plusPatternsOf,
} from "../compile/model.js";
import type { PatternMatch } from "../match/model.js";
import type { PlannedMatch } from "../plan/patch-planner.js";

export interface Footprint extends Span {
  readonly patch: CompiledPatch;
  /** The names that its new code looks up, and that it did not capture as such. It may have more. */
  readonly written: readonly string[];
  /** The names that it may have taken a use from. */
  readonly dropped: readonly string[];
  /** It may add, move, rename or remove a declaration, or move code into another block. */
  readonly changesScopes: boolean;
}

/** One for the match, and one for each occurrence in its nests. */
export function footprintsOf(patch: CompiledPatch, planned: PlannedMatch, match = planned.match): Footprint[] {
  const own = { start: match.start, end: match.end, patch, ...namesOfMatch(match, planned) };
  return [own, ...match.occurrences.flatMap((occurrence) => footprintsOf(patch, planned, occurrence))];
}

function namesOfMatch(
  { variant, root, bindings }: PatternMatch,
  { computed, needs }: PlannedMatch,
): Pick<Footprint, "written" | "dropped" | "changesScopes"> {
  if (isAfterDot(root)) return { written: [], dropped: [], changesScopes: false };
  const summary = summaryOf(variant);
  const written = summary.written.map((name) => needs.packageNames.get(name)?.name ?? name);
  const dropped = [...summary.dropped];
  for (const key of summary.lookedUpKeys) {
    const value = computed.get(key) ?? bindings.get(key);
    if (value && !isLookedUpIn(root, value)) written.push(...wordsOf(value));
  }
  for (const key of summary.droppedKeys) {
    const value = bindings.get(key);
    if (value) for (const word of wordsOf(value)) dropped.push(word);
  }
  return { written, dropped, changesScopes: summary.changesScopes || !isOnlyRead(root) };
}

/** What holds for all matches of a variant. */
interface Summary {
  readonly written: readonly string[];
  readonly dropped: readonly string[];
  /** The metavariables and elisions that the plus side writes where names are looked up, and those that it does not. */
  readonly lookedUpKeys: ReadonlySet<string>;
  readonly droppedKeys: readonly string[];
  readonly changesScopes: boolean;
}

const summaries = new WeakMap<PatternVariant, Summary>();

/** The expressions that can declare something. */
const DECLARING_KINDS = new Set<Kind>(["FuncLiteral", "FuncType", "StructType", "InterfaceType"]);

function summaryOf(variant: PatternVariant): Summary {
  const known = summaries.get(variant);
  if (known) return known;
  const plus = plusPatternsOf(variant).filter(({ node }) => !isAfterDot(node));
  const minus = variant.patterns;
  const lookedUpKeys = new Set(keysOf(plus));
  const summary = {
    written: changedNamesOf(plus),
    dropped: changedNamesOf(minus),
    lookedUpKeys,
    droppedKeys: [...new Set(keysOf(minus))].filter((key) => !lookedUpKeys.has(key)),
    changesScopes:
      variant.context !== "expression" ||
      variant.leadingStatements.length > 0 ||
      [...minus, ...plus].some(({ node }) => DECLARING_KINDS.has(node.kind)),
  };
  summaries.set(variant, summary);
  return summary;
}

function keysOf(patterns: readonly Pattern[]): string[] {
  return patterns.flatMap((pattern) => bindingKeyOf(pattern) ?? []);
}

function changedNamesOf(patterns: readonly Pattern[]): string[] {
  const names = patterns.filter(({ type, node, isChanged }) => type === "syntax" && node.kind === "Name" && isChanged);
  return [...new Set(names.filter(({ node }) => !isAfterDot(node)).map(({ node }) => node.text))];
}

/** Whether a value was captured in the text of `root`, where its names were looked up already. */
function isLookedUpIn(root: Node, value: Binding): boolean {
  const first = firstNodeOf(value);
  if (!first) return true;
  return first.source === root.source && first.start >= root.start && first.end <= root.end && !isAfterDot(first);
}

/** From the text, since the tree may lack statements that could not match. */
function wordsOf(value: Binding): string[] {
  return tokenize(textOfBinding(value))
    .filter(isIdentifier)
    .map(({ text }) => text);
}

function isAfterDot(node: Node): boolean {
  return node.parent?.kind === "Selector" && node.kind === "Name" && roleOfName(node) === "member";
}

/** Not so a name where it is declared, or what is assigned to. */
function isOnlyRead(node: Node): boolean {
  if (node.kind !== "Name") return assignmentOperatorOf(node) === undefined;
  const role = roleOfName(node);
  return role === "reads" || role === "key";
}
