// Finds the code that may change the value of an expression. What threatens it depends on what it reads:
//
//     a + b        the changes of `a` and of `b`. If one has escaped or is package-level, also all that is unseen
//     p.n, xs[i]   those, all that is unseen, and the changes of any variable that `p` or `xs` may lead to
//     f(a)         any code at all, since there is no telling what `f` reads
import { binarySearch } from "../../text/binary-search.js";
import { contains, type Span } from "../../text/span.js";
import { elementsOf, field, type Node, walk } from "../tree.js";
import { accessOf } from "./changes.js";
import { type Doubt, type Effect, Effects, isHarmlessCall } from "./effects.js";
import type { Local } from "./locals.js";
import type { Scopes } from "./scopes.js";
import { isSequence, placeOf, shownTypeOf } from "./storage.js";
import { PREDECLARED } from "./universe.js";
import { type Variable, variableOf } from "./variables.js";

export class Threats {
  /** The value comes from a call or a channel, so that nothing is known to keep it. */
  isOpaque = false;
  private readonly variables = new Set<Variable>();
  /** The fields and elements that its variables hold themselves. */
  private readonly heldParts = new Set<Node>();
  private followsReferences = false;
  private readonly lists: (readonly Effect[])[];
  private readonly effects: Effects;

  /** `localOf` resolves the names of the value, which may come from other code than that of `scopes`. */
  constructor(
    value: readonly Node[],
    private readonly scopes: Scopes,
    private readonly localOf: (name: Node) => Local | undefined,
    private readonly isConfirmed: (doubt: Doubt) => boolean | undefined,
  ) {
    const nodes: Node[] = [];
    for (const root of value) walk(root, (node) => nodes.push(node));
    for (const node of nodes) if (node.kind === "Name") this.readName(node, value.includes(node));
    for (const node of nodes) this.readOperation(node);

    this.effects = Effects.of(scopes);
    this.lists = [...this.variables].map((variable) => this.effects.changesOf(variable));
    if (this.followsReferences) this.lists.push(this.effects.shared);
    if (this.followsReferences || [...this.variables].some((each) => this.isExposed(each)))
      this.lists.push(this.effects.unseen);
  }

  /** The first threat within a span, of those that are not excused. */
  firstIn(span: Span, isExcused: (node: Node) => boolean = () => false): Node | undefined {
    const counts = (effect: Effect): boolean => !isExcused(effect.node) && this.isReal(effect);
    const change = this.firstChangeIn(span, counts);
    // A `goto` can bring a change from anywhere in the block of its label.
    const bringsChange = ({ node }: Effect): boolean => this.firstChangeIn(node.parent ?? node, counts) !== undefined;
    return (
      firstAmong(this.effects.landings, { start: span.start, end: change?.start ?? span.end }, bringsChange) ?? change
    );
  }

  private firstChangeIn(span: Span, counts: (effect: Effect) => boolean): Node | undefined {
    const firsts = this.lists.flatMap((list) => firstAmong(list, span, counts) ?? []);
    return firsts.sort((a, b) => a.start - b.start)[0];
  }

  private isReal({ node, unless, variable }: Effect): boolean {
    if (node.kind === "Call") return !isHarmlessCall(node, this.scopes);
    if (unless && (this.isConfirmed(unless) ?? unless.isPresumed?.())) return false;
    return variable === undefined || this.isExposed(variable);
  }

  private isExposed(variable: Variable): boolean {
    return typeof variable === "string" || this.effects.escapesOf(variable).some((each) => this.isReal(each));
  }

  private readName(name: Node, isWholeValue: boolean): void {
    const { scopes } = this;
    const mention = scopes.mentionOf(name);
    if (!mention) {
      // The name of a field does not say whose it is.
      if (isWholeValue && name.text !== "_") this.followsReferences = true;
      return;
    }
    const local = this.localOf(name);
    if (!local) {
      if (!this.isConstantOutside(name.text)) this.variables.add(name.text);
      return;
    }
    if (!variableOf({ ...mention, local }, scopes)) return;
    this.variables.add(local);
    const { steps } = accessOf(name);
    if (placeOf(local, steps, scopes) === "inside") for (const step of steps) this.heldParts.add(step);
  }

  /** Functions, types and packages count as constant. A name that nothing declares may be a dot import's variable. */
  private isConstantOutside(name: string): boolean {
    const { outer } = this.scopes;
    return !outer.keywordsOf(name).includes("var") && (outer.declares(name) || PREDECLARED.has(name));
  }

  private readOperation(node: Node): void {
    const { kind, text } = node;
    if (kind === "Call") this.readCall(node);
    if (kind === "Unary" && text === "<-") this.isOpaque = true;
    const isPart = kind === "Selector" || kind === "Index" || kind === "Slice";
    if ((isPart && !this.heldParts.has(node)) || (kind === "Unary" && text === "*")) this.followsReferences = true;
  }

  private readCall(call: Node): void {
    if (!isHarmlessCall(call, this.scopes)) this.isOpaque = true;
    const callee = field(call, "operand")?.text ?? "";
    const [argument] = elementsOf(field(call, "arguments"));
    if (callee === "len" || callee === "cap") {
      // The length of a map or channel is not in its variable.
      const local = argument?.kind === "Name" ? this.localOf(argument) : undefined;
      if (!local || !isSequence(shownTypeOf(local, this.scopes))) this.followsReferences = true;
    } else if (callee === "string" || !PREDECLARED.has(callee)) {
      // A conversion may copy the elements of a slice.
      this.followsReferences = true;
    }
  }
}

function firstAmong(effects: readonly Effect[], span: Span, counts: (effect: Effect) => boolean): Node | undefined {
  for (let index = binarySearch(effects, ({ node }) => node.start >= span.start); ; index++) {
    const effect = effects[index];
    if (!effect || effect.node.start >= span.end) return undefined;
    if (contains(span, effect.node) && counts(effect)) return effect.node;
  }
}
