import { elementsOf, field, fieldNameOf, holdsStatements, type Node, walk } from "../tree.js";

export const PREDECLARED: ReadonlySet<string> = new Set(
  `any append bool byte cap clear close comparable complex complex64 complex128 copy delete error false float32 float64
   imag int int8 int16 int32 int64 iota len make max min new nil panic print println real recover rune string true uint
   uint8 uint16 uint32 uint64 uintptr`.split(/\s+/),
);

/** Tells which names are declared inside functions, and where those declarations are in scope. */
export class Scopes {
  private declared: Set<string> | undefined;
  private changeable: Set<string> | undefined;
  private readonly firstDeclarations = new Map<Node, Map<string, number>>();

  constructor(private readonly root: Node) {}

  /** Whether `name`, written at `place`, would refer to something declared in a function. */
  isLocal(name: string, place: Node): boolean {
    if (!this.isDeclaredAnywhere(name)) return false;
    for (let node = place; node.parent; node = node.parent) {
      if (holdsStatements(node.parent)) {
        if ((this.declarationsIn(node.parent).get(name) ?? node.slot) < node.slot) return true;
      } else if (visibleFrom(node, node.parent).includes(name)) return true;
    }
    return false;
  }

  /** Whether a name is that of a local variable which nothing in its top-level declaration can change. */
  isFinal(name: Node): boolean {
    if (!this.changeable) {
      const [changeable, declared] = [new Set<string>(), new Set<string>()];
      walk(this.root, (node) => {
        // A second `:=` may assign to what the first declared.
        for (const each of isDeclarer(node) ? namesDeclaredBy(node) : [])
          (declared.has(each) ? changeable : declared).add(each);
        for (const { text } of targetsOf(node)) changeable.add(text);
      });
      this.changeable = changeable;
    }
    return !this.changeable.has(name.text) && this.isLocal(name.text, name);
  }

  /** Most names are never shadowed, which spares the climb from each of their uses. */
  private isDeclaredAnywhere(name: string): boolean {
    if (!this.declared) {
      const declared = new Set<string>();
      walk(this.root, (node) => {
        for (const each of node.kind === "Function" ? receiverTypeParameters(node) : namesDeclaredBy(node))
          declared.add(each);
      });
      this.declared = declared;
    }
    return this.declared.has(name);
  }

  private declarationsIn(block: Node): Map<string, number> {
    let first = this.firstDeclarations.get(block);
    if (!first) {
      first = new Map();
      for (const statement of elementsOf(block).toReversed()) {
        for (const name of namesDeclaredBy(statement)) first.set(name, statement.slot);
      }
      this.firstDeclarations.set(block, first);
    }
    return first;
  }
}

function isDeclarer({ kind }: Node): boolean {
  return kind === "Assignment" || kind === "RangeVariables" || kind === "Field" || kind === "ValueEntry";
}

/** The variables that a node assigns to, or takes the address of. */
function targetsOf(node: Node): readonly Node[] {
  const variableOf = (target: Node | undefined): Node[] => {
    if (target?.kind === "Paren") return variableOf(target.children[0]);
    return target?.kind === "Name" ? [target] : [];
  };
  if (node.kind === "IncDec" || (node.kind === "Unary" && node.text === "&")) return variableOf(node.children[0]);
  if (node.text === ":=") return [];
  if (node.kind === "RangeVariables") return elementsOf(node).flatMap(variableOf);
  return node.kind === "Assignment" ? elementsOf(field(node, "left")).flatMap(variableOf) : [];
}

function texts(list: Node | undefined): string[] {
  return elementsOf(list).map((name) => name.text);
}

export function namesDeclaredBy(node: Node | undefined): string[] {
  switch (node?.kind) {
    case "Assignment":
      return node.text === ":=" ? texts(field(node, "left")) : [];
    case "RangeVariables":
      return node.text === ":=" ? texts(node) : [];
    case "Field":
    case "ValueEntry":
      return texts(field(node, "names"));
    case "TypeEntry":
      return [field(node, "name")?.text ?? ""];
    case "Function":
      return field(node, "receiver") ? [] : [field(node, "name")?.text ?? ""];
    case "Declaration":
    case "Header":
    case "ForClause":
    case "Range":
    case "FuncType":
    case "Parameters":
    case "Results":
    case "TypeParameters":
    case "Entries":
      return node.children.flatMap(namesDeclaredBy);
    default:
      return [];
  }
}

function receiverTypeParameters(method: Node): string[] {
  const type = field(elementsOf(field(method, "receiver"))[0], "type");
  return texts(field(type?.kind === "Unary" ? type.children[0] : type, "indices"));
}

/** The names that `parent` declares for its child `node`. */
function visibleFrom(node: Node, parent: Node): string[] {
  const earlier = (): Node["children"] => parent.children.slice(0, node.slot);
  switch (parent.kind) {
    case "Function": {
      const declarers = fieldNameOf(node) === "body" ? earlier() : [field(parent, "typeParameters")];
      return [...declarers.flatMap(namesDeclaredBy), ...receiverTypeParameters(parent)];
    }
    case "TypeEntry":
      return [
        ...namesDeclaredBy(field(parent, "typeParameters")),
        ...(isTopLevel(parent) ? [] : namesDeclaredBy(parent)),
      ];
    case "Entries":
      return isTopLevel(node) ? [] : earlier().flatMap(namesDeclaredBy);
    case "Clause": {
      // The variable of a type switch is declared anew in each body, and not yet in the cases.
      const guard = field(field(parent.parent?.parent, "header"), "condition");
      return fieldNameOf(node) === "body"
        ? [guard, ...elementsOf(field(parent, "values"))].flatMap(namesDeclaredBy)
        : [];
    }
    case "Switch":
      return fieldNameOf(node) === "clauses" ? namesDeclaredBy(field(field(parent, "header"), "init")) : [];
    case "FuncLiteral":
    case "If":
    case "For":
    case "Header":
    case "ForClause":
      return earlier().flatMap(namesDeclaredBy);
    default:
      return [];
  }
}

function isTopLevel(entry: Node): boolean {
  const holder = entry.parent?.parent?.parent;
  return !holder || holder.kind === "File";
}
