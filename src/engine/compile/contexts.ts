// Decides where a patch can match. The same Go can stand in several contexts, and each gets its own patterns:
//
//   -var x = 1      statements      ... var x = 1 ...     among the statements of a block
//   +var x = 2      declarations    ... var x = 1 ...     among the declarations of a file
//                   entries         ... x = 1 ...         inside var ( )
//
//   -i += 1         statements      ... i += 1 ...
//   +i++            header          i += 1                as in for ; ; i += 1 {
//
//   -if a {}        statements      ... if a {} ...
//   +if b {}        else            if a {}               as in } else if a {}
//
// The `...` are implicit elisions: they make a pattern for some elements into one for the whole list. An expression on
// each side has the one context "expression". Clauses, keyed elements, fields and methods each have one of their own.
import {
  elementsOf,
  field,
  isBracketed,
  isExpression,
  isSimpleStatement,
  type ListKind,
  type Node,
  textOf,
} from "../../go/tree.js";
import { itemAt } from "../../text/required.js";
import type { Body } from "./body.js";
import { childrenOf, type MatchContext, type Pattern } from "./model.js";
import type { PatternBuilder } from "./pattern.js";

export interface PatternPair {
  readonly context: MatchContext;
  readonly minus: Pattern;
  readonly plus: Pattern;
  readonly leadingStatements?: readonly Pattern[];
}

const CONTEXTS_OF_LISTS = { Elements: "elements", Fields: "fields", Methods: "methods" } as const;

/** Each context in which the two sides can stand, with their patterns. No two contexts share a pattern. */
export function patternsByContext(minus: PatternBuilder, plus: PatternBuilder): PatternPair[] {
  const { list } = minus.body;
  if (list) return [listPair(CONTEXTS_OF_LISTS[list], list, minus, plus, elementPatterns)];

  const minusValue = loneExpression(minus);
  const plusValue = loneExpression(plus);
  if (minusValue && plusValue) {
    return [{ context: "expression", minus: minus.buildExpression(minusValue), plus: plus.buildExpression(plusValue) }];
  }

  checkSidesAgree(minus.body, plus.body);
  if (holdsClauses(minus.body)) return [clausePair(minus, plus)];

  const pairs: PatternPair[] = [];
  if (!declaresFunction(minus.body) && !declaresFunction(plus.body)) {
    pairs.push(listPair("statements", "Body", minus, plus, elementPatterns));
  }
  if (fitsTopLevel(minus, plus)) {
    pairs.push(listPair("declarations", "File", minus, plus, elementPatterns));
  }
  if (fitsGroup(minus, plus)) {
    for (const pair of pairs) leaveGroups(pair.minus);
    pairs.push(listPair("entries", "Entries", minus, plus, entryPatterns));
  }
  if (fitsHeader(minus, plus)) {
    pairs.push({ context: "header", minus: firstPattern(minus), plus: firstPattern(plus) });
  }
  if (fitsElse(minus, plus)) {
    pairs.push({ context: "else", minus: firstPattern(minus), plus: firstPattern(plus) });
  }
  return pairs;
}

// Which contexts fit

/** The one node of a side, unless that is an elision. */
function loneNode(side: PatternBuilder): Node | undefined {
  const [only, extra] = side.body.nodes;
  return only && !extra && !side.isElision(only) ? only : undefined;
}

function loneExpression(side: PatternBuilder): Node | undefined {
  const only = loneNode(side);
  if (!only || side.body.isBraced) return undefined;
  const value = only.kind === "ExpressionStatement" ? field(only, "value") : only;
  if (!value || !isExpression(value)) return undefined;
  return side.metavariableAt(value)?.kind === "statement" ? undefined : value;
}

function fitsTopLevel(minus: PatternBuilder, plus: PatternBuilder): boolean {
  if (minus.body.isBraced || !minus.body.nodes.some(isDeclaration)) return false;
  return [minus, plus].every((side) => side.body.nodes.every((node) => isDeclaration(node) || side.isElision(node)));
}

/** One declaration without parentheses, replaced by any number of such with its keyword. */
function fitsGroup(minus: PatternBuilder, plus: PatternBuilder): boolean {
  const only = loneNode(minus);
  if (!only) return false;
  return [only, ...plus.body.nodes].every((node) => isUngrouped(node) && node.text === only.text);
}

/** One simple statement, replaced by one. */
function fitsHeader(minus: PatternBuilder, plus: PatternBuilder): boolean {
  const only = loneNode(minus);
  if (!only || minus.body.isBraced || plus.body.nodes.length !== 1) return false;
  return [only, ...plus.body.nodes].every(isSimpleStatement);
}

