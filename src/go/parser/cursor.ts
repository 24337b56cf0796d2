// Tree-sitter's cursor, called without its JavaScript wrapper.
//
// Each of these functions reads the cursor from one fixed place in the memory, and leaves it there. The wrapper copies
// it in before each call and out after, so that there can be many cursors, and that takes longer than the calls.
// We have one at a time, which can stay where it is.
import type { Tree } from "web-tree-sitter";

const EXPORTS = {
  rootNode: "ts_tree_root_node_wasm",
  create: "ts_tree_cursor_new_wasm",
  nodeTypeId: "ts_tree_cursor_current_node_type_id_wasm",
  startIndex: "ts_tree_cursor_start_index_wasm",
  endIndex: "ts_tree_cursor_end_index_wasm",
  gotoFirstChild: "ts_tree_cursor_goto_first_child_wasm",
  gotoNextSibling: "ts_tree_cursor_goto_next_sibling_wasm",
  gotoParent: "ts_tree_cursor_goto_parent_wasm",
  delete: "ts_tree_cursor_delete_wasm",
} as const;

/** Each takes the address of the tree. A move returns 1 if it was made, and else 0. */
export type CursorFunctions = Readonly<Record<keyof typeof EXPORTS, (tree: number) => number>>;

export function cursorFunctionsOf({ exports }: WebAssembly.Instance): CursorFunctions {
  return Object.fromEntries(Object.entries(EXPORTS).map(([name, key]) => [name, exports[key]])) as CursorFunctions;
}

/** Puts the cursor on the root. `work` must call nothing else of tree-sitter's, which would overwrite it. */
export function withCursorOn<T>(tree: Tree, cursor: CursorFunctions, work: (address: number) => T): T {
  // The wrapper keeps the address under this key, and leaves that out of its types.
  const address = (tree as unknown as { readonly 0: number })[0];
  cursor.rootNode(address);
  cursor.create(address);
  try {
    return work(address);
  } finally {
    cursor.delete(address);
  }
}
