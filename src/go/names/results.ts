// A `return` without values reads the named results of its function, though it does not spell them.
import { elementsOf, field, type Node, walk } from "../tree.js";
import type { Local } from "./locals.js";
import type { Scopes } from "./scopes.js";

/** The returns without values of the function that has this named result. */
function bareReturnsOf({ block }: Local): Node[] {
  const found: Node[] = [];
  walk(block, (node) => {
    const isBare = node.kind === "Return" && elementsOf(field(node, "values")).length === 0;
    if (isBare && functionBodyAround(node) === block) found.push(node);
  });
  return found;
}

/** A return without values, and the local that hides a named result from it. Go refuses that. */
export interface HiddenResult {
  readonly statement: Node;
  readonly hider: Local;
}

export function hiddenResultsIn(scopes: Scopes): HiddenResult[] {
  const { byDeclaration, extents } = scopes.locals;
  const found: HiddenResult[] = [];
  for (const result of byDeclaration.values()) {
    if (result.kind !== "result" || extents.get(result.name)?.length === 1) continue;
    for (const statement of bareReturnsOf(result)) {
      const hider = scopes.lookUp(result.name, statement.start);
      if (hider && hider !== result) found.push({ statement, hider });
    }
  }
  return found;
}

function functionBodyAround(node: Node): Node | undefined {
  let inner = node;
  while (inner.parent && inner.parent.kind !== "FuncLiteral" && inner.parent.kind !== "Function") inner = inner.parent;
  return field(inner.parent, "body");
}
