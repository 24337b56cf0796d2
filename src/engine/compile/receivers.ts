// Decides which receivers stand for generic ones too. Their patterns get an implicit `[...]`:
//
//   -func (r *Cache) Close() {         func (r *Cache[...]) Close()        matches   func (c *Cache[K, V]) Close()
//   +func (r *Cache) Shutdown() {      func (r *Cache[...]) Shutdown()     writes    func (c *Cache[K, V]) Shutdown()
//
// That holds only where the type parameters have a place: not if a side writes some itself, if a method becomes a
// function, or if the plus side names the type once more, where it would need type arguments.
import { elementsOf, field, type Node, walk } from "../../go/tree.js";
import { itemAt } from "../../text/required.js";
import type { Bodies, Body } from "./body.js";
import type { Metavariables } from "./model.js";

/** For the name of a receiver's type, on either side, the key of the elision that stands for its type parameters. */
export type OpenReceivers = ReadonlyMap<Node, string>;

interface Method {
  readonly name: string | undefined;
  /** The type of its receiver, without `*`. */
  readonly type: Node;
}

export function openReceiversOf({ minus, plus }: Bodies, metavariables: Metavariables): OpenReceivers {
  const before = methodsOf(minus);
  const after = methodsOf(plus);
  const keys = new Map<Node, string>();
  if (before.length === 0) return keys;

  const isPlainName = ({ type }: Method): boolean => {
    // An `expression` takes in the type parameters by itself.
    const kind = metavariables.get(type.text)?.kind ?? "identifier";
    return type.kind === "Name" && kind === "identifier";
  };
  if (!before.every(isPlainName) || !after.every(isPlainName)) return keys;
  if (functionCount(plus) - after.length > functionCount(minus) - before.length) return keys;
  if (mentionCount(plus, [...before, ...after]) > mentionCount(minus, [...before, ...after])) return keys;

  for (const [index, { type }] of before.entries()) keys.set(type, keyAt(index));
  for (const [index, method] of after.entries()) {
    const origin = originOf(method, index, before, after);
    if (origin >= 0) keys.set(method.type, keyAt(origin));
  }
  return keys;
}

/** Each method has its own key, since each may call the type parameters differently. */
function keyAt(index: number): string {
  return `...receiver${index}`;
}

/** The index of the method whose type parameters one of the plus side takes; -1 for one added to another type. */
function originOf(method: Method, index: number, before: readonly Method[], after: readonly Method[]): number {
  const hasSameType = (other: Method): boolean => other.type.text === method.type.text;
  const same = before.findIndex((other) => hasSameType(other) && other.name === method.name);
  if (same >= 0) return same;
  return before.length === after.length ? index : before.findIndex(hasSameType);
}

/** Without those whose receiver, or its type, is elided. */
function methodsOf({ nodes, elisions }: Body): Method[] {
  const methods: Method[] = [];
  for (const node of nodes) {
    const receiver = elementsOf(field(node, "receiver"));
    if (receiver.length !== 1) continue;
    const written = field(itemAt(receiver, 0), "type");
    const type = written?.kind === "Unary" ? field(written, "operand") : written;
    if (!type || elisions.some(({ start }) => start === type.start)) continue;
    methods.push({ name: field(node, "name")?.text, type });
  }
  return methods;
}

function functionCount({ nodes }: Body): number {
  return nodes.filter(({ kind }) => kind === "Function").length;
}

/** How often a side names the type of one of the methods, other than in a receiver. */
function mentionCount({ nodes }: Body, methods: readonly Method[]): number {
  const receivers = new Set(methods.map(({ type }) => type));
  const names = new Set(methods.map(({ type }) => type.text));
  let count = 0;
  for (const root of nodes) {
    walk(root, (node) => {
      if (node.kind === "Name" && names.has(node.text) && !receivers.has(node)) count++;
    });
  }
  return count;
}