/** One `if`, replaced by one. Go allows no other statement after `else` but a block. */
function fitsElse(minus: PatternBuilder, plus: PatternBuilder): boolean {
  return !minus.body.isBraced && loneNode(minus)?.kind === "If" && loneNode(plus)?.kind === "If";
}

function holdsClauses({ nodes }: Body): boolean {
  return nodes[0]?.kind === "Clause";
}

function declaresFunction({ nodes }: Body): boolean {
  return nodes.some((node) => node.kind === "Function");
}

function isDeclaration({ kind }: Node): boolean {
  return kind === "Declaration" || kind === "Function";
}

function isUngrouped(node: Node): boolean {
  const entries = node.kind === "Declaration" ? field(node, "entries") : undefined;
  return entries !== undefined && !isBracketed(entries);
}

/** Rejects sides that have no context in common. Two expressions never get here. */
function checkSidesAgree(minus: Body, plus: Body): void {
  const hasFunction = declaresFunction(minus) || declaresFunction(plus);
  for (const { nodes, template, elisions } of [minus, plus]) {
    for (const node of nodes) {
      // Any other expression is wrapped in a statement.
      if (isExpression(node)) {
        const hint = "write one on each side";
        throw template.error("a type can only replace, or be replaced by, a type or expression", node, hint);
      }
      const isClause = node.kind === "Clause";
      if (isClause !== holdsClauses(minus)) {
        const hint = 'start both sides with "case"';
        throw template.error("a clause can only replace, or be replaced by, clauses", node, hint);
      }
      if (!hasFunction || isDeclaration(node)) continue;
      const isElision = elisions.some(({ start, end }) => start === node.start && end === node.end);
      if (!isElision) {
        const hint = "move it into the function's body, or into a patch of its own";
        throw template.error("a statement can't stand beside a function declaration", node, hint);
      }
    }
  }
}

// Their patterns

/** Patterns for a whole list, in which the elements of each side may stand anywhere. */
function listPair(
  context: MatchContext,
  kind: ListKind,
  minus: PatternBuilder,
  plus: PatternBuilder,
  elementsFor: (side: PatternBuilder) => Pattern[],
): PatternPair {
  const minusElements = elementsFor(minus);
  const plusElements = elementsFor(plus);
  // An elision that is written at an end of the minus side already reaches the edge of the list.
  const open = {
    start: minusElements[0]?.type !== "elision",
    end: minusElements.at(-1)?.type !== "elision",
  };
  return { context, minus: minus.buildList(kind, minusElements, open), plus: plus.buildList(kind, plusElements, open) };
}

function elementPatterns(side: PatternBuilder): Pattern[] {
  return side.body.nodes.map((node) => side.build(node));
}

function firstPattern(side: PatternBuilder): Pattern {
  return side.build(itemAt(side.body.nodes, 0));
}

/** `x = 1` for each `var x = 1`. */
function entryPatterns(side: PatternBuilder): Pattern[] {
  return elementPatterns(side).flatMap((declaration) => {
    const [entries] = childrenOf(declaration);
    return childrenOf(entries);
  });
}

/** Keeps the declaration in a list pattern from a group of one, which would otherwise be matched in two contexts. */
function leaveGroups(list: Pattern): void {
  for (const entries of childrenOf(list).flatMap(childrenOf)) {
    if (entries.type === "syntax") entries.leavesGroups = true;
  }
}

/** A lone clause with no statements matches whatever its body, and one clause of the plus side keeps that body. */
function clausePair(minus: PatternBuilder, plus: PatternBuilder): PatternPair {
  const [first, second] = minus.body.nodes;
  const matchesAnyBody = !second && elementsOf(field(first, "body")).length === 0;
  if (!matchesAnyBody) return listPair("clauses", "Clauses", minus, plus, elementPatterns);

  const matched = firstPattern(minus);
  return listPair("clauses", "Clauses", minus, plus, (side) => {
    const clauses = elementPatterns(side);
    const keeper = clauses.find((clause) => isSameClause(clause, matched)) ?? clauses.at(-1);
    return clauses.map((clause) => (clause === keeper ? side.withOpenBody(clause) : clause));
  });
}

/** They start on the same context line, or have the same text after `case`. */
function isSameClause(a: Pattern, b: Pattern): boolean {
  return a.patchOffset === b.patchOffset || valuesText(a) === valuesText(b);
}

function valuesText(clause: Pattern): string | undefined {
  const [values] = childrenOf(clause);
  return values && textOf(values.node);
}
