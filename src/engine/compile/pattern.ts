import {
  createNode,
  elementsOf,
  field,
  holdsStatements,
  isList,
  type ListKind,
  type Node,
  roleOf,
} from "../../go/tree.js";
import { pointAt } from "../../text/span.js";
import type { Body } from "./body.js";
import type { Metavariables } from "./model.js";
import { childrenOf, type ElisionPattern, type Guard, type Pattern, type SyntaxPattern } from "./model.js";
import type { ElisionKeys } from "./pairing.js";

/** The suffix of the key under which an elision binds the clauses that it covers. */
export const CLAUSES = ":clauses";

const MAX_DEPTH = 500;

export interface Vocabulary {
  readonly metavariables: Metavariables;
  /** The names that mean an imported package. */
  readonly packages: ReadonlySet<string>;
  readonly keys: ElisionKeys;
  /** The guards of the elision at this offset of the template. */
  readonly guardsAt: (offset: number) => readonly Guard[];
}

/** Turns the nodes of one side into patterns. */
export class PatternBuilder {
  private readonly elisionEnds: ReadonlyMap<number, number>;
  private depth = 0;

  constructor(
    private readonly body: Body,
    private readonly vocabulary: Vocabulary,
  ) {
    this.elisionEnds = new Map(body.elisions.map(({ start, end }) => [start, end]));
  }

  /** `isRoot` is for a bare expression, whose node still hangs below the statement that it was parsed as. */
  build(node: Node, isRoot = false): Pattern {
    if (this.isElision(node)) return this.elision(node);
    const named = node.kind === "ExpressionStatement" ? (node.children[0] as Node) : node;
    const metavariable = named.kind === "Name" ? this.vocabulary.metavariables.get(named.text) : undefined;
    const isPackage =
      node.kind === "Name" &&
      this.vocabulary.packages.has(node.text) &&
      (isRoot || (node.parent?.kind === "Selector" && roleOf(node) === "operand"));
    if (metavariable && (named === node || metavariable.kind === "statement")) {
      if (named === node && metavariable.kind === "statement") {
        const hint = "put it on a line of its own, or declare it as an expression";
        throw this.body.template.fault(`"${node.text}" is a statement, and no statement can stand here`, node, hint);
      }
      return { type: "variable", metavariable, ...this.base(node), isPackage };
    }
    if (++this.depth > MAX_DEPTH)
      throw this.body.template.fault(`the patch nests deeper than ${MAX_DEPTH} levels`, node);
    const children = isList(node) ? this.elements(node) : node.children.map((child) => child && this.build(child));
    this.depth--;
    return { ...this.syntax(node, children), isPackage };
  }

  /** Elements that may stand anywhere in a list: the pattern of the whole list. */
  run(kind: ListKind, elements: readonly Pattern[], open: { start: boolean; end: boolean }): Pattern {
    const { source, start, end } = this.body;
    const before = open.start ? [this.implicitElision("...before", start)] : [];
    const after = open.end ? [this.implicitElision("...after", end)] : [];
    // The comments around an entry of a group lie outside its declaration, so the list spans the whole body.
    return this.syntax(createNode(kind, source, { start, end }), [...before, ...elements, ...after]);
  }

  /** A clause that also covers whatever statements follow those that it writes. */
  withOpenBody(clause: Pattern): Pattern {
    const [values, body] = childrenOf(clause) as [Pattern, Pattern];
    const rest = this.implicitElision("...body", body.node.end);
    return this.syntax(clause.node, [values, this.syntax(body.node, [...childrenOf(body), rest])]);
  }

  isElision(node: Node): boolean {
    const end = this.elisionEnds.get(node.start);
    return !isList(node) && end !== undefined && (end === node.end || node.kind === "Clause");
  }

  private elements(list: Node): Pattern[] {
    if (list.kind === "Clauses") return elementsOf(list).flatMap((clause) => this.withLaterClauses(this.build(clause)));
    const isSignature = list.kind === "Parameters" || list.kind === "Results" || list.kind === "TypeParameters";
    return elementsOf(list).flatMap((element) => (isSignature ? this.parameters(element) : [this.build(element)]));
  }

  /** An elision that ends a clause also covers later clauses. */
  private withLaterClauses(clause: Pattern): Pattern[] {
    const last = childrenOf(childrenOf(clause)[1]).at(-1);
    if (last?.type !== "elision" || last.metavariable) return [clause];
    return [clause, this.implicitElision(last.key + CLAUSES, clause.node.end)];
  }

  /** The parser takes the elision of `(..., x int)` for a name of the type `int`. */
  private parameters(group: Node): Pattern[] {
    const names = elementsOf(field(group, "names"));
    const count = this.isElision(group) ? 0 : names.findIndex((name) => !this.isElision(name));
    const first = names[count];
    if (count <= 0 || !first) return [this.build(group)];
    // Copies, because the same nodes are read once for each context.
    const rest = { ...(field(group, "names") as Node), start: first.start, children: names.slice(count) };
    const shortened = { ...group, start: first.start, children: [rest, ...group.children.slice(1)] };
    const namesPattern = this.syntax(
      rest,
      names.slice(count).map((name) => this.build(name)),
    );
    const parameter = this.syntax(shortened, [namesPattern, this.build(field(group, "type") as Node), undefined]);
    return [...names.slice(0, count).map((name) => this.elision(name)), parameter];
  }

  private elision(node: Node): ElisionPattern {
    const { keys, metavariables, guardsAt } = this.vocabulary;
    const text = node.source.slice(node.start, this.elisionEnds.get(node.start));
    const metavariable = metavariables.get(text);
    const key = metavariable?.name ?? `${keys.get(node.start)}${node.kind === "Clause" ? CLAUSES : ""}`;
    const guards = guardsAt(node.start);
    const coversCode = node.kind === "Clause" || !node.parent || holdsStatements(node.parent);
    if (guards.some((guard) => guard.demands !== "none") && !coversCode) {
      throw this.body.template.fault("a nest can't stand here", node, "put it where statements may stand");
    }
    return { type: "elision", key, metavariable, isImplicit: false, guards, ...this.base(node), isRigid: false };
  }

  private implicitElision(key: string, offset: number): ElisionPattern {
    const node = createNode("Name", this.body.source, pointAt(offset));
    const base = { ...this.base(node), isChanged: false, offset: -1, isRigid: false };
    return { type: "elision", key, metavariable: undefined, isImplicit: true, guards: [], ...base };
  }

  private syntax(node: Node, children: readonly (Pattern | undefined)[]): SyntaxPattern {
    return { type: "syntax", children, ...this.base(node), isRigid: children.every((child) => child?.isRigid ?? true) };
  }

  private base(node: Node): Pick<Pattern, "node" | "id" | "isChanged" | "hunk" | "offset" | "isRigid" | "isPackage"> {
    const { template } = this.body;
    const isChanged = template.isChanged(node.start) || template.isChanged(Math.max(node.start, node.end - 1));
    return {
      node,
      id: 0,
      isChanged,
      hunk: template.lineAt(node.start)?.hunk,
      offset: template.derived.startOf(node.start),
      isRigid: true,
      isPackage: false,
    };
  }
}
