// Compiles nests and conditions. In a template both are an elision, and here that elision gets its guards:
//
//   ... when != f()      f() is "forbidden"
//   <+... f() ...+>      f() is "required"
//   <... f() ...>        f() is "optional", which always holds: the nest is there for its changes
import { SourceError } from "../../diagnostics/diagnostic.js";
import type { Diff, Line, Nest } from "../../patch-parser/syntax.js";
import type { TemplateLine } from "../../patch-parser/templates.js";
import type { Span } from "../../text/span.js";
import type { Bodies, Body } from "./body.js";
import { type Guard, guardsOf, type Rule } from "./model.js";
import { keysUsedBy } from "./used-keys.js";

/** The guards of the elisions of a minus side, by their offsets in the template. */
export type ElisionGuards = ReadonlyMap<number, readonly Guard[]>;

type RuleCompiler = (diff: Diff, opener: Span) => Rule;

export function compileGuards({ minus, plus }: Bodies, compileRule: RuleCompiler): ElisionGuards {
  checkNoAddedCondition(plus);
  const guards = new Map<number, Guard[]>();
  for (const line of minus.template.lines) {
    const { item } = line;
    const isGuarded = item.type === "nest" || item.forbidden.length > 0;
    if (isGuarded) guards.set(elisionOn(line, minus).start, guardsOfItem(item, compileRule));
  }
  return guards;
}

function checkNoAddedCondition(plus: Body): void {
  for (const { item } of plus.template.lines) {
    if (item.type !== "line" || item.marker !== "+" || item.forbidden.length === 0) continue;
    const hint = 'put it on a context or "-" line';
    throw new SourceError('"when" is a condition, so it can\'t stand on a "+" line', item, hint);
  }
}

function elisionOn({ item, at }: TemplateLine, body: Body): Span {
  const length = item.type === "nest" ? "...".length : item.end - item.start;
  const elision = body.elisions.find(({ start }) => start >= at && start < at + length);
  if (elision) return elision;
  throw new SourceError('"when" must follow "..." or a list', item, 'write it as in "... when != f(x)"');
}

function guardsOfItem(item: Line | Nest, compileRule: RuleCompiler): Guard[] {
  if (item.type === "nest") {
    return [guardOf(item.required ? "required" : "optional", compileRule(item.diff, item))];
  }
  return item.forbidden.map((code) => {
    // Forbidden code is a search: a diff of one context line.
    const line: Line = { type: "line", marker: " ", forbidden: [], ...code };
    return guardOf("forbidden", compileRule([line], line));
  });
}

function guardOf(presence: Guard["presence"], rule: Rule): Guard {
  const variants = rule.flatMap((alternative) => alternative.variants);
  const patterns = variants.flatMap((variant) => variant.patterns);
  const own = patterns.flatMap(keysUsedBy);
  const nested = guardsOf(patterns).flatMap((guard) => [...guard.usedKeys]);
  return { presence, rule, usedKeys: new Set([...own, ...nested]) };
}
