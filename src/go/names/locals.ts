// Finds all that a top-level declaration declares inside itself, and from where to where each is in scope.
// The rules are those of "Declarations and scope" in Go's spec:
//
//     func f(a int) {       `a` from the brace to the end of the function
//         b := a            `b` from the end of this statement to the end of the block
//         b, c := g()       only `c`: the block has `b` already, which is assigned to
//         if a := 1; ok {   another `a`, to the end of the `if`. It hides the parameter.
import { append } from "../../text/maps.js";
import type { Span } from "../../text/span.js";
import { elementsOf, field, holdsStatements, type Node, walk } from "../tree.js";

export type LocalKind = "variable" | "parameter" | "result" | "constant" | "type" | "label";

/** Something that is declared inside a top-level declaration. A receiver is a parameter, and a type parameter a type. */
export interface Local {
  readonly name: string;
  readonly kind: LocalKind;
  /** The name where it is declared. */
  readonly declaration: Node;
  /** The node whose block it is in. Parameters are in the block of their function's body. */
  readonly block: Node;
}

/** Where a local is in scope, unless another hides it. The variable of a type switch has one for each clause. */
export interface Extent extends Span {
  readonly local: Local;
}

export class Locals {
  /** By the name that declares them. */
  readonly byDeclaration = new Map<Node, Local>();
  /** By their spelling. Labels have names of their own, and are not here. */
  readonly extents = new Map<string, Extent[]>();
  /** For a name on the left of `:=` that is not new, the variable that it assigns to. */
  readonly reused = new Map<Node, Local>();
  /** The locals that have the name of an earlier one in their block. */
  readonly duplicates: Local[] = [];
  private readonly byBlock = new Map<Node, Map<string, Local>>();
  private readonly labelsByBody = new Map<Node, Map<string, Local>>();
  /** The bodies of the functions around the node that is being visited. */
  private readonly bodies: Node[] = [];
  /** The body of the function that each `break`, `continue` and `goto` with a label is in. */
  private readonly bodyOfBranch = new Map<Node, Node>();

  constructor(root: Node) {
    walk(root, (node) => this.visit(node));
  }

  /** What a block itself declares under a name, anywhere in it. */
  inBlock(block: Node, name: string): Local | undefined {
    return this.byBlock.get(block)?.get(name);
  }

  /** The label that a `break`, `continue` or `goto` names. */
  labelOf(branch: Node): Local | undefined {
    const body = this.bodyOfBranch.get(branch);
    return body && this.labelsByBody.get(body)?.get(field(branch, "name")?.text ?? "");
  }

  private visit(node: Node): void {
    switch (node.kind) {
      case "Function":
        this.declareTypeParameters(node);
        this.declareSignature(node, field(node, "body"));
        break;
      case "FuncType":
        this.declareSignature(node, node.parent?.kind === "FuncLiteral" ? field(node.parent, "body") : undefined);
        break;
      case "Method":
        this.declareSignature(node, undefined);
        break;
      case "Assignment":
        if (node.text === ":=") this.declareShort(node);
        break;
      case "RangeVariables":
        if (node.text === ":=") this.declareRangeVariables(node);
        break;
      case "ValueEntry":
      case "TypeEntry":
        this.declareEntry(node);
        break;
      case "Label":
        this.declareLabel(node);
        break;
      case "Branch":
        this.noteBranch(node);
    }
  }

  /** `func (c *Cache[K, V])` declares `K` and `V`, as `func f[K, V any]` does. */
  private declareTypeParameters(func: Node): void {
    const [receiver] = elementsOf(field(func, "receiver"));
    let type = field(receiver, "type");
    while (type?.kind === "Unary" || type?.kind === "Paren") type = field(type, "operand");
    const names = [...elementsOf(field(type, "indices")), ...namesOfFields(field(func, "typeParameters"))];
    for (const name of names) this.declare(name, "type", field(func, "body") ?? func, [func]);
  }

  /** The names of a signature without a body are declared, but are in scope nowhere. */
  private declareSignature(signature: Node, body: Node | undefined): void {
    const extents = body ? [body] : [];
    const block = body ?? signature;
    const parameters = [
      ...namesOfFields(field(signature, "receiver")),
      ...namesOfFields(field(signature, "parameters")),
    ];
    for (const name of parameters) this.declare(name, "parameter", block, extents);
    for (const name of namesOfFields(field(signature, "results"))) this.declare(name, "result", block, extents);
    if (body) this.bodies.push(body);
  }

