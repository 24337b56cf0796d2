// Lists all that a top-level declaration does which may change a variable. Whatever is in doubt is listed.
//
//     n++               a change of `n`
//     p := &n           a change of `n`, and an escape: from now on, code that does not name `n` can change it
//     b.Reset()         both for `b`, unless Go's checker knows that the method gets a copy. It also runs unseen code
//     f := b.Reset      both too, where `Reset` may be a method
//     *p = 1            an unseen write, which may hit any variable that has escaped
//     <-done            runs unseen code, as a call does: another goroutine has had its turn
import { append, memoized } from "../../text/maps.js";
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

/** What a declaration does to one variable. */
interface Treatment {
  readonly changes: Effect[];
  readonly escapes: Effect[];
}

/** All lists are in source order. Most questions are about one or two variables, so each name is resolved on demand. */
export class Effects {
  /** Calls, operations on channels, and writes through references. Of the calls, those that `isHarmlessCall` do not count. */
  readonly unseen: Effect[] = [];
  /** The labels that a `goto` names. */
  readonly landings: Effect[];
  private readonly names = new Map<string, Node[]>();
  private readonly returns: Node[] = [];
  private readonly gotos: Node[] = [];
  private knownShared: Effect[] | undefined;

  static of(scopes: Scopes): Effects {
    return scopes.remember(Effects.create);
  }

  private static create(scopes: Scopes): Effects {
    return new Effects(scopes);
  }

  private constructor(private readonly scopes: Scopes) {
    walk(scopes.root, (node) => this.visit(node));
    const labels = new Set(this.gotos.flatMap((branch) => scopes.locals.labelOf(branch)?.declaration.parent ?? []));
    this.landings = [...labels].map((node) => ({ node })).sort(bySource);
  }

  changesOf(variable: Variable): readonly Effect[] {
    const name = typeof variable === "string" ? variable : variable.name;
    return this.treatmentsOf(name).get(variable)?.changes ?? [];
  }

  escapesOf(local: Local): readonly Effect[] {
    return this.treatmentsOf(local.name).get(local)?.escapes ?? [];
  }

  /** The changes of variables that a reference may lead to. */
  get shared(): readonly Effect[] {
    this.knownShared ??= [...this.names.keys()]
      .flatMap((name) => [...this.treatmentsOf(name)])
      .filter(([variable, { escapes }]) => typeof variable === "string" || escapes.length > 0)
      .flatMap(([variable, { changes }]) => changes.map(({ node, unless }) => ({ node, unless, variable })))
      .sort(bySource);
    return this.knownShared;
  }

  private visit(node: Node): void {
    if (node.kind === "Name") append(this.names, node.text, node);
    if (node.kind === "Return") this.returns.push(node);
    if (node.kind === "Branch" && node.text === "goto") this.gotos.push(node);
    if (this.mayRunUnseenCode(node) || (isAssignedTo(node) && !this.isInVariable(node))) this.unseen.push({ node });
  }

  /** For each variable of this name that is changed. */
  private readonly treatmentsOf = memoized((name: string): ReadonlyMap<Variable, Treatment> => {
    const treatments = new Map<Variable, Treatment>();
    for (const node of this.names.get(name) ?? []) {
      const mention = this.scopes.mentionOf(node);
      if (mention) this.addMention(mention, treatments);
    }
    for (const { changes } of treatments.values()) changes.sort(bySource);
    return treatments;
  });

  private addMention(mention: Mention, treatments: Map<Variable, Treatment>): void {
    const { node, local, use } = mention;
    const variable = local ? variableOf(mention, this.scopes) : node.text;
    if (!variable) return;
    const access: Access = use === "declares" ? { action: "assigns", steps: [] } : accessOf(node);
    const effect = this.effectOf(node, local, access);
    if (!effect) return;
    const treatment = treatments.get(variable) ?? { changes: this.returnsInto(local), escapes: [] };
    treatments.set(variable, treatment);
    treatment.changes.push(effect);
    if (local && use !== "declares" && this.letsEscape(node, local, access)) treatment.escapes.push(effect);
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
  private returnsInto(local: Local | undefined): Effect[] {
    if (local?.kind !== "result") return [];
    const func = functionAround(local.declaration);
    const hasValues = (node: Node): boolean => elementsOf(field(node, "values")).length > 0;
    return this.returns.filter((node) => hasValues(node) && functionAround(node) === func).map((node) => ({ node }));
  }

  private mayRunUnseenCode(node: Node): boolean {
    if (node.kind === "Call") return true;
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
