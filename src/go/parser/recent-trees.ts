// From one keystroke to the next, most of the texts that the patches have parsed stay the same. So for an editor the
// trees of tree-sitter are kept, and only converted again.
import type { Tree } from "web-tree-sitter";

/** In characters. */
const SIZE_LIMIT = 400_000;
const COUNT_LIMIT = 500;

export class RecentTrees {
  /** By their texts. The one that was used last comes last. */
  private readonly trees = new Map<string, Tree>();
  private size = 0;

  /** The tree is the caller's until it is put back. */
  take(text: string): Tree | undefined {
    const tree = this.trees.get(text);
    if (this.trees.delete(text)) this.size -= text.length;
    return tree;
  }

  put(text: string, tree: Tree): void {
    this.trees.set(text, tree);
    this.size += text.length;
    for (const oldest of this.trees.keys()) {
      if (this.size <= SIZE_LIMIT && this.trees.size <= COUNT_LIMIT) break;
      this.take(oldest)?.delete();
    }
  }
}
