// Compiles nests and conditions. In a template both are an elision, and here that elision gets its guards:
//
//   ... when != f()           f() is "forbidden"
//   ... when keeps x          a change of x is "forbidden"
//   ... when confines break   a break out of the code is "forbidden"
//   <+... f() ...+>           f() is "required"
//   <... f() ...>             f() is "optional", which always holds: the nest is there for its changes
import { SourceError } from "../../diagnostics/diagnostic.js";
import { suggest } from "../../diagnostics/suggest.js";
import { JUMP_KEYWORDS } from "../../go/jumps.js";
import type { Condition, Diff, Line, Nest, Word } from "../../patch-parser/syntax.js";
import type { TemplateLine } from "../../patch-parser/templates.js";
import { itemAt } from "../../text/required.js";
import type { Span } from "../../text/span.js";
import type { Bodies, Body } from "./body.js";
import { type Guard, guardsOf, type Rule } from "./model.js";
import type { RuleScope } from "./rule-scope.js";
import { keysUsedBy } from "./used-keys.js";

/** The guards of the elisions of a minus side, by their offsets in the template. */
export type ElisionGuards = ReadonlyMap<number, readonly Guard[]>;

type RuleCompiler = (diff: Diff, opener: Span) => Rule;

export function compileGuards({ minus, plus }: Bodies, scope: RuleScope, compileRule: RuleCompiler): ElisionGuards {
  checkNoAddedCondition(plus);
  const guards = new Map<number, Guard[]>();
  for (const line of minus.template.lines) {
    const { item } = line;
    const isGuarded = item.type === "nest" || item.conditions.length > 0;
    if (isGuarded) guards.set(elisionOn(line, minus).start, guardsOfItem(item, scope, compileRule));
  }
  return guards;
}

function checkNoAddedCondition(plus: Body): void {
  for (const { item } of plus.template.lines) {
    if (item.marker !== "+" || item.conditions.length === 0) continue;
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

function guardsOfItem(item: Line | Nest, scope: RuleScope, compileRule: RuleCompiler): Guard[] {
  const guardsOfCondition = (condition: Condition): Guard[] => {
    if (condition.type === "keeps") return condition.names.map((name) => guardThatKeeps(name, scope));
    if (condition.type === "confines") return condition.keywords.map(guardThatConfines);
    return [guardOf("forbidden", compileRule(condition.diff, itemAt(condition.diff, 0)), [])];
  };
  const conditions = item.conditions.flatMap(guardsOfCondition);
  if (item.type === "line") return conditions;
  return [guardOf(item.required ? "required" : "optional", compileRule(item.diff, item), conditions)];
}

function guardThatKeeps(name: Word, { metavariables, bound }: RuleScope): Guard {
  const metavariable = metavariables.get(name.text);
  if (!metavariable) {
    const hint = suggest(name.text, [...metavariables.keys()], "metavariables");
    throw new SourceError(`"when keeps" takes metavariables, and "${name.text}" is none`, name, hint);
  }
  if (!bound.has(name.text) || metavariable.computation) {
    const hint = 'name one that is matched on a "-" or context line, outside any nest';
    throw new SourceError(`the metavariable "${name.text}" has no value here`, name, hint);
  }
  if (metavariable.kind === "statement") {
    throw new SourceError("a statement has no value to keep", name, "name a variable or an expression");
  }
  const kept = { metavariable, span: name };
  return { presence: "forbidden", rule: [], usedKeys: new Set([name.text]), kept, conditions: [] };
}

function guardThatConfines(word: Word): Guard {
  const keyword = JUMP_KEYWORDS.find((each) => each === word.text);
  if (!keyword) {
    throw new SourceError(`"when confines" can't take "${word.text}"`, word, `it takes ${JUMP_KEYWORDS.join(", ")}`);
  }
  return { presence: "forbidden", rule: [], usedKeys: new Set(), confined: { keyword, span: word }, conditions: [] };
}

function guardOf(presence: Guard["presence"], rule: Rule, conditions: readonly Guard[]): Guard {
  const variants = rule.flatMap((alternative) => alternative.variants);
  const patterns = variants.flatMap((variant) => variant.patterns);
  const related = variants.flatMap(({ typeNeeds }) => typeNeeds?.related ?? []);
  const own = [...patterns.flatMap(keysUsedBy), ...related.map(({ name }) => name)];
  const nested = [...guardsOf(patterns), ...conditions].flatMap((guard) => [...guard.usedKeys]);
  return { presence, rule, conditions, usedKeys: new Set([...own, ...nested]) };
}
