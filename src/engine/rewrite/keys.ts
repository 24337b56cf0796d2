// Checks the keys that a match writes into a composite literal against the other elements of that literal:
//
//      Config{
//     +  Retries: 3,      Config{Host: h}       =>   Config{Retries: 3, Host: h}
//        ...,             Config{Retries: 1}    =>   skipped: the literal would have the key Retries twice
//      }                  Config{h, 1}          =>   skipped: a struct's fields with and without keys can't be mixed
//
// Only names and literals are compared, since any other key may have a new value each time. What was already wrong in
// the source is not held against the result.
import type { Scopes } from "../../go/names/scopes.js";
import { elementsOf, field, type Node } from "../../go/tree.js";
import { append } from "../../text/maps.js";
import { contains, type Span } from "../../text/span.js";
import { isListSlice, type ListSlice } from "../bindings.js";
import type { PatternMatch } from "../match/model.js";
import { SkippedMatch } from "./model.js";

export interface KeyResources {
  readonly scopes: Scopes;
  /** Whether a match of this patch starts at an offset. The key there may change too, as when two are swapped. */
  readonly startsMatch: (offset: number) => boolean;
}

/** The plus side with the captured code in it. `slices` are those that stay in a literal, each with its new list. */
interface ResultCode {
  readonly root: Node;
  readonly nodes: readonly Node[];
  readonly slices: readonly (readonly [Node, ListSlice])[];
}

/** Elements of a literal of the source that stay as they are. */
interface KeptElements {
  readonly index: KeyIndex;
  readonly keeps: (element: Node) => boolean;
}

/** `destination` is the node in whose slot the result will stand. */
export function checkKeys(result: ResultCode, match: PatternMatch, destination: Node, resources: KeyResources): void {
  const { root, nodes, slices } = result;
  for (const list of nodes) {
    if (list.kind !== "Elements") continue;
    const kept = slices.filter(([parent]) => parent === list).flatMap(([, slice]) => elementsIn(slice) ?? []);
    if (list === root) kept.push(elementsAround(match, match.root));
    const elements = elementsOf(list);
    checkLiteral(elements.map(keyOf), kept, match, resources);
  }

  // The match may also be a single element, or a single key.
  const { parent } = destination;
  if (parent?.kind === "Elements" && root.kind === "KeyValue") {
    checkLiteral([keyOf(root)], [elementsAround(destination, parent)], match, resources);
  } else if (parent?.parent?.kind === "Elements" && keyOf(parent) === destination) {
    checkLiteral([root], [elementsAround(parent, parent.parent)], match, resources);
  }
}

/** `keys` has an entry for each written element, which is empty for one without a key. */
function checkLiteral(
  keys: readonly (Node | undefined)[],
  kept: readonly KeptElements[],
  match: PatternMatch,
  { scopes, startsMatch }: KeyResources,
): void {
  const keepsUnkeyed = kept.some(({ index, keeps }) => index.byKey.size === 0 && index.unkeyed.some(keeps));
  const seen = new Set<string>();
  for (const key of keys) {
    const spelling = spellingOf(key);
    if (!key || spelling === undefined) continue;
    if (keepsUnkeyed && key.kind === "Name" && scopes.kindOfKey(key) !== "value") {
      throw new SkippedMatch("a struct's fields with and without keys can't be mixed");
    }
    const isKept = kept.some(({ index, keeps }) => {
      const [element, repeat] = index.byKey.get(spelling) ?? [];
      if (!element || repeat || !keeps(element)) return false;
      return contains(match, element) || !startsMatch(element.start);
    });
    const isRepeated = seen.has(spelling) && !hadKeyTwice(match, spelling);
    if (isKept || isRepeated) throw new SkippedMatch(`the literal would have the key ${spelling} twice`);
    seen.add(spelling);
  }
}

function hadKeyTwice({ matchedCode }: PatternMatch, spelling: string): boolean {
  return matchedCode.some((code) => {
    const isLiteral = !isListSlice(code) && code.kind === "Elements";
    return isLiteral && (keyIndexOf(code).byKey.get(spelling)?.length ?? 0) > 1;
  });
}

function elementsIn({ list, from, to }: ListSlice): KeptElements | undefined {
  return list && { index: keyIndexOf(list), keeps: ({ slot }) => slot >= from && slot < to };
}

function elementsAround(replaced: Span, list: Node): KeptElements {
  return { index: keyIndexOf(list), keeps: (element) => !contains(replaced, element) };
}

interface KeyIndex {
  readonly byKey: ReadonlyMap<string, readonly Node[]>;
  readonly unkeyed: readonly Node[];
}

/** By the list of a literal. It may have thousands of elements, and as many matches. */
const keyIndices = new WeakMap<Node, KeyIndex>();

function keyIndexOf(list: Node): KeyIndex {
  const known = keyIndices.get(list);
  if (known) return known;
  const byKey = new Map<string, Node[]>();
  for (const element of elementsOf(list)) {
    const spelling = spellingOf(keyOf(element));
    if (spelling !== undefined) append(byKey, spelling, element);
  }
  const index = { byKey, unkeyed: elementsOf(list).filter(({ kind }) => kind !== "KeyValue") };
  keyIndices.set(list, index);
  return index;
}

function keyOf(element: Node): Node | undefined {
  return element.kind === "KeyValue" ? field(element, "key") : undefined;
}

/** For a name, a qualified name or a literal. */
function spellingOf(key: Node | undefined): string | undefined {
  if (key?.kind === "Name" || key?.kind === "Literal") return key.text;
  const qualifier = field(key, "operand");
  if (key?.kind !== "Selector" || qualifier?.kind !== "Name") return undefined;
  return `${qualifier.text}.${field(key, "name")?.text}`;
}
