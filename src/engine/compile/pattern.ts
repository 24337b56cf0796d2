// Turns the nodes of a body into patterns. With `var x expression`, the call `log.Print(x, ...)` becomes:
//
//   syntax Call
//     syntax Selector
//       syntax Name log        isPackage, if the patch imports "log"
//       syntax Name Print
//     syntax Arguments
//       variable x
//       elision
//
// The patterns have the shape of the nodes, except where `build` and `buildElements` say otherwise.

import { LIMITS } from "../../go/limits.js";
import { isQualifier } from "../../go/names/roles.js";
import {
  createNode,
  elementsOf,
  field,
  holdsStatements,
  isList,
  type ListKind,
  type Node,
  withoutParentheses,
} from "../../go/tree.js";
import { itemAt, required } from "../../text/required.js";
import { pointAt } from "../../text/span.js";
import type { Body } from "./body.js";
import type { ExpressionNests } from "./expression-nests.js";
import type { ElisionGuards } from "./guards.js";
import {
  childrenOf,
  type ElisionPattern,
  type Metavariable,
  type Metavariables,
  type Pattern,
  type PatternBase,
  type SyntaxPattern,
} from "./model.js";
import type { ElisionKeys } from "./pairing.js";
import type { OpenReceivers } from "./receivers.js";

/** The suffix of the key under which an elision binds the clauses that it covers. */
export const CLAUSES = ":clauses";

/** What the names and elisions of one side mean. */
export interface Meanings {
  readonly metavariables: Metavariables;
  /** The names that mean an imported package. */
  readonly packages: ReadonlySet<string>;
  readonly keys: ElisionKeys;
  readonly nests: ExpressionNests;
  readonly receivers: OpenReceivers;
  /** Only the minus side has any. */
  readonly guards?: ElisionGuards;
  readonly ignoresSpelling?: boolean;
}

/** Builds the patterns of one side. Each call gives new ones. */
export class PatternBuilder {
  /** The end of each elision, by its start. */
  private readonly elisionEnds: ReadonlyMap<number, number>;
  private depth = 0;

  constructor(
    readonly body: Body,
    private readonly meanings: Meanings,
  ) {
    const elisions = body.elisions.filter(({ start }) => !this.nestAt(start));
    this.elisionEnds = new Map(elisions.map(({ start, end }) => [start, end]));
  }

  build(node: Node): Pattern {
    const pattern = this.buildAsWritten(this.meanings.ignoresSpelling ? withoutParentheses(node) : node);
    const key = this.meanings.receivers.get(node);
    return key === undefined ? pattern : this.withTypeParameters(pattern, key);
  }

  private buildAsWritten(node: Node): Pattern {
    if (this.isElision(node)) return this.elision(node);
    const nest = node.kind === "Name" ? this.nestAt(node.start) : undefined;
    if (nest) {
      return {
        type: "variable",
        metavariable: nest,
        guards: this.meanings.guards?.get(node.start),
        ...this.base(node),
      };
    }
    const isPackage = isQualifier(node) && this.meanings.packages.has(node.text);
    const metavariable = this.metavariableFor(node);
    if (metavariable) return { type: "variable", metavariable, ...this.base(node), isPackage };
    return { ...this.syntax(node, this.buildChildren(node)), isPackage };
  }

  /** An expression that is the whole side. There a name can mean a package even with no selector after it. */
  buildExpression(node: Node): Pattern {
    const pattern = this.build(node);
    const isPackage = node.kind === "Name" && this.meanings.packages.has(node.text);
    return isPackage ? { ...pattern, isPackage } : pattern;
  }

  /** A whole list that holds `elements`, and anything else at the ends that are `open`. */
  buildList(kind: ListKind, elements: readonly Pattern[], open: { start: boolean; end: boolean }): Pattern {
    const { source, start, end } = this.body;
    const before = open.start ? [this.implicitElision("...before", start)] : [];
    const after = open.end ? [this.implicitElision("...after", end)] : [];
    // The comments around an entry of a group lie outside its declaration, so the list spans the whole body.
    const list = createNode(kind, source, { start, end });
    return this.syntax(list, [...before, ...elements, ...after]);
  }

  /** A clause that also covers whatever statements follow those that it writes. */
  withOpenBody(clause: Pattern): Pattern {
    const values = itemAt(childrenOf(clause), 0);
    const body = itemAt(childrenOf(clause), 1);
    const rest = this.implicitElision("...body", body.node.end);
    const openBody = this.syntax(body.node, [...childrenOf(body), rest]);
    return this.syntax(clause.node, [values, openBody]);
  }

  isElision(node: Node): boolean {
    const end = this.elisionEnds.get(node.start);
    // A list of one elision may have the same span as that.
    if (end === undefined || isList(node)) return false;
    // The placeholder of an elided clause takes the statements below it as its body, and so may end later.
    return end === node.end || node.kind === "Clause";
  }

  /** The metavariable that a node names. */
  metavariableAt(node: Node | undefined): Metavariable | undefined {
    // One that stands for a tag is parsed as a literal.
    return node?.kind === "Name" || node?.kind === "Literal" ? this.meanings.metavariables.get(node.text) : undefined;
  }

  /** For a nest that stands for an expression, and for the elisions that repeat one. */
  private nestAt(offset: number): Metavariable | undefined {
    return this.meanings.nests.get(this.meanings.keys.get(offset) ?? "");
  }

