// Whether a local keeps its first value for as long as it lives.
import { elementsOf, field, fieldNameOf, type Kind, type Node } from "../tree.js";
import { underlyingType } from "./literal-keys.js";
import type { Local } from "./locals.js";
import { assignmentOperatorOf, withParentheses } from "./roles.js";
import type { Scopes } from "./scopes.js";

const answers = new WeakMap<Local, boolean>();

/** A named result never counts: each `return` with values assigns it. */
export function neverChanges(local: Local, scopes: Scopes): boolean {
  if (local.kind === "result" || local.kind === "label") return false;
  let answer = answers.get(local);
  if (answer === undefined) {
    const storage = storageOf(local, scopes);
    const uses = scopes.mentionsOf(local).filter(({ use }) => use !== "declares");
    answer = !uses.some(({ node }) => mayChange(node, storage));
    answers.set(local, answer);
  }
  return answer;
}

/**
 * Where a variable has its parts, as far as its declaration shows. A struct or an array holds them itself, so
 * `x.f = 1` changes it. A pointer, slice or map only refers to them.
 */
type Storage = "holds" | "refers" | "unknown";

const HOLDING_TYPES = new Set<Kind>(["StructType", "ArrayType"]);
const REFERRING_TYPES = new Set<Kind>(["Unary", "MapType", "ChanType", "FuncType", "InterfaceType", "Variadic"]);

function storageOf({ declaration }: Local, scopes: Scopes): Storage {
  const declarer = declaration.parent?.parent;
  const values = elementsOf(field(declarer, "values") ?? field(declarer, "right"));
  const value = values.length === declaration.parent?.children.length ? values[declaration.slot] : undefined;
  const callee = value?.kind === "Call" ? field(value, "operand")?.text : undefined;
  if (value?.text === "&" || callee === "make" || callee === "new") return "refers";

  const written = field(declarer, "type") ?? (value?.kind === "Composite" ? field(value, "type") : undefined);
  const type = underlyingType(written, (name) => scopes.typeEntryOf(name));
  if (!type) return "unknown";
  const isSlice = type.kind === "ArrayType" && !field(type, "length");
  if (isSlice || REFERRING_TYPES.has(type.kind)) return "refers";
  if (HOLDING_TYPES.has(type.kind)) return "holds";
  // `var b bytes.Buffer` is of no use unless its methods change it.
  const startsAsZeroOrLiteral = declarer?.kind !== "Field" && (values.length === 0 || value?.kind === "Composite");
  return startsAsZeroOrLiteral && type.kind === "Selector" ? "holds" : "unknown";
}

/** Whether this use of a variable assigns to it, or takes its address, or does so to a part that it holds. */
function mayChange(name: Node, storage: Storage): boolean {
  let part = withParentheses(name);
  for (;;) {
    const { parent } = part;
    if (!parent) return false;
    if (assignmentOperatorOf(part) || parent.kind === "IncDec") return true;
    if (parent.kind === "Unary") return parent.text === "&";
    if (storage === "refers" || fieldNameOf(part) !== "operand") return false;
    // A method may have a pointer receiver, and slicing an array takes its address.
    if (parent.kind === "Call" || parent.kind === "Slice") return storage === "holds";
    // Most values that are indexed are slices or maps, and many that have fields are structs.
    const isHeld = parent.kind === "Selector" || (parent.kind === "Index" && storage === "holds");
    if (!isHeld) return false;
    part = withParentheses(parent);
  }
}
