// Lists all that a top-level declaration does which may change a variable. Whatever is in doubt is listed.
//
//     n++               a change of `n`
//     p := &n           a change of `n`, and an escape: from now on, code that does not name `n` can change it
//     b.Reset()         both for `b`, unless Go's checker knows that the method gets a copy. It also runs unseen code
//     f := b.Reset      both too, where `Reset` may be a method
//     *p = 1            an unseen write, which may hit any variable that has escaped
//     <-done            runs unseen code, as a call does: another goroutine has had its turn
import { append } from "../../text/maps.js";
import { required } from "../../text/required.js";
import { contains } from "../../text/span.js";
import { elementsOf, field, type Kind, type Node, walk, withoutParentheses } from "../tree.js";
import { type Access, accessOf, isAssignedTo } from "./changes.js";
import type { Local } from "./locals.js";
import { withParentheses } from "./roles.js";
import type { Mention, Scopes } from "./scopes.js";
import { isSequence, placeOf, shownTypeOf, shownTypeOfPart } from "./storage.js";
import { type Variable, variableOf } from "./variables.js";

export interface Effect {
  /** The name of the variable, or else the code that has the effect. */
  readonly node: Node;
  /** What Go's checker would have to confirm for there to be no such effect. */
  readonly unless?: Doubt | undefined;
  /** For one that is `shared`: the variable that it changes. */
  readonly variable?: Variable;
}

export interface Doubt {
  /** "outside": the part lies behind a reference. "by-value": so it does, or it is no method that takes a pointer. */
  readonly claim: "outside" | "by-value";
  readonly part: Node;
  /** Whether the claim is taken for true if there is no checker to ask. */
  readonly isPresumed?: () => boolean;
}

/** Predeclared functions and conversions that write nothing. */
const HARMLESS = new Set(
  `any bool byte cap complex complex64 complex128 error float32 float64 imag int int8 int16 int32 int64 len make max min
   new real rune string uint uint8 uint16 uint32 uint64 uintptr`.split(/\s+/),
);

/** Where a method value can stand. */
const TAKE_FUNCTIONS = new Set<Kind | undefined>(["Arguments", "Expressions", "Elements", "KeyValue", "Send"]);

const byScopes = new WeakMap<Scopes, Effects>();

/** All lists are in source order. */
export class Effects {
  readonly changes = new Map<Variable, Effect[]>();
  readonly escapes = new Map<Variable, Effect[]>();
  /** Calls, operations on channels, and writes through references. */
  readonly unseen: Effect[] = [];
  /** The changes of variables that a reference may lead to. */
  readonly shared: Effect[];
  /** The labels that a `goto` names. */
  readonly landings: Effect[];
  private readonly gotos: Node[] = [];

  static of(scopes: Scopes): Effects {
    const effects = byScopes.get(scopes) ?? new Effects(scopes);
    byScopes.set(scopes, effects);
    return effects;
  }

  private constructor(private readonly scopes: Scopes) {
    walk(scopes.root, (node) => this.visit(node));
    const shared = [...this.changes].filter(([variable]) => typeof variable === "string" || this.escapes.has(variable));
    this.shared = shared
      .flatMap(([variable, changes]) => changes.map((change) => ({ ...change, variable })))
      .sort(bySource);
    const labels = new Set(this.gotos.flatMap((branch) => scopes.locals.labelOf(branch)?.declaration.parent ?? []));
    this.landings = [...labels].map((node) => ({ node })).sort(bySource);
  }

  private visit(node: Node): void {
    const mention = this.scopes.mentionOf(node);
    if (mention) this.visitMention(mention);
    if (node.kind === "Return") this.visitReturn(node);
    if (node.kind === "Branch" && node.text === "goto") this.gotos.push(node);
    if (this.runsUnseenCode(node) || (isAssignedTo(node) && !this.isInVariable(node))) this.unseen.push({ node });
  }

  private visitMention(mention: Mention): void {
    const { node, local, use } = mention;
    const variable = local ? variableOf(mention, this.scopes) : node.text;
    if (!variable) return;
    const access: Access = use === "declares" ? { action: "assigns", steps: [] } : accessOf(node);
    const effect = this.effectOf(node, local, access);
    if (!effect) return;
    append(this.changes, variable, effect);
    if (local && use !== "declares" && this.letsEscape(node, local, access)) append(this.escapes, local, effect);
  }

