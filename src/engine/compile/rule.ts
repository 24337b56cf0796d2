import { SourceError } from "../../diagnostics/diagnostic.js";
import { commentSpans, tokenize } from "../../go/tokens.js";
import { commentAt } from "../../go/trivia.js";
import type { Diff, Line } from "../../patch-parser/syntax.js";
import { type Sides, sidesOf } from "../../patch-parser/templates.js";
import type { Span } from "../../text/span.js";
import { align } from "./align/align.js";
import { type Body, newCodeOf, parseBody } from "./body.js";
import { type Half, type Reading, readingsOf } from "./contexts.js";
import { fileHeaderPatternOf, importsOf } from "./file-header.js";
import { inputsOf } from "./metavariables.js";
import type { Metavariables } from "./model.js";
import {
  type AddedComment,
  type Alternative,
  bindingKeyOf,
  descendants,
  type Guard,
  guardsOf,
  type Pattern,
  type PatternVariant,
  type Rule,
} from "./model.js";
import { pairElisions } from "./pairing.js";
import { PatternBuilder } from "./pattern.js";

/** What a rule takes over from the patch, and from the rule that it is nested in. */
export interface Surroundings {
  /** The patch file. */
  readonly text: string;
  readonly metavariables: Metavariables;
  /** The metavariables that have a value before this rule is tried. */
  readonly bound: ReadonlySet<string>;
  readonly packages: { readonly minus: ReadonlySet<string>; readonly plus: ReadonlySet<string> };
  readonly isNested: boolean;
}

export function hasChanges(diff: Diff): boolean {
  return diff.some((item) => {
    if (item.type === "line") return item.marker !== " ";
    return item.type === "nest" ? hasChanges(item.diff) : item.alternatives.some(hasChanges);
  });
}

/** `place` is where to point if the diff is empty. */
export function compileRule(diff: Diff, place: Span, outer: Surroundings): Rule {
  const compiled = sidesOf(outer.text, diff).map((sides) => {
    const lines = [...sides.minus.lines, ...sides.plus.lines];
    const changesNests = lines.some(({ item }) => item.type === "nest" && hasChanges(item.diff));
    return {
      ...compileSides(sides, place, outer),
      changesNests,
      changesLines: lines.some(({ hunk }) => hunk !== undefined),
    };
  });
  // Changes to the imports that all alternatives share do not keep one from being a shield.
  const changesCode = ({ changesBody, changesNests }: (typeof compiled)[number]): boolean =>
    changesBody || changesNests;
  const changes = compiled.some(changesCode)
    ? changesCode
    : ({ changesLines }: (typeof compiled)[number]): boolean => changesLines;
  const hasShields = compiled.some(changes);
  return compiled.map((each, priority): Alternative => {
    const { fileHeader, variants, changesNests, changesBody } = each;
    const isShield = hasShields && !changes(each) && (variants.length > 0 || !each.changesLines);
    return { priority, fileHeader, variants, isShield, changesOnlyNests: changesNests && !changesBody };
  });
}

interface Compiled extends Pick<Alternative, "fileHeader" | "variants"> {
  readonly changesBody: boolean;
}

function compileSides(sides: Sides, place: Span, outer: Surroundings): Compiled {
  const { metavariables } = outer;
  const lists = new Set([...metavariables.values()].filter(({ kind }) => kind === "list").map(({ name }) => name));
  const minus = parseBody(sides.minus, sides.minus.text, lists);
  const plus = parseBody(sides.plus, newCodeOf(sides.plus, sides.minus), lists);
  checkAnchored(minus, plus, place, outer);
  const fileHeader = fileHeaderPatternOf(minus, plus, metavariables);
  const inner: Surroundings = {
    ...outer,
    bound: new Set([...outer.bound, ...tokenize(minus.source).map((token) => token.text)]),
    packages: {
      minus: new Set([...outer.packages.minus, ...fileHeader.imports.flatMap((each) => each.qualifiers)]),
      plus: new Set([...outer.packages.plus, ...importsOf(plus, metavariables).flatMap((each) => each.qualifiers)]),
    },
    isNested: true,
  };
  for (const added of fileHeader.addedImports) checkBound(added.name ?? "", added.span, inner);
  const changesBody = [minus, plus].some(({ template, start }) =>
    template.lines.some(({ hunk, at }) => hunk !== undefined && at >= start),
  );
  if (minus.nodes.length === 0) return { fileHeader, variants: [], changesBody };

  const keys = pairElisions(minus, plus);
  const guards = compileGuards(minus, plus, inner);
  const side = (body: Body, which: "minus" | "plus"): Half => {
    const guardsAt = (offset: number): readonly Guard[] => (which === "minus" && guards.get(offset)) || [];
    const vocabulary = { metavariables, packages: inner.packages[which], keys: keys[which], guardsAt };
    return { body, builder: new PatternBuilder(body, vocabulary) };
  };
  const isStatementName = (name: string): boolean => metavariables.get(name)?.kind === "statement";
  const readings = readingsOf(side(minus, "minus"), side(plus, "plus"), isStatementName);
  return { fileHeader, variants: readings.map((reading) => formOf(reading, minus, plus, inner)), changesBody };
}

