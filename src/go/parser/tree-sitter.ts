import { Language, Parser, type Node as TreeSitterNode } from "web-tree-sitter";
import type { DerivedText } from "../../text/derived-text.js";
import { itemAt, required } from "../../text/required.js";
import type { Span } from "../../text/span.js";
import { createNode, type Node } from "../tree.js";
import { wasmModule } from "../wasm.js";
import { CONVERTERS, leafKind } from "./adapter.js";
import type { Concrete } from "./converters/concrete.js";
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

/** A node whose children are being converted. */
type OpenNode = { -readonly [Key in keyof Concrete]: Concrete[Key] };

/**
 * Builds our tree bottom-up, with a stack of its own because chains nest without limit.
 * Each question to the cursor is a call into WebAssembly, so the offsets of a node are taken from its leaves.
 */
function convert(tree: number, derived: DerivedText, { cursor, symbols }: Grammar): Node[] {
  const source = derived.original;
  const open = (type: string): OpenNode => ({ type, source, start: -1, end: -1, nodes: [], marks: [] });
  // Widens a node to take in its next child. An offset of -1 means that there is no leaf yet.
  const cover = (node: OpenNode, { start, end }: Span): void => {
    if (node.start < 0) node.start = start;
    if (start >= 0) node.end = end;
  };
  let parent = open("");
  const ancestors: OpenNode[] = [];
  for (;;) {
    const { type, named, isInner } = itemAt(symbols, cursor.nodeTypeId(tree));
    // Go down to the next leaf, and add it to its parent.
    if (isInner) {
      if (cursor.gotoFirstChild(tree)) {
        ancestors.push(parent);
        parent = open(type);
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
      if (named) parent.nodes.push(createNode(leafKind(type), source, span, source.slice(span.start, span.end)));
      else parent.marks.push(span);
      cover(parent, span);
    }
    // Go up to the next sibling, and convert each node that is complete on the way.
    while (!cursor.gotoNextSibling(tree)) {
      const grandparent = ancestors.pop();
      if (!grandparent) return parent.nodes;
      const built = CONVERTERS[parent.type]?.(parent) ?? [];
      if (Array.isArray(built)) for (const node of built) grandparent.nodes.push(node);
      else grandparent.nodes.push(built);
      cover(grandparent, parent);
      parent = grandparent;
      cursor.gotoParent(tree);
    }
  }
}
