// A matcher that goes on after a difference, to tell how near a miss is and where it first goes wrong.

import { quote } from "../../diagnostics/quote.js";
import { distance } from "../../diagnostics/suggest.js";
import { createNode, fieldName, holdsStatements, isBracketed, isList, type Node, textOf } from "../../go/tree.js";
import { pointAt, type Span } from "../../text/span.js";
import type { Binding, Bindings, ListSlice } from "../bindings.js";
import { sameBinding, textOfBinding } from "../bindings.js";
import { isOptionalField } from "../compile/align.js";
import {
  childrenOf,
  descendants,
  type ElisionPattern,
  type Pattern,
  type SyntaxPattern,
  type VariablePattern,
} from "../compile/model.js";
import { brokenConstraint } from "../constraints/constraint.js";
import { isOfKind, meansPackage } from "../match/leaves.js";
import { elementsFor, type MatchEnvironment } from "../match/model.js";

export interface Difference {
  readonly message: string;
  /** In the template, and in the source. */
  readonly wanted: Span;
  readonly found: Span;
}

/** The state of a comparison. It is copied to try a choice. */
export interface Comparison {
  /** What agrees, and what does not, in leaves of the pattern. */
  readonly agreed: number;
  readonly missed: number;
  readonly first: Difference | undefined;
  readonly bindings: Bindings;
  readonly places: ReadonlyMap<Pattern, Binding>;
}

/** How many elements after an elision in the middle are tried. */
const REACH = 40;

export function nearness({ agreed, missed }: Comparison): number {
  return agreed / (agreed + missed || 1);
}

export class Comparer {
  constructor(private readonly environment: MatchEnvironment) {}

  compare(pattern: Pattern, node: Node, state: Comparison): Comparison {
    if (pattern.isPackage && node.kind === "Name" && !meansPackage(node, this.environment.scopes)) {
      return differ(state, pattern, node, `${quote(node.text)} is not the imported package here`, 0.1);
    }
    if (pattern.type === "elision") return placed(state, pattern, node);
    if (pattern.type === "variable") return this.variable(pattern, node, state);
    const wanted = pattern.node;
    const instead = `the patch wants ${quote(textOf(wanted))}, but ${quote(textOf(node))} stands here`;
    if (wanted.kind !== node.kind) {
      const [inner] = node.kind === "Paren" ? node.children : [];
      return inner
        ? this.compare(pattern, inner, differ(state, pattern, node, `${instead}: parentheses count`, 0.2))
        : differ(state, pattern, node, instead);
    }
    if (isList(node)) {
      const elements = elementsFor(pattern, node);
      const isGrouped = node.kind === "Entries" && isBracketed(node) && !isBracketed(wanted);
      const start = isGrouped
        ? differ(state, pattern, node, "this is a group, and the patch changes a lone declaration", 0.2)
        : state;
      return this.run(pattern, { list: node, elements, from: 0, to: elements.length }, start);
    }
    if (wanted.text === node.text)
      return this.fields(pattern, node, { ...state, agreed: state.agreed + (node.children.length === 0 ? 1 : 0.3) });
    if (node.children.length > 0) {
      return this.fields(
        pattern,
        node,
        differ(
          state,
          pattern,
          node,
          `the patch wants ${quote(wanted.text || ":")}, but ${quote(node.text)} stands here`,
          0.7,
        ),
      );
    }
    // A slip of the pen is nearer than another name.
    const isSlip =
      wanted.text.length > 3 &&
      node.text.length < 80 &&
      distance(wanted.text.toLowerCase(), node.text.toLowerCase()) <= 2;
    return differ({ ...state, agreed: state.agreed + (isSlip ? 0.7 : 0) }, pattern, node, instead, isSlip ? 0.3 : 1);
  }

