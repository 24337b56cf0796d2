// Expressions that Go's grammar accepts where they stand, and that its compiler refuses whatever their types:
//
//     n + 1                  as a statement
//     defer len(s)           the result of `len` must be used
//     f() = 1                no variable
//     use(_)                 `_` has no value
//     a, b := 1              one value for two variables
//     const c = []int{}      no constant
//     case v := next():      in a `select`
//
// Whatever could be right with some types passes: `f(x)` may be a conversion, and so a constant.
import { assignmentOperatorOf, roleOfName, withParentheses } from "./names/roles.js";
import { PREDECLARED } from "./names/universe.js";
import {
  elementsOf,
  field,
  fieldNameOf,
  isExpression,
  isSimpleStatement,
  type Kind,
  type Node,
  withoutParentheses,
} from "./tree.js";

/** Whether a name of Go's universe still has that meaning where the code stands. */
type IsPredeclared = (name: string) => boolean;

/** Gives the reason why a node can't stand in its parent, if this rule knows one. */
type UseRule = (node: Node, parent: Node, isPredeclared: IsPredeclared) => string | undefined;

const EXPRESSION_RULES: readonly UseRule[] = [
  asStatement,
  afterGoOrDefer,
  asVariable,
  blankAsValue,
  typeAsValue,
  asOnlyValue,
  asConstant,
  outOfItsConstruct,
];

/** Why a node can't stand where its `parent` and `slot` say. It need not be among that parent's children. */
export function misuseOf(node: Node, isPredeclared: IsPredeclared): string | undefined {
  if (isSimpleStatement(node)) return misuseOfStatement(node);
  if (!isExpression(node)) return undefined;
  // Parentheses change nothing about a use.
  const outer = withParentheses(node);
  const { parent, slot } = outer;
  if (!parent) return undefined;
  const inner = withoutParentheses(node);
  const used = inner === outer ? node : { ...inner, parent, slot };
  if (parent.kind === "Launch" && outer.kind === "Paren") return `${parent.text} must be followed by a call`;
  if (isCaseOfSelect(used) && !isReceive(used)) return MUST_COMMUNICATE;
  for (const rule of EXPRESSION_RULES) {
    const reason = rule(used, parent, isPredeclared);
    if (reason) return reason;
  }
  return undefined;
}

// Statements

const MUST_COMMUNICATE = "the case of a select must send or receive";

function misuseOfStatement(statement: Node): string | undefined {
  if (isCaseOfSelect(statement) && !communicates(statement)) return MUST_COMMUNICATE;
  if (statement.kind !== "Assignment") return undefined;
  if (fieldNameOf(statement) === "post" && statement.text === ":=") {
    return "a loop's last statement can't declare a variable";
  }
  const left = elementsOf(field(statement, "left")).length;
  const right = elementsOf(field(statement, "right")).length;
  if (right > 1 && left !== right) return "an assignment would have more or fewer values than variables";
  if (left > 1 && !isPlainAssignment(statement.text)) return `${statement.text} can assign to only one variable`;
  return undefined;
}

function isPlainAssignment(operator: string | undefined): boolean {
  return operator === "=" || operator === ":=";
}

/** Whether a node is all that follows `case` in a `select`, or the right side of an assignment that is. */
function isCaseOfSelect(node: Node): boolean {
  const isAssignedValue = node.parent?.kind === "Expressions" && fieldNameOf(node.parent) === "right";
  const statement = isAssignedValue ? node.parent?.parent : node;
  if (statement?.parent?.kind !== "Expressions") return false;
  const clause = statement.parent.parent;
  return clause?.kind === "Clause" && clause.parent?.parent?.kind === "Select";
}

/** The value of an assignment is judged on its own. */
function communicates(statement: Node): boolean {
  if (statement.kind === "Assignment") {
    return isPlainAssignment(statement.text) && elementsOf(field(statement, "right")).length === 1;
  }
  const value = statement.kind === "ExpressionStatement" ? field(statement, "value") : undefined;
  return value ? isReceive(withoutParentheses(value)) : statement.kind === "Send";
}

function isReceive({ kind, text }: Node): boolean {
  return kind === "Unary" && text === "<-";
}

// Calls that stand alone

const TYPE_LITERALS = new Set<Kind>(["ArrayType", "MapType", "ChanType", "FuncType", "StructType", "InterfaceType"]);

/** The predeclared names that can be called as a statement. The others are types, or functions that only give a value. */
const CALLED_FOR_EFFECT = new Set(["clear", "close", "copy", "delete", "panic", "print", "println", "recover"]);

function asStatement(node: Node, parent: Node, isPredeclared: IsPredeclared): string | undefined {
  if (parent.kind !== "ExpressionStatement" || isReceive(node)) return undefined;
  if (node.kind === "Call" && !onlyGivesValue(node, isPredeclared)) return undefined;
  return "a statement would be a value that is not used";
}

function afterGoOrDefer(node: Node, parent: Node, isPredeclared: IsPredeclared): string | undefined {
  if (parent.kind !== "Launch") return undefined;
  if (node.kind !== "Call") return `${parent.text} must be followed by a call`;
  return onlyGivesValue(node, isPredeclared) ? `${parent.text} would discard a value that must be used` : undefined;
}

