// Which statements reach out of a piece of code. In the body of the outer loop, only the second `break` does:
//
//     for {
//         for range xs { break }     its target, the inner loop, is part of the body
//         if done { break }          its target is the outer loop
//         go func() { return }()     its target is the function literal
//     }
import type { Span } from "../text/span.js";
import { field, type Kind, type Node, walk } from "./tree.js";

/** A `defer` counts, since it takes effect where its function ends. */
export const JUMP_KEYWORDS = ["break", "continue", "goto", "return", "defer"] as const;
export type JumpKeyword = (typeof JUMP_KEYWORDS)[number];

const FUNCTIONS: readonly Kind[] = ["Function", "FuncLiteral"];

/** The statements with this keyword in consecutive nodes, whose targets lie outside those. */
export function escapesFrom(nodes: readonly Node[], keyword: JumpKeyword): Node[] {
  const jumps: Node[] = [];
  const labels: Node[] = [];
  for (const root of nodes) {
    walk(root, (node) => {
      if (keywordOf(node) === keyword) jumps.push(node);
      if (node.kind === "Label") labels.push(node);
    });
  }
  const code: Span = { start: nodes[0]?.start ?? 0, end: nodes.at(-1)?.end ?? 0 };
  return jumps.filter((jump) => {
    const target = targetOf(jump, keyword, labels);
    return !target || target.start < code.start || target.end > code.end;
  });
}

function keywordOf({ kind, text }: Node): string | undefined {
  if (kind === "Return") return "return";
  return kind === "Branch" || kind === "Launch" ? text : undefined;
}

/** For a `goto`, it is one of the `labels` or unknown. */
function targetOf(jump: Node, keyword: JumpKeyword, labels: readonly Node[]): Node | undefined {
  if (keyword === "return" || keyword === "defer") return functionAround(jump);
  const name = labelNameOf(jump);
  if (keyword === "goto") {
    return labels.find((label) => labelNameOf(label) === name && functionAround(label) === functionAround(jump));
  }
  if (name !== undefined) return nearest(jump, (statement) => hasLabel(statement, name));
  return nearest(
    jump,
    ({ kind }) => kind === "For" || (keyword === "break" && (kind === "Switch" || kind === "Select")),
  );
}

function functionAround(node: Node): Node | undefined {
  return nearest(node, ({ kind }) => FUNCTIONS.includes(kind));
}

function nearest(node: Node, fits: (ancestor: Node) => boolean): Node | undefined {
  let ancestor = node.parent;
  while (ancestor && !fits(ancestor)) ancestor = ancestor.parent;
  return ancestor;
}

function hasLabel({ parent, slot }: Node, name: string): boolean {
  const above = parent?.children[slot - 1];
  return above?.kind === "Label" && labelNameOf(above) === name;
}

function labelNameOf(labelOrBranch: Node): string | undefined {
  return field(labelOrBranch, "name")?.text;
}
