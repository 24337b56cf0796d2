// A patch that only renames `a.B` to `c.D` needs no parser: wherever the code spells `a.B`, that is a selector, and
// another selector fits in its place. So the tree of a declaration need only be a list of those sites.
//
//     func f() error {                         Expressions
//         if fmt.Errorf("x", g()) != nil {       Call
//             return p.fmt.Errorf()                Selector fmt.Errorf
//         }                                        Arguments, with one Opaque for all
//     }
//
// Where the code around a site may matter, there is no such tree, and the declaration is parsed.
import { spellingsOf } from "../../go/names/spellings.js";
import { skipBrackets } from "../../go/outline.js";
import { codeAt } from "../../go/tokens.js";
import { createNode, type Node } from "../../go/tree.js";
import { weaklyMemoized } from "../../text/maps.js";
import type { Span } from "../../text/span.js";
import { childrenOf, type Pattern, type PatternVariant } from "../compile/model.js";

export interface Renaming {
  /** The old name, with its qualifier. */
  readonly name: string;
  /** The pattern is `a.B(...)`. */
  readonly isCall: boolean;
}

/** None unless the variant turns `a.B` into `c.D`, or `a.B(...)` into `c.D(...)`. */
export const renamingOf = weaklyMemoized((variant: PatternVariant): Renaming | undefined => {
  const { minus, plus, leadingStatements, alignment } = variant;
  if (leadingStatements.length > 0) return undefined;
  const name = qualifiedNameOf(minus);
  if (name) return qualifiedNameOf(plus) ? { name, isCall: false } : undefined;

  const before = plainCallOf(minus);
  const after = plainCallOf(plus);
  if (!before || !after) return undefined;
  // The source's list then stays as it is, and nothing looks at its elements.
  const keepsList = alignment.origins.get(plus) === minus && alignment.origins.get(after.list) === before.list;
  const keepsElements = (alignment.steps.get(after.list) ?? []).every(({ op }) => op === "pair");
  return keepsList && keepsElements ? { name: before.name, isCall: true } : undefined;
});

function qualifiedNameOf(pattern: Pattern | undefined): string | undefined {
  if (pattern?.type !== "syntax" || pattern.node.kind !== "Selector") return undefined;
  const parts = childrenOf(pattern);
  const areNames = parts.every(({ type, node }) => type === "syntax" && node.kind === "Name");
  return areNames ? parts.map(({ node }) => node.text).join(".") : undefined;
}

/** The parts of `a.B(...)`. */
function plainCallOf(call: Pattern): { name: string; list: Pattern } | undefined {
  if (call.type !== "syntax" || call.node.kind !== "Call") return undefined;
  const [callee, list] = childrenOf(call);
  const [only, second] = childrenOf(list);
  const name = qualifiedNameOf(callee);
  return name && list && only?.type === "elision" && !only.metavariable && !second ? { name, list } : undefined;
}

/** What may make a type of the name that follows: `[]a.B(x)` converts to a slice, and calls nothing. */
const AFTER_START_OF_TYPE = /(?<=[\])][ \t]*|(?:\*\/?|<-|chan)(?:\s|\/\/.*\n)*)/y;

/**
 * The tree of `declaration`, with the sites in `window`. `anchors` are the offsets at which a match may start.
 * No local of the declaration may hide a package.
 */
export function treeOfSites(
  text: string,
  declaration: Span,
  window: Span,
  anchors: readonly number[],
  renamings: readonly Renaming[],
): Node | undefined {
  // A blank or a comment stands beside the dot.
  if (!anchors.every((anchor) => renamings.some(({ name }) => text.startsWith(name, anchor)))) return undefined;

  const sites: Node[] = [];
  for (const { name, isCall } of renamings) {
    for (const spelling of spellingsOf(name, text, window)) {
      const next = codeAt(text, spelling.end);
      // A new key is compared with the others of its literal.
      if (spelling.mayFollowDot || next?.text === ":") return undefined;
      if (!isCall) {
        sites.push(selectorAt(text, spelling));
      } else if (next?.text === "(") {
        AFTER_START_OF_TYPE.lastIndex = spelling.start;
        if (next.start > spelling.end || AFTER_START_OF_TYPE.test(text)) return undefined;
        sites.push(callOf(selectorAt(text, spelling), declaration.end));
      }
    }
  }
  sites.sort((a, b) => a.start - b.start);
  const areApart = sites.every(({ start }, index) => start >= (sites[index - 1]?.end ?? 0));
  return areApart ? createNode("Expressions", text, declaration, "", sites) : undefined;
}

function selectorAt(text: string, span: Span): Node {
  const dot = text.indexOf(".", span.start);
  const nameAt = (start: number, end: number): Node => createNode("Name", text, { start, end }, text.slice(start, end));
  return createNode("Selector", text, span, "", [nameAt(span.start, dot), nameAt(dot + 1, span.end)]);
}

function callOf(callee: Node, limit: number): Node {
  const { source, start } = callee;
  const end = skipBrackets(source, callee.end, limit);
  const contents = createNode("Opaque", source, { start: callee.end + 1, end: end - 1 });
  const list = createNode("Arguments", source, { start: callee.end, end }, "(", [contents]);
  return createNode("Call", source, { start, end }, "", [callee, list]);
}
