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
import { nextWord, spellingsOf } from "../../go/names/spellings.js";
import { skipBrackets } from "../../go/outline.js";
import { codeAt } from "../../go/tokens.js";
import { createNode, type Node } from "../../go/tree.js";
import { weaklyMemoized } from "../../text/maps.js";
import type { Span } from "../../text/span.js";
import { type Bindings, nameOf } from "../bindings.js";
import { childrenOf, type Pattern, type PatternVariant } from "../compile/model.js";
import type { BoundAlternative } from "../match/model.js";

export interface Renaming {
  /** The two parts of the old name. */
  readonly qualifier: string;
  readonly member: string;
  /** The pattern is `a.B(...)`. */
  readonly isCall: boolean;
}

/** None unless each variant turns `a.B` into `c.D`, or `a.B(...)` into `c.D(...)`. */
export function renamingsOf(alternatives: readonly BoundAlternative[]): Renaming[] | undefined {
  const renamings: Renaming[] = [];
  for (const { alternative, given } of alternatives) {
    for (const variant of alternative.variants) {
      const [before, after] = renamedSelectorsOf(variant) ?? [];
      const [qualifier, member] = namesIn(before, given);
      if (!qualifier || !member || namesIn(after, given).length < 2) return undefined;
      renamings.push({ qualifier, member, isCall: before !== variant.minus });
    }
  }
  return renamings;
}

/** For a variant that only renames, the selector of each side. */
const renamedSelectorsOf = weaklyMemoized((variant: PatternVariant): [Pattern, Pattern] | undefined => {
  const { minus, plus, leadingStatements, alignment } = variant;
  if (leadingStatements.length > 0) return undefined;
  if (isSelector(minus) && isSelector(plus)) return [minus, plus];

  const before = plainCallOf(minus);
  const after = plainCallOf(plus);
  if (!before || !after) return undefined;
  // The source's list then stays as it is, and nothing looks at its elements.
  const keepsList = alignment.origins.get(plus) === minus && alignment.origins.get(after.list) === before.list;
  const keepsElements = (alignment.steps.get(after.list) ?? []).every(({ op }) => op === "pair");
  return keepsList && keepsElements ? [before.callee, after.callee] : undefined;
});

function isSelector({ type, node }: Pattern): boolean {
  return type === "syntax" && node.kind === "Selector";
}

/** The parts of `a.B(...)`. */
function plainCallOf(call: Pattern): { callee: Pattern; list: Pattern } | undefined {
  if (call.type !== "syntax" || call.node.kind !== "Call") return undefined;
  const [callee, list] = childrenOf(call);
  const [only, second] = childrenOf(list);
  const passesAll = only?.type === "elision" && !only.metavariable && !second;
  return callee && list && isSelector(callee) && passesAll ? { callee, list } : undefined;
}

/** Those parts of a selector that are known names. A metavariable is one if an import or an earlier patch has bound it. */
function namesIn(selector: Pattern | undefined, given: Bindings): string[] {
  return childrenOf(selector).flatMap((part) => {
    if (part.type === "elision") return [];
    return nameOf(part.type === "variable" ? given.get(part.metavariable.name) : part.node) ?? [];
  });
}

/** After a qualifier: a blank or a comment beside the dot. */
const LOOSE_DOT = /\.[\s/]|[ \t\r]+\.|[ \t\r]*\/\*/y;
/** What may make a type of the name that follows: `[]a.B(x)` converts to a slice, and calls nothing. */
const AFTER_START_OF_TYPE = /(?<=[\])][ \t]*|(?:\*\/?|<-|chan)(?:\s|\/\/.*\n)*)/y;

/** The tree of `declaration`, with the sites in `window`. No local of the declaration may hide a package. */
export function treeOfSites(
  text: string,
  declaration: Span,
  window: Span,
  renamings: readonly Renaming[],
): Node | undefined {
  const sites: Node[] = [];
  for (const { qualifier, member, isCall } of renamings) {
    if (hasLooseDot(qualifier, text, window)) return undefined;
    for (const spelling of spellingsOf(`${qualifier}.${member}`, text, window)) {
      const next = codeAt(text, spelling.end);
      // It may be the end of a longer chain.
      if (spelling.mayFollowDot) return undefined;
      // It may be a key, which is compared with the others of its literal.
      if (next?.text === ":") return undefined;
      if (!isCall) {
        sites.push(selectorAt(text, spelling));
      } else if (next?.text === "(") {
        AFTER_START_OF_TYPE.lastIndex = spelling.start;
        if (next.start > spelling.end || AFTER_START_OF_TYPE.test(text)) return undefined;
        const call = callOf(selectorAt(text, spelling), declaration.end);
        if (text[call.end - 1] !== ")") return undefined;
        sites.push(call);
      }
    }
  }
  sites.sort((a, b) => a.start - b.start);
  const areApart = sites.every(({ start }, index) => start >= (sites[index - 1]?.end ?? 0));
  return areApart ? createNode("Expressions", text, declaration, "", sites) : undefined;
}

function hasLooseDot(qualifier: string, text: string, { start, end }: Span): boolean {
  for (let at = nextWord(text, qualifier, start, end); at >= 0; at = nextWord(text, qualifier, at + 1, end)) {
    LOOSE_DOT.lastIndex = at + qualifier.length;
    if (LOOSE_DOT.test(text)) return true;
  }
  return false;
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
