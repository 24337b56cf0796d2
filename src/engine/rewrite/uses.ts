// Checks that each part of a match's result can be used where it will stand. Go's grammar takes any expression in
// these places, so the formatter would not object, but the compiler would:
//
//     -must(x)
//     +x             must(load())   =>   load()
//                    must(1)        =>   skipped: a statement would be a value that is not used
//
// The plus side is made into a tree, with the captured code in it, and hung where the match stood. go/misuse.ts then
// judges each of its nodes. What was already wrong in the matched code is not held against the result.
import { readFileHeader } from "../../go/imports/header.js";
import { misuseOf } from "../../go/misuse.js";
import { isQualifier, roleOfName } from "../../go/names/roles.js";
import { adopt, isList, type Kind, type Node } from "../../go/tree.js";
import { itemAt } from "../../text/required.js";
import { type Binding, isListSlice, type ListSlice, nodesOf } from "../bindings.js";
import { matchesNode, type Pattern } from "../compile/model.js";
import type { PatternMatch } from "../match/model.js";
import { checkKeys, type KeyResources } from "./keys.js";
import { SkippedMatch } from "./model.js";

/** Lists that may be long, and in which an element means the same whatever the others are. */
const LONG_LISTS = new Set<Kind>(["Block", "Body", "Clauses", "File", "Entries", "Fields", "Methods", "Elements"]);

/** `destination` is the node in whose slot the result will stand. `valueOfCapture` gives what a capture stands for. */
export function checkUses(
  match: PatternMatch,
  destination: Node,
  valueOfCapture: (capture: Pattern) => Binding,
  { scopes, startsMatch }: KeyResources,
): void {
  const tree = new ResultTree(valueOfCapture);
  const [root] = tree.nodesFor(match.variant.plus, undefined);
  if (!root) return;
  root.parent = matchesNode(match.variant) ? destination.parent : match.root.parent;
  root.slot = destination.slot;

  const isPredeclared = (name: string): boolean => !scopes.lookUp(name, match.start) && !scopes.outer.declares(name);
  for (const node of tree.nodes) {
    const reason = misuseOf(node, isPredeclared);
    if (!reason) continue;
    if (node === root && isWholeFragment(destination)) continue;
    const matched = [destination, ...match.matchedCode.flatMap((code) => (isListSlice(code) ? [] : code))];
    if (!matched.some((each) => misuseOf(each, isPredeclared) === reason)) throw new SkippedMatch(reason);
  }
  const isPackage = ({ text, start }: Node): boolean =>
    scopes.outer.imports(text) && !scopes.lookUp(text, start) && scopes.outer.keywordsOf(text).length === 0;
  const stray = tree.qualifiers.find((name) => !isQualifier(name) && roleOfName(name) === "reads" && isPackage(name));
  if (stray) throw new SkippedMatch(`the package ${stray.text} would stand where a value must`);
  checkKeys({ root, nodes: tree.nodes, slices: tree.elementSlices }, match, destination, { scopes, startsMatch });
}

/**
 * A piece of a file, such as an editor's selection, is patched as a function's body in `package _`, which no real file
 * can be of. If it is one call, it may have been cut out of an expression, and need not stay a statement.
 */
function isWholeFragment({ parent, source }: Node): boolean {
  const body = parent?.kind === "ExpressionStatement" ? parent.parent : undefined;
  if (body?.parent?.kind !== "Function" || body.children.length > 1) return false;
  return readFileHeader(source).packageName?.text === "_";
}

/** Builds the tree of a plus side. A captured node is copied without its children, which keep their old parent. */
class ResultTree {
  /** All that have been made. */
  readonly nodes: Node[] = [];
  /** The captured names that stood before a dot. */
  readonly qualifiers: Node[] = [];
  /** The slices that stay in a composite literal, each with its new list. They get no nodes. */
  readonly elementSlices: [Node, ListSlice][] = [];

  constructor(private readonly valueOfCapture: (capture: Pattern) => Binding) {}

  /** One node for most patterns, and any number for an elision. */
  nodesFor(pattern: Pattern, parent: Node | undefined): Node[] {
    if (pattern.type !== "syntax") return this.capturedBy(pattern, parent).map((node) => this.copyCaptured(node));
    const node = this.copy(pattern.node);
    const children = pattern.children.map((child) => (child ? this.nodesFor(child, node) : []));
    adopt(node, isList(node) ? children.flat() : children.map(([only]) => only));
    return [node];
  }

  /** Nothing for a slice that stays in a long list: there is no need to look at it for each match. */
  private capturedBy(capture: Pattern, parent: Node | undefined): readonly Node[] {
    const value = this.valueOfCapture(capture);
    const staysAlike = isListSlice(value) && parent && LONG_LISTS.has(parent.kind) && !isOtherList(value.list, parent);
    if (staysAlike && parent.kind === "Elements") this.elementSlices.push([parent, value]);
    if (staysAlike) return [];
    const staysInCall = isListSlice(value) && value.list?.kind === "Arguments" && parent?.kind === "Arguments";
    return staysInCall ? outerArgumentsOf(value) : nodesOf(value);
  }

  private copyCaptured(node: Node): Node {
    const copy = this.copy(node);
    if (isQualifier(node)) this.qualifiers.push(copy);
    return copy;
  }

  private copy(node: Node): Node {
    const copy = { ...node };
    this.nodes.push(copy);
    return copy;
  }
}

/** Go has special rules only for the first few arguments of a call, and for the last. */
const SPECIAL_ARGUMENTS = 4;

/** The arguments of a slice without those in its middle, which need not be looked at for each match. */
function outerArgumentsOf(slice: ListSlice): readonly Node[] {
  const { elements, from, to } = slice;
  if (to - from <= SPECIAL_ARGUMENTS) return nodesOf(slice);
  return [...elements.slice(from, from + SPECIAL_ARGUMENTS), itemAt(elements, to - 1)];
}

/** Whether a slice comes from a list of another sort, as when arguments become the elements of a literal. */
function isOtherList(origin: Node | undefined, list: Node): boolean {
  return list.kind === "Elements" && origin?.kind !== "Elements";
}