  /** A `statement` stands for the whole statement that its name is parsed as. Other kinds stand for the name. */
  private metavariableFor(node: Node): Metavariable | undefined {
    if (node.kind === "ExpressionStatement") {
      const metavariable = this.metavariableAt(field(node, "value"));
      return metavariable?.kind === "statement" ? metavariable : undefined;
    }
    const metavariable = this.metavariableAt(node);
    if (metavariable?.kind === "statement") {
      const hint = "put it on a line of its own, or declare it as an expression";
      throw this.body.template.error(`"${node.text}" is a statement, and no statement can stand here`, node, hint);
    }
    return metavariable;
  }

  private buildChildren(node: Node): (Pattern | undefined)[] {
    this.depth++;
    if (this.depth > LIMITS.patternLevels) {
      throw this.body.template.error(`the patch nests deeper than ${LIMITS.patternLevels} levels`, node);
    }
    const children = isList(node) ? this.buildElements(node) : node.children.map((child) => child && this.build(child));
    this.depth--;
    return children;
  }

  private buildElements(list: Node): Pattern[] {
    const elements = elementsOf(list);
    switch (list.kind) {
      case "Clauses":
        return elements.flatMap((clause) => this.buildClause(clause));
      case "Parameters":
      case "Results":
      case "TypeParameters":
        return elements.flatMap((group) => this.buildParameters(group));
      default:
        return elements.map((element) => this.build(element));
    }
  }

  /** A `...` that ends a clause also covers later clauses, so an implicit elision follows that clause. */
  private buildClause(node: Node): Pattern[] {
    const clause = this.build(node);
    const [, body] = childrenOf(clause);
    const last = childrenOf(body).at(-1);
    if (last?.type !== "elision" || last.metavariable) return [clause];
    return [clause, this.implicitElision(last.key + CLAUSES, node.end)];
  }

  /** The parser reads `(..., x int)` as one group with two names. It means an elision, and then `x int`. */
  private buildParameters(group: Node): Pattern[] {
    const nameList = field(group, "names");
    const names = elementsOf(nameList);
    const firstWritten = names.findIndex((name) => !this.isElision(name));
    if (!nameList || firstWritten <= 0 || this.isElision(group)) return [this.build(group)];

    const elided = names.slice(0, firstWritten);
    const written = names.slice(firstWritten);
    const { start } = itemAt(written, 0);
    // Copies, because the same nodes are read once for each context.
    const shortList = { ...nameList, start, children: written };
    const shortGroup = { ...group, start, children: [shortList, ...group.children.slice(1)] };

    const namePatterns = written.map((name) => this.build(name));
    const type = this.build(required(field(group, "type"), "the type of a parameter"));
    const tag = undefined;
    const parameter = this.syntax(shortGroup, [this.syntax(shortList, namePatterns), type, tag]);
    return [...elided.map((name) => this.elision(name)), parameter];
  }

  /** `Cache[...]` for the `Cache` of a receiver. */
  private withTypeParameters(name: Pattern, key: string): Pattern {
    const { node } = name;
    const list = createNode("Indices", node.source, pointAt(node.end), "[");
    const index: Node = { ...node, kind: "Index", text: "", children: [node, list] };
    return this.syntax(index, [name, this.syntax(list, [this.implicitElision(key, node.end)])]);
  }

  private elision(node: Node): ElisionPattern {
    const isClause = node.kind === "Clause";
    const guards = this.meanings.guards?.get(node.start) ?? [];
    const isNest = guards.some((guard) => guard.presence !== "forbidden");
    const coversStatements = isClause || !node.parent || holdsStatements(node.parent);
    if (isNest && !coversStatements) {
      throw this.body.template.error(
        "a nest can't stand here",
        node,
        "put it where statements or an expression may stand",
      );
    }

    const spelling = node.source.slice(node.start, this.elisionEnds.get(node.start));
    const metavariable = this.meanings.metavariables.get(spelling);
    const suffix = isClause ? CLAUSES : "";
    const key = metavariable?.name ?? `${this.meanings.keys.get(node.start)}${suffix}`;
    return { type: "elision", key, metavariable, isImplicit: false, guards, ...this.base(node), isRigid: false };
  }

  private implicitElision(key: string, offset: number): ElisionPattern {
    const node = createNode("Name", this.body.source, pointAt(offset));
    const base: PatternBase = { ...this.base(node), isChanged: false, patchOffset: -1, isRigid: false };
    return { type: "elision", key, metavariable: undefined, isImplicit: true, guards: [], ...base };
  }

  private syntax(node: Node, children: readonly (Pattern | undefined)[]): SyntaxPattern {
    const isRigid = children.every((child) => !child || child.isRigid);
    return { type: "syntax", children, ...this.base(node), isRigid };
  }

  private base(node: Node): PatternBase {
    const { template } = this.body;
    const lastCharacter = Math.max(node.start, node.end - 1);
    return {
      node,
      id: 0,
      isChanged: template.isChanged(node.start) || template.isChanged(lastCharacter),
      hunk: template.lineAt(node.start)?.hunk,
      patchOffset: template.derived.startOf(node.start),
      isRigid: true,
      isPackage: false,
      ignoresSpelling: this.meanings.ignoresSpelling ?? false,
    };
  }
}
