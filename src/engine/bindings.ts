// The values of metavariables and elisions. Matching `f(x, ...)` against `f(a, b, c)` binds `x` to the node `a`,
// and the elision to the slice `b, c` of the list of arguments.
import { detached, interiorOf, type Node, sameSyntax, syntaxKey, textOf } from "../go/tree.js";
import { append } from "../text/maps.js";
import type { Span } from "../text/span.js";
import type { Patch, TypeAnswer } from "./api.js";

/** The elements of a list from the index `from` up to, but without, `to`. */
export interface ListSlice {
  /** Absent where an elision stands for a single field of a node, or for none. */
  readonly list: Node | undefined;
  /** All elements of the list. */
  readonly elements: readonly Node[];
  readonly from: number;
  readonly to: number;
}

export type Binding = Node | ListSlice;

/** By the name of a metavariable, or by the key of an elision, which starts with `...`. */
export type Bindings = ReadonlyMap<string, Binding>;

export const EMPTY_SLICE: ListSlice = { list: undefined, elements: [], from: 0, to: 0 };

export function isListSlice(binding: Binding): binding is ListSlice {
  return "elements" in binding;
}

/** A slice as it is, and a node as a slice of one. */
export function asSlice(binding: Binding): ListSlice {
  if (isListSlice(binding)) return binding;
  return { list: undefined, elements: [binding], from: 0, to: 1 };
}

/** The bindings of metavariables, without those of elisions. */
export function namedBindings(bindings: Bindings): Bindings {
  const named = new Map<string, Binding>();
  bindings.forEach((value, key) => {
    if (!key.startsWith("...")) named.set(key, value);
  });
  return named;
}

export function nodesOf(binding: Binding): readonly Node[] {
  if (!isListSlice(binding)) return [binding];
  return binding.elements.slice(binding.from, binding.to);
}

/** Unlike `nodesOf`, it takes no longer for a long slice. */
export function firstNodeOf(binding: Binding): Node | undefined {
  if (!isListSlice(binding)) return binding;
  return binding.from < binding.to ? binding.elements[binding.from] : undefined;
}

/** None for an empty slice. */
export function spanOfBinding(binding: Binding): Span | undefined {
  if (!isListSlice(binding)) return binding;
  const first = binding.elements[binding.from];
  const last = binding.elements[binding.to - 1];
  if (binding.to <= binding.from || !first || !last) return undefined;
  return { start: first.start, end: last.end };
}

export function textOfBinding(binding: Binding): string {
  // A name is read from the node, since an import may have been renamed after the source was read.
  if (!isListSlice(binding)) return binding.kind === "Name" ? binding.text : textOf(binding);
  const { list, elements } = binding;
  const source = (list ?? elements[0])?.source ?? "";
  // An empty list may still hold comments.
  const span = list && elements.length === 0 ? interiorOf(list) : spanOfBinding(binding);
  return span ? source.slice(span.start, span.end).trim() : "";
}

/** A string that is equal for bindings of the same syntax. */
export function keyOfBinding(binding: Binding): string {
  if (!isListSlice(binding)) return syntaxKey(binding);
  return nodesOf(binding).map(syntaxKey).join(",");
}

/** A string that is equal for bindings with the same names and syntax. */
export function keyOfValues(bindings: Bindings): string {
  const parts = [...bindings].map(([name, value]) => `${name}=${keyOfBinding(value)}`);
  return parts.sort().join("\0");
}

/** These values of a match, without the tree around them, which would stay in memory with them. */
export function detachedValues(bindings: Bindings, names: readonly string[]): Bindings {
  const values = [...bindings].filter(([name]) => names.includes(name));
  return new Map(values.map(([name, value]) => [name, isListSlice(value) ? value : detached(value)]));
}

/** Whether two values are the same code but for spacing and comments. */
export function sameBinding(first: Binding, second: Binding): boolean {
  if (!isListSlice(first) && !isListSlice(second)) return sameSyntax(first, second);
  const ours = asSlice(first);
  const theirs = asSlice(second);
  if (ours.to - ours.from !== theirs.to - theirs.from) return false;
  return nodesOf(ours).every((node, index) => {
    const other = theirs.elements[theirs.from + index];
    return other !== undefined && sameSyntax(node, other);
  });
}

/** A name that may resolve to what follows `means`. The span is its origin in the file as it was read. */
export interface Use extends Span {
  readonly name: string;
  /** It stood in that file, and no patch has written it. */
  readonly isOriginal: boolean;
  readonly answer: TypeAnswer;
  /** For `means decl.name`. */
  readonly declaration?: MatchedPlace;
}

/** The name that a patch has matched, by its origin in the file as it was read. */
export interface MatchedPlace extends Span {
  readonly patch: Patch;
  readonly path: string | undefined;
}

/** The binding that gives `means` the uses in one file, by their origins. All that one match wrote has the same origin. */
export interface UseList extends ListSlice {
  readonly uses: ReadonlyMap<string, readonly Use[]>;
}

export function useListOf(uses: readonly Use[]): UseList {
  const byOrigin = new Map<string, Use[]>();
  for (const use of uses) append(byOrigin, keyOfSpan(use), use);
  return { ...EMPTY_SLICE, uses: byOrigin };
}

export function isUseList(binding: Binding): binding is UseList {
  return "uses" in binding;
}

export function usesAt({ uses }: UseList, origin: Span): readonly Use[] {
  return uses.get(keyOfSpan(origin)) ?? [];
}

function keyOfSpan({ start, end }: Span): string {
  return `${start} ${end}`;
}

/** The spelling of a value that is one name. */
export function nameOf(value: Binding | undefined): string | undefined {
  return value && !isListSlice(value) && value.kind === "Name" ? value.text : undefined;
}
