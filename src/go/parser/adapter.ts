// Folds tree-sitter's node kinds into the few kinds of our tree. Its kinds depend on its guesses: `f[i](x)` is a
// conversion to it and `f[i](x, y)` a call, and both are a `Call` to us. Only this file and converters/ know them.
import { type Converters, nodeFor } from "./converters/concrete.js";
import { DECLARATIONS } from "./converters/declarations.js";
import { EXPRESSIONS } from "./converters/expressions.js";
import { STATEMENTS } from "./converters/statements.js";
import { TYPES } from "./converters/types.js";

export const CONVERTERS: Converters = {
  // These make no node: their children go to their parent.
  source_file: (concrete) => concrete.nodes,
  statement_list: (concrete) => concrete.nodes,
  empty_statement: (concrete) => concrete.nodes,

  // A file's header is read from its tokens instead.
  package_clause: (concrete) => nodeFor("Opaque", concrete, []),
  import_declaration: (concrete) => nodeFor("Opaque", concrete, []),

  ...DECLARATIONS,
  ...TYPES,
  ...STATEMENTS,
  ...EXPRESSIONS,
};

/** What a named node without a rule is. Its children, if any, are of no interest. */
export function leafKind(type: string): "Name" | "Literal" {
  return type.endsWith("_literal") ? "Literal" : "Name";
}
