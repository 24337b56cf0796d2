// Spares the matcher most positions of a long list, where each `...` could otherwise end at every element.
//
//     patch                       source
//
//      f := open()                0     a := open()
//      ... when != return         1     b := open()
//     -f.Close()                  2-98  step()
//                                 99    b.Close()
//
// The matcher asks where `f.Close()` may be, now that `f` is `b`. Two things narrow that down:
//
// - The element must have the value in it. One pass over the list files each piece of code: `b` is in 1 and 99.
// - The element must fit the pattern with some values. Of those two, only 99 does.
//
// Both are worked out when first needed, and then kept. A guard is asked about in the same way: no element has a
// `return`, so that is never searched for again.
import { type Node, walk } from "../../go/tree.js";
import { append } from "../../text/maps.js";
import { type Bindings, isListSlice } from "../bindings.js";
import type { ElementQuery, ListIndex } from "../match/indexing.js";

/** Up to this many elements, trying every position costs less than making an index. */
const MAX_SHORT_LIST = 16;

type Positions = readonly number[];

const NOWHERE: Positions = [];

const indexByList = new WeakMap<readonly Node[], ListIndex>();

export function indexLongList(elements: readonly Node[]): ListIndex | undefined {
  if (elements.length <= MAX_SHORT_LIST) return undefined;
  let index = indexByList.get(elements);
  if (!index) {
    index = new LongListIndex(elements);
    indexByList.set(elements, index);
  }
  return index;
}

/** What has been found out for one query. */
interface QueryAnswers {
  readonly query: ElementQuery;
  readonly fitsByPosition: Map<number, boolean>;
  /** For a set of positions, those of them that fit. */
  readonly fitting: Map<Positions, Positions>;
}

class LongListIndex implements ListIndex {
  private readonly everywhere: Positions;
  private readonly answersBySubject = new Map<object, QueryAnswers>();
  private readonly hashes = new Map<Node, number>();
  private positionsByHash: Map<number, number[]> | undefined;

  constructor(private readonly elements: readonly Node[]) {
    this.everywhere = [...elements.keys()];
  }

  positionsOf(subject: object, makeQuery: () => ElementQuery, bindings: Bindings): Positions {
    let answers = this.answersBySubject.get(subject);
    if (!answers) {
      answers = { query: makeQuery(), fitsByPosition: new Map(), fitting: new Map() };
      this.answersBySubject.set(subject, answers);
    }
    return fittingAmong(this.holdingRarestValue(answers.query.names, bindings), answers);
  }

  /** Of the values that these names have, takes the one that is in the fewest elements. */
  private holdingRarestValue(names: readonly string[], bindings: Bindings): Positions {
    let rarest = this.everywhere;
    for (const name of names) {
      const value = bindings.get(name);
      if (!value || isListSlice(value)) continue;
      this.positionsByHash ??= this.fileAllCode();
      const positions = this.positionsByHash.get(this.hashOf(value)) ?? NOWHERE;
      if (positions.length < rarest.length) rarest = positions;
    }
    return rarest;
  }

  private fileAllCode(): Map<number, number[]> {
    const positionsByHash = new Map<number, number[]>();
    for (const [position, element] of this.elements.entries()) {
      walk(element, (node) => {
        const hash = this.hashOf(node);
        if (positionsByHash.get(hash)?.at(-1) !== position) append(positionsByHash, hash, position);
      });
    }
    return positionsByHash;
  }

  private hashOf(node: Node): number {
    return this.hashes.get(node) ?? hashAll(node, this.hashes);
  }
}

function fittingAmong(positions: Positions, { query, fitsByPosition, fitting }: QueryAnswers): Positions {
  const known = fitting.get(positions);
  if (known) return known;
  const found = positions.filter((position) => {
    const fits = fitsByPosition.get(position) ?? query.mayFit(position);
    fitsByPosition.set(position, fits);
    return fits;
  });
  fitting.set(positions, found);
  return found;
}

/** Hashes of 30 bits are small integers to V8, which need no memory of their own. */
const HASH_MASK = 2 ** 30 - 1;
/** The prime of the FNV hash. */
const HASH_FACTOR = 16_777_619;

/**
 * Adds a node and all below it to `hashes`, and returns the node's hash.
 * That must be equal for all code that the matcher takes as the same, such as `func() int` and `func() (int)`, so only
 * the spellings of the leaves go into it. If other code shares a hash, the matcher tells it apart.
 */
function hashAll(root: Node, hashes: Map<Node, number>): number {
  const nodes: Node[] = [];
  walk(root, (node) => nodes.push(node));
  let hash = 0;
  // Backwards, children come before their parents, and the root last.
  for (const node of nodes.reverse()) {
    hash = node.kind === "Name" || node.kind === "Literal" ? hashOfText(node.text) : 0;
    for (const child of node.children) {
      if (child) hash = (Math.imul(hash, HASH_FACTOR) + (hashes.get(child) ?? 0)) & HASH_MASK;
    }
    hashes.set(node, hash);
  }
  return hash;
}

function hashOfText(text: string): number {
  let hash = text.length;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), HASH_FACTOR);
  return hash & HASH_MASK;
}