  private declareShort(statement: Node): void {
    const names = elementsOf(field(statement, "left"));
    const block = blockOf(statement);
    if (!block) return;
    if (isTypeSwitchGuard(statement)) {
      this.declareInClauses(names, statement, block);
      return;
    }
    const extent = { start: statement.end, end: block.end };
    for (const name of names) {
      const earlier = this.inBlock(block, name.text);
      const isRepeated = earlier?.declaration.parent === name.parent;
      if (earlier && !isRepeated) this.reused.set(name, earlier);
      else this.declare(name, "variable", block, [extent]);
    }
  }

  /** The variable of a type switch is declared anew in each clause's body, and not yet in its cases. */
  private declareInClauses(names: readonly Node[], guard: Node, typeSwitch: Node): void {
    const bodies = elementsOf(field(typeSwitch, "clauses")).flatMap((clause) => field(clause, "body") ?? []);
    for (const name of names) {
      const local = this.declare(name, "variable", guard, bodies);
      if (!local) continue;
      for (const body of bodies) this.byBlock.set(body, new Map([[local.name, local]]));
    }
  }

  private declareRangeVariables(variables: Node): void {
    const loop = variables.parent?.parent;
    const body = field(loop, "body");
    if (!loop || !body) return;
    for (const name of elementsOf(variables)) this.declare(name, "variable", loop, [body]);
  }

  private declareEntry(entry: Node): void {
    for (const name of namesOfFields(field(entry, "typeParameters"))) this.declare(name, "type", entry, [entry]);
    const declaration = entry.parent?.parent;
    const block = declaration?.parent;
    if (!block || !holdsStatements(block)) return;

    // A type is in scope in its own definition; a variable or constant is not.
    const typeName = field(entry, "name");
    if (typeName) this.declare(typeName, "type", block, [{ start: typeName.start, end: block.end }]);
    const kind = declaration.text === "const" ? "constant" : "variable";
    for (const name of elementsOf(field(entry, "names"))) {
      this.declare(name, kind, block, [{ start: entry.end, end: block.end }]);
    }
  }

  /** A label is in scope in the whole body of its function, but not in the functions inside that. */
  private declareLabel(label: Node): void {
    const name = field(label, "name");
    const body = this.bodyAround(label);
    if (!name || !body || name.text === "_") return;
    const local: Local = { name: name.text, kind: "label", declaration: name, block: body };
    this.byDeclaration.set(name, local);
    this.register(this.labelsByBody, local);
  }

  private noteBranch(branch: Node): void {
    const body = field(branch, "name") && this.bodyAround(branch);
    if (body) this.bodyOfBranch.set(branch, body);
  }

  private declare(declaration: Node, kind: LocalKind, block: Node, extents: readonly Span[]): Local | undefined {
    if (declaration.kind !== "Name" || declaration.text === "_") return undefined;
    const local: Local = { name: declaration.text, kind, declaration, block };
    this.byDeclaration.set(declaration, local);
    this.register(this.byBlock, local);
    for (const { start, end } of extents) append(this.extents, local.name, { start, end, local });
    return local;
  }

  private register(byBlock: Map<Node, Map<string, Local>>, local: Local): void {
    const declared = byBlock.get(local.block) ?? new Map<string, Local>();
    byBlock.set(local.block, declared);
    if (declared.has(local.name)) this.duplicates.push(local);
    else declared.set(local.name, local);
  }

  /** Nodes are visited in source order, so the innermost function is the last one that has not ended. */
  private bodyAround({ start }: Node): Node | undefined {
    const { bodies } = this;
    while ((bodies.at(-1)?.end ?? Number.POSITIVE_INFINITY) <= start) bodies.pop();
    return bodies.at(-1);
  }
}

function namesOfFields(list: Node | undefined): Node[] {
  return elementsOf(list).flatMap((each) => elementsOf(field(each, "names")));
}

/** The node whose block a statement declares its names in. An `if`, `for` or `switch` is a block of its own. */
export function blockOf({ parent }: Node): Node | undefined {
  if (!parent || holdsStatements(parent)) return parent;
  // What the case of a `select` declares is in the block of its clause.
  if (parent.parent?.kind === "Clause") return field(parent.parent, "body");
  return parent.parent;
}

export function isTypeSwitchGuard(statement: Node): boolean {
  return elementsOf(field(statement, "right"))[0]?.kind === "TypeGuard";
}
