// Reads a body as the fields of a struct, and as the methods of an interface:
//
//   template          the parser reads                    nodes
//   Retries int       var _ struct {Retries int           Field
//   Next *Node        Next *Node                          Field
//                     }
//
// Some lines are statements too. Such a body gets both readings if a Go programmer would see a member in it:
//
//   Next *Node        yes: a blank sets off a type, which gofmt never writes in a product or a call
//   Get() (T, error)  yes, likewise
//   sync.Mutex        yes, if it is deleted or stands among other lines: it is of no use as a statement
//   a * b             no
//   Close()           no: a patch about calls must not change an interface, and leave its implementations behind
import type { SourceError } from "../../diagnostics/diagnostic.js";
import { parse } from "../../go/parser/parse.js";
import { KEYWORDS, type Token, tokenize } from "../../go/tokens.js";
import { elementsOf, field, type Node } from "../../go/tree.js";
import { insertion } from "../../text/derived-text.js";
import type { Bodies, Body, UnparsedBodies, UnparsedBody } from "./body.js";
import { hasStatementSyntax, outsideBrackets } from "./keyed-elements.js";
import type { Metavariables } from "./model.js";

type MemberList = "Fields" | "Methods";

const OPENERS: Readonly<Record<MemberList, string>> = { Fields: "var _ struct {", Methods: "var _ interface {" };
const MEMBER_LISTS: readonly MemberList[] = ["Fields", "Methods"];

/** Each way in which both sides are members. `plain` is their reading as statements or expressions, if they have one. */
export function parseAsMembers(
  bodies: UnparsedBodies,
  plain: Bodies | undefined,
  metavariables: Metavariables,
): Bodies[] {
  if (plain && !looksLikeMembers(plain, metavariables)) return [];
  return MEMBER_LISTS.flatMap((list) => {
    const minus = parseMembers(bodies.minus, list, metavariables);
    const plus = minus && hasWrittenNode(minus) ? parseMembers(bodies.plus, list, metavariables) : undefined;
    return minus && plus ? { minus, plus } : [];
  });
}

/** For a minus side that can only be members, and a plus side that is none. */
export function mismatchOfMembers(
  { minus, plus }: UnparsedBodies,
  metavariables: Metavariables,
): SourceError | undefined {
  if ("nodes" in parse(minus.source, minus, minus.elisions)) return undefined;
  const list = MEMBER_LISTS.find((each) => parseMembers(minus, each, metavariables));
  if (!list) return undefined;
  const parsed = parseInside(plus, list);
  const added = codeOf(plus).find(({ start }) => plus.template.isChanged(start));
  const hint =
    list === "Fields"
      ? 'the "-" side reads as fields of a struct: write a name and a type on each line'
      : 'the "-" side reads as methods of an interface: write a name and a signature on each line';
  const message =
    list === "Fields" ? "fields can only be replaced by fields" : "methods can only be replaced by methods";
  const wrong = "error" in parsed && parsed.error.start < plus.end ? parsed.error : added;
  return plus.template.error(message, wrong ?? plus, hint);
}

function parseMembers(body: UnparsedBody, list: MemberList, metavariables: Metavariables): Body | undefined {
  if (body.isBraced || hasStatementSyntax(outsideBrackets(codeOf(body)), body, metavariables)) return undefined;
  const parsed = parseInside(body, list);
  if ("error" in parsed) return undefined;
  const [entry] = elementsOf(field(parsed.nodes[0], "entries"));
  const nodes = elementsOf(field(entry, "type")?.children[0]);
  return nodes.every(isMember) ? { ...body, list, nodes } : undefined;
}

function parseInside(body: UnparsedBody, list: MemberList): ReturnType<typeof parse> {
  const { source, start, end, elisions, tags } = body;
  return parse(source, body, [insertion(start, OPENERS[list]), ...elisions, ...tags, insertion(end, "\n}")]);
}

/** The parser also takes `return x` and `f(x)` for fields, and any type for an element of an interface. */
function isMember(node: Node): boolean {
  const [first] = tokenize(node.source, node.start, node.end);
  if (!first || KEYWORDS.has(first.text)) return false;
  const type = field(node, "type");
  if (type?.kind === "Paren") return false;
  return type?.kind !== "ArrayType" || elementsOf(field(node, "names")).length > 0;
}

function hasWrittenNode({ nodes, elisions }: Body): boolean {
  return nodes.some((node) => !elisions.some(({ start, end }) => start === node.start && end === node.end));
}

// Which statements are members too

function looksLikeMembers({ minus, plus }: Bodies, metavariables: Metavariables): boolean {
  if (![...minus.nodes, ...plus.nodes].every(({ kind }) => kind === "ExpressionStatement")) return false;
  if ([minus, plus].some(setsOffType)) return true;
  // One type for another is an expression, which matches an embedded type as well.
  if (minus.nodes.length === 1 && plus.nodes.length === 1) return false;
  return minus.nodes.some((statement) => isTypeName(field(statement, "value"), metavariables));
}

/** As in `Next *Node`, `Pair [2]*Node`, `Root() *Node` and `Get() (int, error)`. */
function setsOffType(body: Body): boolean {
  const tokens = codeOf(body);
  const outermost = new Set(outsideBrackets(tokens));
  return tokens.some((token, index) => {
    const previous = tokens[index - 1];
    if (!outermost.has(token) || !previous || previous.end === token.start) return false;
    if (previous.type !== "word" && previous.text !== ")") return false;
    if (token.text === "*") return tokens[index + 1]?.start === token.end;
    return token.text === "[" || (token.text === "(" && previous.text === ")");
  });
}

/** A metavariable alone is there to match statements. */
function isTypeName(node: Node | undefined, metavariables: Metavariables): boolean {
  if (node?.kind === "Name") return node.text !== "..." && !metavariables.has(node.text);
  return node?.kind === "Selector" || node?.kind === "Index" || (node?.kind === "Unary" && node.text === "*");
}

/** With the line ends. */
function codeOf({ source, start, end }: Pick<Body, "source" | "start" | "end">): Token[] {
  return tokenize(source, start, end).filter(({ type }) => type !== "comment");
}
