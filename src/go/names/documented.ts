// The names that can have a doc comment: those of top-level declarations, methods and fields.
import { pointAt, type Span } from "../../text/span.js";
import { commentSpans, lineStart, startsLine } from "../tokens.js";
import { elementsOf, field, isBracketed, type Node, walk } from "../tree.js";

export interface DocumentedName {
  readonly node: Node;
  /** For a method or field, the name of its type; empty if that has none. */
  readonly owner: string | undefined;
  /** The node that its doc comment stands above. */
  readonly documented: Node;
}

export function documentedNamesIn(root: Node): DocumentedName[] {
  const found: DocumentedName[] = [];
  const add = (declarer: Node, owner: string | undefined, documented: Node): void => {
    const names = [field(declarer, "name"), ...elementsOf(field(declarer, "names"))];
    for (const node of names) {
      if (node) found.push({ node, owner, documented });
    }
  };
  if (root.kind === "Function") add(root, receiverTypeOf(root), root);
  const entries = field(root, "entries");
  for (const entry of elementsOf(entries)) add(entry, undefined, entries && isBracketed(entries) ? entry : root);
  walk(root, (node) => {
    if (node.kind !== "Fields" && node.kind !== "Methods") return;
    const declarer = node.parent?.parent;
    const owner = declarer?.kind === "TypeEntry" ? field(declarer, "name")?.text : undefined;
    for (const member of elementsOf(node)) {
      if (member.kind === "Field" || member.kind === "Method") add(member, owner ?? "", member);
    }
  });
  return found;
}

/** `T` for `(t *T[K])`. */
function receiverTypeOf(func: Node): string | undefined {
  const [receiver] = elementsOf(field(func, "receiver"));
  let type = field(receiver, "type");
  while (type && type.kind !== "Name") type = field(type, "operand");
  return type?.text;
}

/** The comments on lines of their own directly above a node. The span is empty if there are none. */
export function docCommentOf(node: Node): Span {
  const { source, parent } = node;
  if (!startsLine(source, node.start)) return pointAt(node.start);
  const end = lineStart(source, node.start);
  const gapStart = parent ? (parent.children[node.slot - 1]?.end ?? parent.start) : 0;
  let start = end;
  for (const comment of commentSpans(source, gapStart, end).toReversed()) {
    const isDirectlyAbove = /^[ \t\r]*\n$/.test(source.slice(comment.end, start));
    if (!isDirectlyAbove || !startsLine(source, comment.start)) break;
    start = lineStart(source, comment.start);
  }
  return { start, end };
}