  private effectOf(node: Node, local: Local | undefined, { action, steps }: Access): Effect | undefined {
    const part = steps.at(-1);
    const placeAfter = (path: readonly Node[]): string => (local ? placeOf(local, path, this.scopes) : "unknown");
    if (action === "assigns" || action === "points") {
      if (!part) return { node };
      return placeAfter(steps) === "outside" ? undefined : { node, unless: { claim: "outside", part } };
    }
    if (action === "slices") {
      const slice = required(withParentheses(part ?? node).parent, "the slice around its operand");
      return placeAfter([...steps, slice]) === "outside"
        ? undefined
        : { node, unless: { claim: "outside", part: slice } };
    }
    if (part?.kind !== "Selector") return undefined;
    if (action === "reads") {
      const unless = local && this.doubtOfMethodValue(local, steps, part);
      return unless && { node, unless };
    }
    const mayBeMethod = steps.length === 1 || placeAfter(steps) === "unknown";
    return mayBeMethod ? { node, unless: { claim: "by-value", part } } : undefined;
  }

  /** `x.Add` without a call takes the address of `x` too. None if `part` is known to be no such method. */
  private doubtOfMethodValue(local: Local, steps: readonly Node[], part: Node): Doubt | undefined {
    const { scopes } = this;
    if (!TAKE_FUNCTIONS.has(withParentheses(part).parent?.kind)) return undefined;
    const place = placeOf(local, steps, scopes);
    const stepsToOwner = steps.slice(0, -1);
    if (place === "inside" || placeOf(local, stepsToOwner, scopes) === "outside") return undefined;
    const owner = shownTypeOfPart(local, stepsToOwner, scopes);
    if (owner) return hasNoPointerMethods(owner) ? undefined : { claim: "by-value", part };
    if (place === "outside") return undefined;
    // Nothing shows the type, and nearly every such selector is a field.
    const isPresumed = (): boolean => !scopes.outer.hasPointerMethod(field(part, "name")?.text ?? "");
    return { claim: "by-value", part, isPresumed };
  }

  private letsEscape(name: Node, local: Local, { action, steps }: Access): boolean {
    if (action === "assigns") return !contains(functionAround(name) ?? this.scopes.root, local.declaration);
    return steps.length !== 1 || !hasNoPointerMethods(shownTypeOf(local, this.scopes));
  }

  /** A `return` with values assigns to the named results. */
  private visitReturn(node: Node): void {
    if (elementsOf(field(node, "values")).length === 0) return;
    const func = functionAround(node);
    const results = elementsOf(field(field(func, "signature") ?? func, "results"));
    for (const name of results.flatMap((result) => elementsOf(field(result, "names")))) {
      const local = this.scopes.locals.byDeclaration.get(name);
      if (local) append(this.changes, local, { node });
    }
  }

  private runsUnseenCode(node: Node): boolean {
    if (node.kind === "Call") return !isHarmlessCall(node, this.scopes);
    if (node.kind === "Range") return !this.isPlainData(field(node, "value"));
    return node.kind === "Send" || (node.kind === "Unary" && node.text === "<-");
  }

  /** Whether it is known to be no function and no channel. */
  private isPlainData(value: Node | undefined): boolean {
    if (value?.kind === "Literal" || value?.kind === "Composite") return true;
    const local = value && this.scopes.mentionOf(value)?.local;
    const type = local && shownTypeOf(local, this.scopes);
    return isSequence(type) || type?.kind === "MapType" || type?.text === "int";
  }

  /** Whether the target of an assignment is a variable, or a part that one is known to hold. */
  private isInVariable(target: Node): boolean {
    let root: Node | undefined = withoutParentheses(target);
    if (root.kind === "Name") return true;
    while (root?.kind === "Selector" || root?.kind === "Index" || root?.kind === "Paren") root = field(root, "operand");
    const local = root && this.scopes.mentionOf(root)?.local;
    return root !== undefined && local !== undefined && placeOf(local, accessOf(root).steps, this.scopes) === "inside";
  }
}

/** Whether it is a conversion, or a call of a predeclared function that writes nothing. */
export function isHarmlessCall(call: Node, scopes: Scopes): boolean {
  const callee = withoutParentheses(field(call, "operand") ?? call);
  if (callee.kind !== "Name") return callee.kind === "ArrayType" || callee.kind === "MapType";
  if (HARMLESS.has(callee.text) && scopes.isPredeclared(callee.text, callee)) return true;
  return scopes.typeEntryOf(callee) !== undefined;
}

function hasNoPointerMethods(type: Node | undefined): boolean {
  return type?.kind === "Unary" || type?.kind === "InterfaceType" || type?.text === "error";
}

function functionAround(node: Node): Node | undefined {
  let outer = node.parent;
  while (outer && outer.kind !== "FuncLiteral" && outer.kind !== "Function") outer = outer.parent;
  return outer;
}

function bySource(first: Effect, second: Effect): number {
  return first.node.start - second.node.start;
}