function checkAnchored(minus: Body, plus: Body, place: Span, { isNested }: Surroundings): void {
  const preambleIn = ({ header }: Body): Span | undefined =>
    header.packageName ?? header.declarations.flatMap(({ specs }) => specs)[0];
  for (const body of isNested ? [minus, plus] : []) {
    const misplaced = preambleIn(body);
    if (misplaced)
      throw body.template.fault(
        "a package clause or import can't stand here",
        misplaced,
        "move it to the top of the diff",
      );
  }
  const isBareElision = (start: number, end: number): boolean => {
    const item = minus.template.lineAt(start)?.item;
    return minus.source.slice(start, end) === "..." && item?.type === "line" && item.forbidden.length === 0;
  };
  if (minus.nodes.some(({ start, end }) => !isBareElision(start, end))) return;
  const added =
    plus.nodes.find(({ start }) => plus.template.isChanged(start)) ??
    (preambleIn(minus) ? undefined : preambleIn(plus));
  if (added) {
    const hint = 'add a context line or a "-" line that says where it goes';
    throw plus.template.fault('nothing anchors this: the "-" side is empty', added, hint);
  }
  if (minus.nodes.length > 0 || !preambleIn(minus)) {
    throw new SourceError(
      "there is no code to match here",
      place,
      'write the old code on "-" lines and the new code on "+" lines',
    );
  }
}

function compileGuards(minus: Body, plus: Body, inner: Surroundings): Map<number, Guard[]> {
  const onPlus = plus.template.lines.find(
    ({ item }) => item.type === "line" && item.marker === "+" && item.forbidden.length > 0,
  );
  if (onPlus)
    throw new SourceError(
      '"when" is a condition, so it can\'t stand on a "+" line',
      onPlus.item,
      'put it on a context or "-" line',
    );
  const guard = (demands: Guard["demands"], diff: Diff, place: Span): Guard => {
    const rule = compileRule(diff, place, inner);
    const patterns = rule.flatMap(({ variants }) => variants.flatMap((variant) => variant.patterns));
    const nested = guardsOf(patterns).flatMap(({ names }) => [...names]);
    return {
      demands,
      rule,
      names: new Set([...patterns.flatMap((pattern) => bindingKeyOf(pattern) ?? []), ...nested]),
    };
  };
  const guards = new Map<number, Guard[]>();
  for (const { item, at } of minus.template.lines) {
    if (item.type === "line" && item.forbidden.length === 0) continue;
    const elision = minus.elisions.find(({ start }) => start >= at && start < at + Math.max(3, item.end - item.start));
    if (!elision)
      throw new SourceError('"when" must follow "..." or a list', item, 'write it as in "... when != f(x)"');
    const forbid = (span: Span): Guard => {
      const line: Line = { type: "line", marker: " ", forbidden: [], ...span };
      return guard("none", [line], line);
    };
    guards.set(
      elision.start,
      item.type === "nest" ? [guard(item.required ? "some" : "any", item.diff, item)] : item.forbidden.map(forbid),
    );
  }
  return guards;
}

function checkBound(name: string, span: Span, { metavariables, bound }: Surroundings): void {
  const metavariable = metavariables.get(name);
  const root = metavariable && inputsOf(metavariable).at(-1);
  if (!root || root.computed || bound.has(root.name)) return;
  const subject = root === metavariable ? `"${name}"` : `"${root.name}", from which "${name}" is computed,`;
  const hint = `use "${root.name}" on a "-" or context line outside any nest, or remove its declaration if it is a plain name`;
  throw new SourceError(`the metavariable ${subject} has no value here: the "-" side does not use it`, span, hint);
}

function formOf({ context, minus, plus }: Reading, old: Body, fresh: Body, inner: Surroundings): PatternVariant {
  const patterns = descendants(minus);
  for (const [id, pattern] of patterns.entries()) {
    pattern.id = id;
    if (pattern.type !== "syntax" && pattern.metavariable?.computed) {
      const hint = 'use it on "+" lines only, and match the metavariable that it is computed from';
      throw old.template.fault(
        `"${pattern.metavariable.name}" is computed, so it can't be matched`,
        pattern.node,
        hint,
      );
    }
  }
  const reused = new Set<string>();
  for (const pattern of descendants(plus)) {
    const hole = bindingKeyOf(pattern);
    if (hole === undefined) continue;
    reused.add(hole);
    checkBound(hole, fresh.template.derived.spanOf(pattern.node), inner);
  }
  const notes = context === "expression" || context === "header" ? notesAround(plus, fresh.start) : [];
  const keyword = context === "entries" ? old.nodes[0]?.text : undefined;
  return {
    context,
    keyword,
    template: old.template,
    minus,
    plus,
    patterns,
    alignment: align(minus, plus),
    reusedKeys: reused,
    addedComments: notes,
  };
}

function notesAround({ node }: Pattern, from: number): AddedComment[] {
  const { source } = node;
  const note = (above: boolean, start: number, end: number): AddedComment[] =>
    commentSpans(source, start, end).map((span) => ({ comment: commentAt(source, span), above }));
  return [...note(true, from, node.start), ...note(false, node.end, source.length)];
}
