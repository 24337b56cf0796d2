import { createNode, isBracketed, isList, type Node, roleOf } from "../../go/tree.js";
import { pointAt } from "../../text/span.js";
import type { Binding, Bindings, ListSlice } from "../bindings.js";
import { EMPTY_SLICE, sameBinding } from "../bindings.js";
import { isOptionalField } from "../compile/align.js";
import type { Metavariable } from "../compile/model.js";
import {
  childrenOf,
  type ElisionPattern,
  isTypedVariable,
  type Pattern,
  type PatternVariant,
  type SyntaxPattern,
} from "../compile/model.js";
import { brokenConstraint } from "../constraints/constraint.js";
import { isOfKind, meansPackage } from "./leaves.js";
import { elementsFor, type MatchEnvironment } from "./model.js";
import { type Forbids, Sequence } from "./sequence.js";

/** Tries the rest of the pattern, and tells whether that led to a match. */
export type Rest = () => boolean;

/** Holds one variant against nodes, backtracking through its elisions. One table of fields serves every Go construct. */
export class Matcher {
  readonly bindings: Map<string, Binding>;
  readonly matchedCode: Binding[] = [];
  /** The keys bound so far, in order, to undo them. */
  private readonly trail: string[] = [];

  constructor(
    readonly variant: PatternVariant,
    given: Bindings,
    private readonly environment: MatchEnvironment,
    readonly forbids: Forbids,
  ) {
    this.bindings = new Map(given);
  }

  /** Runs `attempt`, and then forgets what it bound. */
  tentatively(attempt: Rest): boolean {
    const mark = this.trail.length;
    const matched = attempt();
    while (this.trail.length > mark) this.bindings.delete(this.trail.pop() as string);
    return matched;
  }

  /** Calls `rest` for each way in which `pattern` matches `node`. */
  match(pattern: Pattern, node: Node | undefined, rest: Rest): boolean {
    if (pattern.isRigid) return this.matchRigid(pattern, node) && rest();
    if (pattern.type === "elision")
      return this.bindElision(pattern, node ?? EMPTY_SLICE) && this.allows(pattern, node) && rest();
    if (pattern.type !== "syntax" || !node) return false;
    if (node.kind !== "Index" && isOptionalIndex(pattern) && !isIndexed(node))
      return this.match(pattern, withNoIndices(node), rest);
    if (!this.matchesLabel(pattern, node)) return false;
    if (!isList(node)) return this.matchFields(pattern, node, 0, rest);
    const elements = elementsFor(pattern, node);
    return this.matchRun(pattern, { list: node, elements, from: 0, to: elements.length }, rest);
  }

  matchRun(pattern: Pattern, run: ListSlice, rest: Rest): boolean {
    this.matchedCode[pattern.id] = run.list as Node;
    return new Sequence(this, childrenOf(pattern), run, rest).matchFrom(0, run.from);
  }

  /** For a pattern without elisions, which needs no continuation. */
  matchRigid(pattern: Pattern, node: Node | undefined): boolean {
    if (!node) return false;
    if (pattern.type !== "syntax") {
      this.matchedCode[pattern.id] = node;
      const metavariable = pattern.metavariable as Metavariable;
      if (!isOfKind(metavariable, node) || !this.bind(metavariable.name, node, metavariable)) return false;
    } else {
      if (!this.matchesLabel(pattern, node)) return false;
      const { children } = pattern;
      const actual = children.length > 0 && isList(node) ? elementsFor(pattern, node) : node.children;
      if (children.length !== actual.length) return false;
      for (let slot = 0; slot < children.length; slot++) {
        const child = children[slot];
        if (child ? !this.matchRigid(child, actual[slot]) : !mayOmit(pattern, node, slot)) return false;
      }
    }
    return !pattern.isPackage || meansPackage(node, this.environment.scopes);
  }

  bindElision(elision: ElisionPattern, value: Binding): boolean {
    this.matchedCode[elision.id] = value;
    return this.bind(elision.key, value, elision.metavariable);
  }

  /** Whether the match meets the constraints that need types. Asks about all of them, so that all become questions. */
  hasWantedTypes(): boolean {
    let holds = true;
    for (const pattern of this.variant.patterns.filter(isTypedVariable)) {
      const value = this.matchedCode[pattern.id];
      for (const constraint of pattern.metavariable.constraints) {
        if (value && constraint.needs === "types" && !constraint.holds(value, this.environment)) holds = false;
      }
    }
    return holds;
  }

  private bind(key: string, value: Binding, metavariable: Metavariable | undefined): boolean {
    const bound = this.bindings.get(key);
    if (bound && !sameBinding(bound, value)) return false;
    if (metavariable && brokenConstraint(metavariable.constraints, value, this.environment)) return false;
    if (!bound) {
      this.bindings.set(key, value);
      this.trail.push(key);
    }
    return true;
  }

  private allows(elision: ElisionPattern, node: Node | undefined): boolean {
    const run: ListSlice = node ? { list: undefined, elements: [node], from: 0, to: 1 } : EMPTY_SLICE;
    return !elision.guards.some((guard) => this.forbids(guard, run, this.bindings));
  }

  private matchesLabel(pattern: SyntaxPattern, node: Node): boolean {
    const wanted = pattern.node;
    if (wanted.kind !== node.kind) return false;
    this.matchedCode[pattern.id] = node;
    if (wanted.text === node.text) return true;
    // One result may do without parentheses, a lone declaration counts as a group, and `for range` has no operator.
    return (
      node.kind === "Results" ||
      (node.kind === "Entries" && isBracketed(wanted)) ||
      (node.kind === "RangeVariables" && node.text === "")
    );
  }

  private matchFields(pattern: SyntaxPattern, node: Node, from: number, rest: Rest): boolean {
    for (let slot = from; slot < pattern.children.length; slot++) {
      const child = pattern.children[slot];
      if (child && !child.isRigid) {
        const actual =
          node.children[slot] ?? (child.node.kind === "TypeParameters" ? noTypeParameters(node) : undefined);
        return this.match(child, actual, () => this.matchFields(pattern, node, slot + 1, rest));
      }
      if (child ? !this.matchRigid(child, node.children[slot]) : !mayOmit(pattern, node, slot)) return false;
    }
    return rest();
  }
}

function mayOmit(pattern: SyntaxPattern, node: Node, slot: number): boolean {
  return !node.children[slot] || (pattern.unwritten !== undefined && isOptionalField(pattern, slot));
}

/** `f[...]`, which also matches `f`. */
function isOptionalIndex({ node, children }: SyntaxPattern): boolean {
  return node.kind === "Index" && childrenOf(children[1]).every((index) => index.type === "elision");
}

function isIndexed(node: Node): boolean {
  return node.parent?.kind === "Index" && roleOf(node) === "operand";
}

/** An empty list that the source does not have, after `before`. It hangs from no parent, so it is rebuilt and never edited. */
function absentList(kind: "Indices" | "TypeParameters", before: Node): Node {
  return createNode(kind, before.source, pointAt(before.end), "[");
}

function withNoIndices(operand: Node): Node {
  return { ...operand, kind: "Index", text: "", children: [operand, absentList("Indices", operand)] };
}

function noTypeParameters(declaration: Node): Node {
  return absentList("TypeParameters", declaration.children.find((child) => child?.kind === "Name") ?? declaration);
}
