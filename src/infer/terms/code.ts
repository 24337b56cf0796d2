// Makes the term of a parsed declaration.
import { impliedTypeOf, lacksType } from "../../go/names/implied-types.js";
import { isQualifier, type NameRole, roleOfName } from "../../go/names/roles.js";
import { Scopes } from "../../go/names/scopes.js";
import type { Node } from "../../go/tree.js";
import { hashOf, sizeOf, type Term, type TermKind, type Traits } from "./term.js";

/** A term of an example. It has no holes, and knows where it stands. */
export interface Code extends Term {
  readonly children: readonly (Code | undefined)[];
  parent: Code | undefined;
  slot: number;
  readonly node: Node;
  /** For a literal that leaves out its type. */
  readonly impliedType: Code | undefined;
}

/** The package that a name means in a file, with the path that stands for it in terms. */
export type PackageLookup = (name: string) => (NonNullable<Traits["imported"]> & { readonly key: string }) | undefined;

const NO_CHILDREN: Code["children"] = [];

/** Returns a `File` that holds the declaration, so that all other code has a parent. */
export function codeOf(declaration: Node, packageNamed: PackageLookup): Code {
  const scopes = new Scopes(declaration);

  function convert(node: Node): Code {
    if (node.kind === "Name") return convertName(node);
    const children = node.children.map((child) => child && convert(child));
    const implied = lacksType(node) ? impliedTypeOf(node, (name) => scopes.typeEntryOf(name)) : undefined;
    // One result means the same with and without parentheses.
    const text = node.kind === "Results" ? "" : node.text;
    return createCode(node.kind, text, children, node, {
      isBroken: isBroken(node),
      impliedType: implied && convert(implied.type),
    });
  }

  function convertName(node: Node): Code {
    const role = roleOfName(node);
    const isLocal = role !== "member" && scopes.mentionOf(node)?.local !== undefined && !isUnsureKey(node, role);
    const imported = !isLocal && isQualifier(node) ? packageNamed(node.text) : undefined;
    if (imported) return createCode("Package", imported.key, NO_CHILDREN, node, { imported });
    return createCode("Name", node.text, NO_CHILDREN, node, { role, isLocal: isLocal || namesParameter(node) });
  }

  function isUnsureKey(node: Node, role: NameRole): boolean {
    return role === "key" && scopes.kindOfKey(node) !== "value";
  }

  return createCode("File", "", [convert(declaration)], declaration, {});
}

function createCode(
  kind: TermKind,
  text: string,
  children: Code["children"],
  node: Node,
  { isLocal, isBroken, imported, role, impliedType }: Partial<Code>,
): Code {
  const hash = hashOf(kind, text, children);
  const size = sizeOf(children);
  const parent = undefined;
  const code = {
    kind,
    text,
    children,
    hash,
    size,
    isLocal,
    isBroken,
    imported,
    parent,
    slot: 0,
    node,
    role,
    impliedType,
  };
  for (let slot = 0; slot < children.length; slot++) {
    const child = children[slot];
    if (!child) continue;
    child.parent = code;
    child.slot = slot;
  }
  return code;
}

/** Also in a function's type or an interface's method, where no code can use it. */
function namesParameter({ parent }: Node): boolean {
  const list = parent?.kind === "Names" ? parent.parent?.parent : undefined;
  return list?.kind === "Parameters" || list?.kind === "Results";
}

function isBroken({ kind, source, start, children: [first] }: Node): boolean {
  if (kind !== "Arguments" && kind !== "Elements" && kind !== "Parameters") return false;
  return first !== undefined && source.slice(start, first.start).includes("\n");
}

/** The code itself, its parent, and so on up. */
export function ancestorsOf(code: Code): Code[] {
  const ancestors: Code[] = [];
  for (let each: Code | undefined = code; each; each = each.parent) ancestors.push(each);
  return ancestors;
}

/** Whether `code` is one of `roots`, or lies in one. */
export function liesIn(code: Code | undefined, roots: readonly Code[]): boolean {
  for (let each = code; each; each = each.parent) {
    if (roots.includes(each)) return true;
  }
  return false;
}
