import type { Kind, Node } from "../../tree.js";
import { bareList, bracketedList, type Concrete, type Converters, listOf, markOf, nodeFor } from "./concrete.js";
import { signature } from "./types.js";

export const DECLARATIONS: Converters = {
  function_declaration: funcDeclaration,
  method_declaration: funcDeclaration,
  const_declaration: declaration,
  var_declaration: declaration,
  type_declaration: declaration,
  var_spec_list: listOf("Entries", "("),
  const_spec: valueEntry,
  var_spec: valueEntry,
  type_spec: typeEntry,
  type_alias: typeEntry,
};

function funcDeclaration(concrete: Concrete): Node {
  const rest = [...concrete.nodes];
  const take = (kind: Kind): Node | undefined => (rest[0]?.kind === kind ? rest.shift() : undefined);
  const body = rest.at(-1)?.kind === "Block" ? rest.pop() : undefined;
  const receiver = take("Parameters");
  const name = take("Name");
  const typeParameters = take("TypeParameters");
  return nodeFor("Function", concrete, [receiver, name, typeParameters, ...signature(concrete, rest), body]);
}

function declaration(concrete: Concrete): Node {
  return nodeFor("Declaration", concrete, [entriesOf(concrete)], concrete.marks[0]?.text);
}

/** Tree-sitter has a node for the group of `var (...)`, but none for that of `const` or `type`. */
function entriesOf(concrete: Concrete): Node {
  const first = concrete.nodes[0];
  if (first?.kind === "Entries") return first;
  return markOf(concrete, "(")
    ? bracketedList("Entries", concrete, "(")
    : bareList("Entries", concrete, concrete.nodes);
}

/** `a, b T = x, y`, in which the type or the values may be missing. */
function valueEntry(concrete: Concrete): Node {
  const nameCount = concrete.marks.filter((mark) => mark.text === ",").length + 1;
  const names = bareList("Names", concrete, concrete.nodes.slice(0, nameCount));
  const last = concrete.nodes.at(-1);
  const values = last?.kind === "Expressions" ? last : undefined;
  const afterNames = concrete.nodes[nameCount];
  const type = afterNames === values ? undefined : afterNames;
  return nodeFor("ValueEntry", concrete, [names, type, values]);
}

function typeEntry(concrete: Concrete): Node {
  const { nodes } = concrete;
  const typeParameters = nodes.length === 3 ? nodes[1] : undefined;
  return nodeFor("TypeEntry", concrete, [nodes[0], typeParameters, nodes.at(-1)], markOf(concrete, "=")?.text);
}