/** Whether a call is a conversion, or calls a function such as `len`. */
function onlyGivesValue(call: Node, isPredeclared: IsPredeclared): boolean {
  const operand = field(call, "operand");
  if (!operand) return false;
  const { kind, text } = withoutParentheses(operand);
  if (kind !== "Name") return TYPE_LITERALS.has(kind);
  return PREDECLARED.has(text) && !CALLED_FOR_EFFECT.has(text) && isPredeclared(text);
}

// Variables

const PREDECLARED_VALUES = new Set(["nil", "true", "false", "iota"]);

function asVariable(node: Node, parent: Node, isPredeclared: IsPredeclared): string | undefined {
  const operator = assignmentOperatorOf(node);
  if (operator === ":=") return node.kind === "Name" ? undefined : "only a name can stand before :=";
  const isAddressed = parent.kind === "Unary" && parent.text === "&";
  if (!operator && !isAddressed && parent.kind !== "IncDec") return undefined;
  if (mayBeVariable(node, isPredeclared) || (isAddressed && node.kind === "Composite")) return undefined;
  return "the new code is no variable, and one is assigned to or addressed here";
}

function mayBeVariable({ kind, text }: Node, isPredeclared: IsPredeclared): boolean {
  if (kind === "Name") return !PREDECLARED_VALUES.has(text) || !isPredeclared(text);
  return kind === "Selector" || kind === "Index" || (kind === "Unary" && text === "*");
}

// Values

function blankAsValue(node: Node, parent: Node): string | undefined {
  if (node.kind !== "Name" || node.text !== "_") return undefined;
  const role = roleOfName(node);
  const isDeclaredMember = role === "member" && parent.kind !== "Selector";
  if (role === "declares" || role === "writes" || isDeclaredMember || parent.kind === "Label") return undefined;
  return "the blank name _ would be used, and it stands for nothing";
}

function typeAsValue(node: Node, parent: Node): string | undefined {
  return TYPE_LITERALS.has(node.kind) && wantsValue(node, parent) ? "a type would stand where a value must" : undefined;
}

/** Not so an argument or an index, which may be a type, nor the operand of `*` or `|`. */
function wantsValue(node: Node, parent: Node): boolean {
  switch (parent.kind) {
    case "Expressions":
      return parent.parent?.kind !== "Clause";
    case "Unary":
      return parent.text !== "*" && parent.text !== "~";
    case "Binary":
      return parent.text !== "|";
    case "Assertion":
      return fieldNameOf(node) === "operand";
    default:
      return HOLDS_ONLY_VALUES.has(parent.kind);
  }
}

const HOLDS_ONLY_VALUES = new Set<Kind>([
  "Elements",
  "KeyValue",
  "Slice",
  "Spread",
  "Send",
  "Header",
  "ForClause",
  "Range",
]);

/** For all that follows the `=` of an assignment or a declaration. */
function asOnlyValue(node: Node, parent: Node, isPredeclared: IsPredeclared): string | undefined {
  const owner = parent.kind === "Expressions" && fieldNameOf(parent) !== "left" ? parent.parent : undefined;
  const targets = field(owner, "left") ?? field(owner, "names");
  if (!owner || !targets) return undefined;

  const infersType = owner.text === ":=" || (owner.kind === "ValueEntry" && !field(owner, "type"));
  const isOneOfSeveral = parent.children.length > 1;
  // Among several, `nil` may go to a variable that `:=` only assigns to.
  if (node.text === "nil" && infersType && !isOneOfSeveral && isPredeclared("nil")) {
    return "a variable would be declared from nil, which has no type";
  }
  const count = elementsOf(targets).length;
  if (count === 1 || isOneOfSeveral || node.kind === "Call") return undefined;
  const mayAddOk = node.kind === "Index" || node.kind === "Assertion" || isReceive(node);
  return count === 2 && mayAddOk ? undefined : "several variables would be given one value";
}

const OPERATIONS = new Set<Kind>(["Paren", "Unary", "Binary"]);
const NON_CONSTANTS = new Set<Kind>(["Composite", "FuncLiteral", "Slice", "Assertion", "Index"]);

function asConstant(node: Node): string | undefined {
  const takesVariable = node.kind === "Unary" && ["&", "*", "<-"].includes(node.text);
  if (!NON_CONSTANTS.has(node.kind) && !takesVariable) return undefined;
  let whole = node;
  while (whole.parent && OPERATIONS.has(whole.parent.kind)) whole = whole.parent;
  const entry = whole.parent?.kind === "Expressions" ? whole.parent.parent : undefined;
  const isConstantValue = entry?.kind === "ValueEntry" && entry.parent?.parent?.text === "const";
  return isConstantValue || fieldNameOf(whole) === "length"
    ? "the new code is no constant, and Go wants one here"
    : undefined;
}

/** An `expression` also captures `x.(type)` and the dots of `[...]T`, which mean nothing elsewhere. */
function outOfItsConstruct(node: Node, parent: Node): string | undefined {
  if (node.kind === "Dots" && parent.kind !== "ArrayType") return "the dots of [...]T can stand only in an array type";
  if (node.kind !== "TypeGuard") return undefined;
  const header = parent.kind === "Expressions" ? parent.parent?.parent : parent;
  return header?.parent?.kind === "Switch" ? undefined : ".(type) can stand only in the header of a switch";
}