  /** Each element after an elision is compared where it fits best. */
  run(list: Pattern, run: ListSlice, start: Comparison): Comparison {
    const patterns = childrenOf(list);
    let state = start;
    let at = run.from;
    let open: ElisionPattern[] = [];
    const close = (to: number): void => {
      for (const elision of open) state = placed(state, elision, { ...run, from: at, to });
      [open, at] = [[], to];
    };
    for (const [index, pattern] of patterns.entries()) {
      if (pattern.type === "elision") {
        open.push(pattern);
        continue;
      }
      const isFixed = patterns.slice(index).every((later) => later.type !== "elision");
      const candidates =
        open.length === 0
          ? [at]
          : isFixed
            ? [Math.max(at, run.to - (patterns.length - index))]
            : range(at, Math.min(run.to, at + REACH));
      const tried = candidates.flatMap((position) =>
        position < run.to ? [{ position, after: this.compare(pattern, run.elements[position] as Node, state) }] : [],
      );
      const between = open.length === 0 && index > 0 && holdsStatements(list.node) ? run.elements[at] : undefined;
      for (const position of between ? range(at + 1, Math.min(run.to, at + REACH)) : []) {
        const message = `${quote(textOf(between as Node))} stands between the patch's statements; "..." would cover it`;
        tried.push({
          position,
          after: this.compare(
            pattern,
            run.elements[position] as Node,
            differ(state, pattern, between as Node, message, 0.5),
          ),
        });
      }
      const [best] = tried.sort((a, b) => nearness(b.after) - nearness(a.after));
      if (best) {
        state = best.after;
        close(best.position);
        at++;
      } else
        state = differ(
          state,
          pattern,
          endOf(run),
          `the patch wants ${quote(textOf(pattern.node))} here, but nothing more follows`,
        );
    }
    const extra = open.length === 0 && at < run.to ? (run.elements[at] as Node) : undefined;
    close(run.to);
    if (!extra) return state;
    const closer = pointAt(list.node.end - Number(isBracketed(list.node)));
    const message = `the patch has nothing for ${quote(textOf(extra))}; "..." would stand for it`;
    return differ(state, { ...list, node: createNode("Name", "", closer) }, extra, message, 0.5);
  }

  private fields(pattern: SyntaxPattern, node: Node, start: Comparison): Comparison {
    return pattern.children.reduce((state, child, slot) => {
      const actual = node.children[slot];
      if (child && actual) return this.compare(child, actual, state);
      if (child && child.type !== "elision")
        return differ(state, child, node, `the patch wants ${quote(textOf(child.node))}, which this lacks`);
      if (child || !actual || (pattern.unwritten && isOptionalField(pattern, slot))) return state;
      const part = (fieldName(node.kind, slot) ?? "").replace(/[A-Z]/, (letter) => ` ${letter.toLowerCase()}`);
      return differ(
        state,
        pattern,
        actual,
        `the patch has no ${part} here, but the code has ${quote(textOf(actual))}`,
        0.5,
      );
    }, start);
  }

  private variable(pattern: VariablePattern, node: Node, state: Comparison): Comparison {
    const { metavariable } = pattern;
    const { name, kind } = metavariable;
    const found = quote(textOf(node));
    const bound = state.bindings.get(name);
    const broken = brokenConstraint(metavariable.constraints, node, this.environment)?.spelling;
    const problem = !isOfKind(metavariable, node)
      ? `${name} must be ${/^[aeiou]/.test(kind) ? "an" : "a"} ${kind}, and ${found} is ${node.kind === "Spread" ? 'a spread, which only "..." matches' : "none"}`
      : bound && !sameBinding(bound, node)
        ? `${name} is ${quote(textOfBinding(bound))} already, but ${found} stands here`
        : broken && `${found} does not meet the constraint of ${name}: ${broken}`;
    if (problem) return differ(state, pattern, node, problem, 0.3);
    return {
      ...placed(state, pattern, node),
      agreed: state.agreed + 0.3,
      bindings: new Map(state.bindings).set(name, bound ?? node),
    };
  }
}

function placed(state: Comparison, pattern: Pattern, place: Binding): Comparison {
  return { ...state, places: new Map(state.places).set(pattern, place) };
}

function differ(
  state: Comparison,
  pattern: Pattern,
  found: Span,
  message: string,
  weight = weightOf(pattern),
): Comparison {
  return { ...state, missed: state.missed + weight, first: state.first ?? { message, wanted: pattern.node, found } };
}

function weightOf(pattern: Pattern): number {
  return Math.max(
    1,
    descendants(pattern).filter((part) => part.type === "syntax" && !isList(part.node) && part.children.length === 0)
      .length,
  );
}

function endOf({ list, elements, to }: ListSlice): Span {
  return pointAt(elements[to - 1]?.end ?? (list as Node).start + 1);
}

function range(from: number, to: number): number[] {
  return Array.from({ length: Math.max(0, to - from) }, (_, index) => from + index);
}
