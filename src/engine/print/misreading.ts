// Tells whether Go would read code as something else where it is now written.
//
//   -square(x)      use(square(a+1))          =>    use((a+1) * (a+1))
//   +x * x
//
//   -eq(a, b)       if eq(p, Point{}) {       =>    if p == (Point{}) {
//   +a == b
//
// The rules are in `go/parentheses.ts`. They look at nodes, and the source's tree never changes, so this file shows
// them each node as it will be printed: another match may have changed the type of `Point{}`.
import { isAmbiguousLiteral, isInStatementHeader, needsParentheses, readsAsArrayLength } from "../../go/parentheses.js";
import { fieldName, type Kind, type Node } from "../../go/tree.js";
import type { Code } from "../rewrite/model.js";
import type { Overlay } from "../rewrite/overlay.js";
import type { OutputSite } from "./output-site.js";

/** The kinds of node that can be misread because of the type in them. */
const DEPENDS_ON_TYPE: ReadonlySet<Kind> = new Set<Kind>(["Composite", "ArrayType", "MapType", "ChanType", "Field"]);

/** Whether code needs parentheses at this site. */
export function isMisread(overlay: Overlay, code: Code, { slot, isInHeader }: OutputSite): boolean {
  const node = asPrinted(overlay, code);
  if (slot && needsParentheses(node, slot)) return true;
  return isInHeader === true && isAmbiguousLiteral(node);
}

/** Whether a node that stays in its slot needs parentheses now, because its type or its surroundings have changed. */
export function becomesMisread(overlay: Overlay, node: Node, site: OutputSite): boolean {
  if (!DEPENDS_ON_TYPE.has(node.kind)) return false;
  if (!site.isNewToHeader && !overlay.isTouched(node)) return false;
  return isMisread(overlay, { type: "copy", node }, site);
}

/** The site of the node that printing starts from. */
export function siteOfRoot(overlay: Overlay, root: Node): OutputSite {
  const slot = root.parent && { parent: root.parent, slot: root.slot };
  // Looking for a header means climbing the tree, so it is done only for a literal that a header would misread.
  const isAmbiguous = isAmbiguousLiteral(asPrinted(overlay, { type: "copy", node: root }));
  return { slot, isInHeader: isAmbiguous && isInStatementHeader(root) };
}

/** Whether a list of type parameters now needs the comma of `type G[T *C,]`, without which it declares an array. */
export function needsTrailingComma(overlay: Overlay, list: Node): boolean {
  if (list.kind !== "TypeParameters") return false;
  const [parameter, second] = list.children;
  if (!parameter || second) return false;
  return readsAsArrayLength(asPrinted(overlay, codeInSlotOf(overlay, parameter)), list);
}

/** The node that `code` prints as, with its type as that will be printed. Its other fields may be out of date. */
function asPrinted(overlay: Overlay, given: Code): Node {
  let code = given;
  // A loop, since `x + y` to `x` leads from one rewrite to the next along a whole chain.
  while (code.type === "copy" && !code.isMatchRoot) {
    const rewritten = overlay.nodeReplacements.get(code.node);
    if (!rewritten) break;
    code = rewritten;
  }
  const { node } = code;
  if (!DEPENDS_ON_TYPE.has(node.kind)) return node;

  const children = node.children.map((child, slot) => {
    if (fieldName(node.kind, slot) !== "type") return child;
    const type = code.type === "built" ? code.children[slot] : child && codeInSlotOf(overlay, child);
    return type ? asPrinted(overlay, type) : child;
  });
  return { ...node, children };
}

export function codeInSlotOf(overlay: Overlay, node: Node): Code {
  return overlay.slotReplacements.get(node) ?? { type: "copy", node };
}
