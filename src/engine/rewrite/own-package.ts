// A package never imports itself. In package ids, the `ids.Next()` of a patch is written as `Next()`.
import { quote } from "../../diagnostics/quote.js";
import type { Scopes } from "../../go/names/scopes.js";
import { field, type Node } from "../../go/tree.js";
import type { PatternMatch } from "../match/model.js";
import { SkippedMatch } from "./model.js";

/** Throws a `SkippedMatch` if a name of the file's own package can't be written at a match. */
export function checkOwnName({ text: name }: Pick<Node, "text">, { root, start }: PatternMatch, scopes: Scopes): void {
  if (scopes.lookUp(name, start)) throw new SkippedMatch(`a local hides the ${quote(name)} of this package`);
  // A function that wraps what it replaces would call itself for ever.
  for (let node: Node | undefined = root; node; node = node.parent) {
    const isItsBody = node.kind === "Function" && !field(node, "receiver") && field(node, "name")?.text === name;
    if (isItsBody) throw new SkippedMatch(`${quote(name)} would refer to itself`);
  }
}
