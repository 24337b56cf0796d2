import {
  elementsOf,
  field,
  isBracketed,
  isExpression,
  isSimpleStatement,
  type ListKind,
  type Node,
} from "../../go/tree.js";
import type { Body } from "./body.js";
import { childrenOf, type MatchContext, type Pattern } from "./model.js";
import type { PatternBuilder } from "./pattern.js";

export interface Half {
  readonly body: Body;
  readonly builder: PatternBuilder;
}

export interface Reading {
  readonly context: MatchContext;
  readonly minus: Pattern;
  readonly plus: Pattern;
}

/** Each context at which a pair of bodies can match, with its patterns. */
export function readingsOf(minus: Half, plus: Half, isStatementName: (name: string) => boolean): Reading[] {
  const [before, after] = [minus.body.nodes, plus.body.nodes];
  const [oldValue, newValue] = [loneExpression(minus, isStatementName), loneExpression(plus, isStatementName)];
  if (oldValue && newValue) {
    return [
      { context: "expression", minus: minus.builder.build(oldValue, true), plus: plus.builder.build(newValue, true) },
    ];
  }
  checkSidesAgree(minus.body, plus.body);

  const run = (context: MatchContext, kind: ListKind, elements: (side: Half) => Pattern[]): Reading => {
    const [old, fresh] = [elements(minus), elements(plus)];
    const open = { start: old[0]?.type !== "elision", end: old.at(-1)?.type !== "elision" };
    return { context, minus: minus.builder.run(kind, old, open), plus: plus.builder.run(kind, fresh, open) };
  };
  const built = ({ body, builder }: Half): Pattern[] => body.nodes.map((node) => builder.build(node));
  if (before[0]?.kind === "Clause") {
    const isBodiless = before.length === 1 && elementsOf(field(before[0], "body")).length === 0;
    const opened = (side: Half): Pattern[] =>
      built(side).map((clause, index, all) => (index === keptClause(all) ? side.builder.withOpenBody(clause) : clause));
    const [first] = built(minus);
    const keptClause = (all: Pattern[]): number => {
      const same = all.findIndex((clause) => clause.offset === first?.offset || labelOf(clause) === labelOf(first));
      return same >= 0 ? same : all.length - 1;
    };
    return [run("clauses", "Clauses", isBodiless ? opened : built)];
  }

  const readings: Reading[] = [];
  const all = [...before, ...after];
  if (!all.some((node) => node.kind === "Function")) readings.push(run("statements", "Body", built));
  if (!minus.body.braced && isTopLevel(minus) && isTopLevel(plus) && before.some(isDeclaration)) {
    readings.push(run("declarations", "File", built));
  }
  const [only] = before;
  if (!only || before.length > 1 || minus.builder.isElision(only)) return readings;
  const isLoneEntry = (node: Node): boolean =>
    node.kind === "Declaration" && node.text === only.text && !isBracketed(node.children[0] as Node);
  if (all.every(isLoneEntry)) {
    readings.push(run("entries", "Entries", (side) => built(side).flatMap((each) => childrenOf(childrenOf(each)[0]))));
  }
  if (after.length === 1 && all.every(isSimpleStatement) && !minus.body.braced) {
    readings.push({ context: "header", minus: minus.builder.build(only), plus: plus.builder.build(after[0] as Node) });
  }
  return readings;
}

function labelOf(clause: Pattern | undefined): string | undefined {
  const values = childrenOf(clause)[0]?.node;
  return values?.source.slice(values.start, values.end);
}

function loneExpression({ body, builder }: Half, isStatementName: (name: string) => boolean): Node | undefined {
  const [only, extra] = body.nodes;
  if (!only || extra || body.braced || builder.isElision(only)) return undefined;
  const value = only.kind === "ExpressionStatement" ? (only.children[0] as Node) : only;
  return isExpression(value) && !(value.kind === "Name" && isStatementName(value.text)) ? value : undefined;
}

function isDeclaration({ kind }: Node): boolean {
  return kind === "Declaration" || kind === "Function";
}

function isTopLevel({ body, builder }: Half): boolean {
  return body.nodes.every((node) => isDeclaration(node) || builder.isElision(node));
}

function checkSidesAgree(minus: Body, plus: Body): void {
  const hasFunction = [...minus.nodes, ...plus.nodes].some((node) => node.kind === "Function");
  for (const { nodes, template, elisions } of [minus, plus]) {
    for (const node of nodes) {
      if (isExpression(node)) {
        throw template.fault(
          "a type can only replace, or be replaced by, a type or expression",
          node,
          "write one on each side",
        );
      }
      if ((node.kind === "Clause") !== (minus.nodes[0]?.kind === "Clause")) {
        throw template.fault(
          "a clause can only replace, or be replaced by, clauses",
          node,
          'start both sides with "case"',
        );
      }
      if (
        hasFunction &&
        !isDeclaration(node) &&
        !elisions.some(({ start, end }) => start === node.start && end === node.end)
      ) {
        const hint = "move it into the function's body, or into a patch of its own";
        throw template.fault("a statement can't stand beside a function declaration", node, hint);
      }
    }
  }
}
