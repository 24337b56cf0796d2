// Whether code needs parentheses can depend on what other changes have put inside it.
import { fieldName, type Kind, type Node } from "../../go/tree.js";
import type { Code } from "../rewrite/model.js";
import type { Overlay } from "../rewrite/overlay.js";

/** The kinds whose need for parentheses depends on a type inside them. */
const HOLDS_TYPE: ReadonlySet<Kind> = new Set<Kind>(["Composite", "ArrayType", "MapType", "ChanType", "Field"]);

export function holdsType({ kind }: Node): boolean {
  return HOLDS_TYPE.has(kind);
}

/** The node that `code` prints as, with its type as that will be printed. Its other fields are not to be trusted. */
export function shapeOf(overlay: Overlay, code: Code): Node {
  const rewritten = code.type === "copy" && !code.isRoot ? overlay.contents.get(code.node) : undefined;
  if (rewritten) return shapeOf(overlay, rewritten);
  const { node } = code;
  if (!holdsType(node)) return node;
  const children = node.children.map((child, slot) => {
    const inner =
      code.type === "built"
        ? code.children[slot]
        : child && (overlay.slots.get(child) ?? { type: "copy", node: child });
    return inner && fieldName(node.kind, slot) === "type" ? shapeOf(overlay, inner) : child;
  });
  return { ...node, children };
}
