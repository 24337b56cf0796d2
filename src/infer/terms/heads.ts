// The head of a term says which code it is: the function that is called, the field, the type of a literal.
// The rest are values that pass through. In `db.Query(q)` the head is `Query`, and `db` and `q` are values.
import { packageNameOf } from "../../go/imports/paths.js";
import { STANDARD_PACKAGES } from "../../go/imports/standard.js";
import { PREDECLARED } from "../../go/names/universe.js";
import { fieldNameOf, isExpression } from "../../go/tree.js";
import type { Code } from "./code.js";
import { partOf, partsOf, type Term } from "./term.js";

/** Predeclared functions that tell as much as any name does. `len` and `append` are everywhere. */
const TELLING_BUILTINS: ReadonlySet<string> = new Set(["panic", "print", "println"]);

/** As in `fmt.Errorf`, `Query`, `Config`; none for `a + b`. Two terms with one head are likely the same code. */
export function headOf(term: Term | undefined): string | undefined {
  switch (term?.kind) {
    case "Name":
      return term.isLocal ? undefined : term.text;
    case "Selector": {
      const operand = partOf(term, "operand");
      const name = partOf(term, "name")?.text;
      if (partOf(term, "name")?.kind !== "Name") return undefined;
      return operand?.kind === "Package" ? `${packageNameOf(operand.text)}.${name}` : name;
    }
    case "Call":
    case "Index":
    case "Unary":
    case "Paren":
      return headOf(partOf(term, "operand"));
    case "Composite":
    case "Assertion":
      return headOf(partOf(term, "type"));
    case "KeyValue":
      return partOf(term, "key")?.text || undefined;
    case "Function":
    case "Method":
    case "TypeEntry":
      return headOf(partOf(term, "name"));
    case "Field":
    case "ValueEntry":
      return headOf(partsOf(partOf(term, "names"))[0]);
    case "ExpressionStatement":
    case "Launch":
      return headOf(partOf(term, "value"));
    case "Assignment":
      return headOf(partsOf(partOf(term, "right"))[0]);
    case "Declaration":
      return headOf(partsOf(partOf(term, "entries"))[0]);
    default:
      return undefined;
  }
}

/** Whether a metavariable could stand here, and the code would still say what it is. */
export function isValue(code: Code): boolean {
  const { kind, node, role } = code;
  if (kind === "Package" || kind === "Variadic" || kind === "Dots" || kind === "TypeGuard") return false;
  if (kind === "KeyValue" || !isExpression(node) || fieldNameOf(node) === "signature") return false;
  if (code.isLocal) return !isCallee(code) && role !== "label";
  if (isUnimportedPackage(code)) return false;
  if (role === "declares") return code.text === "_";
  if (role === "member" || role === "key") return false;
  return !isCallee(code) || kind === "Call" || kind === "FuncLiteral";
}

const STANDARD_NAMES: ReadonlySet<string> = new Set([...STANDARD_PACKAGES].map(packageNameOf));

/** The `fmt` of `fmt.Println` in a snippet that leaves out its imports. */
function isUnimportedPackage({ kind, text, parent }: Code): boolean {
  return kind === "Name" && parent?.kind === "Selector" && STANDARD_NAMES.has(text);
}

/** Also the `f` of `f[T](x)`. */
export function isCallee({ parent, slot }: Code): boolean {
  if (slot !== 0 || !parent) return false;
  return parent.kind === "Call" || (parent.kind === "Index" && isCallee(parent));
}

/** A literal, `nil`, `true` or the like. Two of them are equal by chance as often as by design. */
export function isConstant({ kind, text, isLocal }: Term): boolean {
  return kind === "Literal" || (kind === "Name" && (text === "_" || (!isLocal && PREDECLARED.has(text))));
}

/** A word that ties a pattern to few places: a name that is neither local nor Go's own, or a string with some text. */
export function isAnchor(term: Term): boolean {
  if (term.kind === "Literal") return isString(term) && term.text.length > '"ab"'.length;
  if (term.kind !== "Name" || term.isLocal) return false;
  return !isConstant(term) || TELLING_BUILTINS.has(term.text);
}

/** As in `os.Remove`, where `os` is a package. */
export function isQualified(term: Term | undefined): boolean {
  return term?.kind === "Selector" && partOf(term, "operand")?.kind === "Package";
}

/** Whether its form or its place shows that it is a type. */
export function isType({ kind, node, parent, slot }: Code): boolean {
  if (kind.endsWith("Type") || fieldNameOf(node) === "type") return true;
  if (parent?.kind === "Unary" && parent.text === "*") return isType(parent);
  return parent?.kind === "Arguments" && slot === 0 && /^(?:make|new)$/.test(headOf(parent.parent) ?? "");
}

export function isString({ kind, text }: Term): boolean {
  return kind === "Literal" && (text.startsWith('"') || text.startsWith("`"));
}

/** Whether a patch can match some elements of this list without spelling the code around them. */
export function holdsRuns(list: Term | undefined): boolean {
  const kind = list?.kind;
  return kind === "Block" || kind === "Body" || kind === "Clauses" || kind === "File" || holdsMembers(list);
}

export function holdsMembers(list: Term | undefined): boolean {
  return list?.kind === "Fields" || list?.kind === "Methods";
}

export function holdsKeys(list: Term): boolean {
  return list.kind === "Elements" && list.children.some((element) => element?.kind === "KeyValue");
}
