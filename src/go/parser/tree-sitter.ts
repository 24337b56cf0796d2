import { Language, Parser, type Node as TreeSitterNode } from "web-tree-sitter";
import type { DerivedText } from "../../text/derived-text.js";
import { itemAt, required } from "../../text/required.js";
import type { Span } from "../../text/span.js";
import { createNode, type Node } from "../tree.js";
import { wasmModule } from "../wasm.js";
import { CONVERTERS, leafKind } from "./adapter.js";
import type { Mark } from "./converters/concrete.js";
import { type CursorFunctions, cursorFunctionsOf, withCursorOn } from "./cursor.js";
import { RecentTrees } from "./recent-trees.js";

/** The top-level nodes, or where parsing failed. All offsets are those of the original text. */
export type Parsed = { readonly nodes: Node[] } | { readonly error: Span };

interface Grammar {
  readonly parser: Parser;
  readonly cursor: CursorFunctions;
  readonly symbols: readonly { readonly type: string; readonly named: boolean; readonly isInner: boolean }[];
}

let loading: Promise<void> | undefined;
let loaded: Grammar | undefined;

/** Must have finished before anything is parsed. */
export function loadParser(): Promise<void> {
  loading ??= (async () => {
    const runtime = wasmModule("web-tree-sitter.wasm");
    let instance: WebAssembly.Instance | undefined;
    await Parser.init({
      instantiateWasm: (imports: WebAssembly.Imports, done: (...parts: unknown[]) => void) => {
        instance = new WebAssembly.Instance(runtime, imports);
        done(instance, runtime);
      },
    });
    const cursor = cursorFunctionsOf(required(instance, "tree-sitter's instance"));
    const language = Language.loadSync(wasmModule("tree-sitter-go.wasm"));
    const symbols = Array.from({ length: language.nodeTypeCount }, (_, id) => ({
      type: language.nodeTypeForId(id) ?? "",
      named: language.nodeTypeIsNamed(id),
      isInner: language.nodeTypeIsNamed(id) && Object.hasOwn(CONVERTERS, language.nodeTypeForId(id) ?? ""),
    }));
    loaded = { parser: new Parser().setLanguage(language), cursor, symbols };
  })();
  return loading;
}

/** Tree-sitter copies whatever the callback returns, and asks again whenever it looks back. */
const CHUNK = 4096;

let recent: RecentTrees | undefined;

/** For a process that parses the same texts again and again. */
export function keepRecentTrees(): void {
  recent ??= new RecentTrees();
}

export function parseDerived(derived: DerivedText): Parsed {
  const { text } = derived;
  const grammar = loaded;
  const tree = recent?.take(text) ?? grammar?.parser.parse((offset) => text.slice(offset, offset + CHUNK));
  if (!grammar || !tree) throw new Error("the Go parser is not loaded");
  try {
    const root = tree.rootNode;
    if (root.hasError) return { error: derived.spanOf(firstError(root)) };
    return { nodes: withCursorOn(tree, grammar.cursor, (address) => convert(address, derived, grammar)) };
  } finally {
    if (recent) recent.put(text, tree);
    else tree.delete();
  }
}

function firstError(root: TreeSitterNode): Span {
  let node = root;
  while (!node.isError) {
    const child = node.children.find((candidate) => candidate.hasError);
    if (!child) break;
    node = child;
  }
  return { start: node.startIndex, end: node.endIndex };
}

/** A node whose children are being converted. They lie on the two stacks, from these indices on. */
interface OpenNode {
  readonly type: string;
  readonly firstNode: number;
  readonly firstMark: number;
  /** Both are -1 until it has a leaf. */
  start: number;
  end: number;
}

/**
 * Builds our tree bottom-up, with stacks of its own because chains nest without limit.
 * Each question to the cursor is a call into WebAssembly, so the offsets of a node are taken from its leaves.
 */
function convert(tree: number, derived: DerivedText, { cursor, symbols }: Grammar): Node[] {
  const source = derived.original;
  const nodes = new Stack<Node>();
  const marks = new Stack<Mark>();
  let parent: OpenNode = { type: "", firstNode: 0, firstMark: 0, start: -1, end: -1 };
  const ancestors: OpenNode[] = [];
  for (;;) {
    const { type, named, isInner } = itemAt(symbols, cursor.nodeTypeId(tree));
    // Go down to the next leaf, and add it to its parent.
    if (isInner) {
      if (cursor.gotoFirstChild(tree)) {
        ancestors.push(parent);
        parent = { type, firstNode: nodes.size, firstMark: marks.size, start: -1, end: -1 };
        continue;
      }
    } else if (type !== "comment") {
      // The type of a keyword or of punctuation is its text.
      const at = cursor.startIndex(tree);
      const span = {
        start: derived.startOf(at),
        end: derived.endOf(named ? cursor.endIndex(tree) : at + type.length),
        text: type,
      };
      if (named) nodes.push(createNode(leafKind(type), source, span, source.slice(span.start, span.end)));
      else marks.push(span);
      cover(parent, span.start, span.end);
    }
    // Go up to the next sibling, and convert each node that is complete on the way.
    while (!cursor.gotoNextSibling(tree)) {
      const grandparent = ancestors.pop();
      if (!grandparent) return nodes.takeFrom(0);
      const { type, start, end, firstNode, firstMark } = parent;
      const concrete = { type, source, start, end, nodes: nodes.takeFrom(firstNode), marks: marks.takeFrom(firstMark) };
      const built = CONVERTERS[type]?.(concrete) ?? [];
      if (Array.isArray(built)) for (const node of built) nodes.push(node);
      else nodes.push(built);
      cover(grandparent, start, end);
      parent = grandparent;
      cursor.gotoParent(tree);
    }
  }
}

/** Widens a node to take in its next child. */
function cover(node: OpenNode, start: number, end: number): void {
  if (node.start < 0) node.start = start;
  if (start >= 0) node.end = end;
}

/** An array that is pushed to gets spare room, which every node of a tree would keep. A slice has none. */
class Stack<T> {
  size = 0;
  private readonly items: T[] = [];

  push(item: T): void {
    this.items[this.size++] = item;
  }

  takeFrom(index: number): T[] {
    const taken = this.items.slice(index, this.size);
    this.size = index;
    return taken;
  }
}
