// Decides whether a patch lets declarations be pruned, and which offsets of each must then be kept.
//
// For the pattern `errors.New(x)`, in a patch that names the import "errors":
//
//     func f() error {
//         errors := list()          kept: it may declare a name that the patch relies on
//         prepare()                 left out, by prune-statements.ts
//         return errors.New("x")    kept: it has the pattern's rarest phrase
//     }
//
// Only patterns of expressions allow it: a pattern of statements also depends on what stands between them.

import { checkLimits, type SourceFile } from "../../go/file/source-file.js";
import { LIMITS } from "../../go/limits.js";
import { checkNesting } from "../../go/nesting.js";
import { isWordCharacter, KEYWORDS } from "../../go/tokens.js";
import type { Node } from "../../go/tree.js";
import type { TextEdit } from "../../text/derived-text.js";
import { lengthOf, type Span } from "../../text/span.js";
import { guardsOf, type Pattern, type PatternVariant } from "../compile/model.js";
import { hasTypeNeeds } from "../compile/type-needs.js";
import type { BoundAlternative } from "../match/model.js";
import { occurrencesOf, type Phrase } from "./phrase.js";
import { pruneStatements } from "./prune-statements.js";
import { requiredTokensOf } from "./required-tokens.js";
import { renamingsOf, treeOfSites } from "./sites.js";
import { WINDOW_SIZE, windowsOf } from "./windows.js";

export interface Pruner {
  /** The edits that take out of a declaration what the parser need not see, to find the matches in it or in a window. */
  omissionsIn(declaration: Span, window?: Span): TextEdit[];
  /** A tree that takes no parser. None unless the patch only renames, and the code around its matches can't matter. */
  sitesIn(declaration: Span, window?: Span): Node | undefined;
  /** None unless the declaration is huge, and can be patched in parts. */
  windowsOf(declaration: Span): Span[] | undefined;
}

/** Undefined if a variant needs whole declarations. `scopedNames` are those whose local declarations matter. */
export function prunerFor(
  file: SourceFile,
  alternatives: readonly BoundAlternative[],
  scopedNames: readonly string[],
): Pruner | undefined {
  const variants = [...new Set(alternatives.flatMap(({ alternative }) => alternative.variants))];
  const anchors = new Set<Phrase>();
  for (const variant of variants) {
    const anchor = anchorOf(variant);
    if (!anchor) return undefined;
    anchors.add(anchor);
  }
  const names = new Set(scopedNames);
  names.delete("");
  // What an ignore comment shields depends on the code that follows it.
  const renamings = file.hasDirectives ? undefined : renamingsOf(alternatives);

  const anchorsIn = (span: Span): number[] => {
    const text = file.textOf(span);
    return [...anchors].flatMap((anchor) => occurrencesOf(anchor, text).map(({ index }) => span.start + index));
  };
  const declaring = (name: string, declaration: Span): number[] =>
    possibleDeclarationsOf(name, file.textOf(declaration)).map((offset) => declaration.start + offset);
  const mayHidePackage = (declaration: Span): boolean =>
    [...names].some((name) => !KEYWORDS.has(name) && declaring(name, declaration).length > 0);
  const ascending = (offsets: number[]): number[] => offsets.sort((a, b) => a - b);

  return {
    omissionsIn(declaration, window = declaration) {
      const keep = anchorsIn(window).concat(...[...names].map((name) => declaring(name, declaration)));
      return pruneStatements(file.text, declaration, ascending(keep));
    },
    sitesIn(declaration, window) {
      if (!renamings) return undefined;
      // A declaration that has windows has passed these tests.
      if (!window) {
        checkLimits(file.text, declaration);
        if (mayHidePackage(declaration)) return undefined;
      }
      return treeOfSites(file.text, declaration, window ?? declaration, renamings);
    },
    windowsOf(declaration) {
      if (lengthOf(declaration) <= WINDOW_SIZE || lengthOf(declaration) > LIMITS.declarationSize) return undefined;
      // The search for windows passes the text once for each level.
      checkNesting(file.text, declaration);
      if (variants.some(({ leadingStatements }) => leadingStatements.length > 0)) return undefined;
      // The name that new code has for a package depends on the locals at all matches of the declaration.
      if (mayHidePackage(declaration)) return undefined;
      return windowsOf(file.text, declaration, ascending(anchorsIn(declaration)));
    },
  };
}

/** A phrase that marks each statement with a match; undefined if that statement would not be enough. */
function anchorOf(variant: PatternVariant): Phrase | undefined {
  if (variant.context !== "expression") return undefined;
  // Any local may hide a type, or the name of its package.
  if (hasTypeNeeds(variant)) return undefined;
  if (variant.patterns.some(needsOtherStatements)) return undefined;
  return requiredTokensOf(variant)[0]?.phrases[0];
}

function needsOtherStatements(pattern: Pattern): boolean {
  // The phrase may lie inside these braces, and the rest of the match in what would be left out around it.
  if (pattern.node.text === "{") return true;
  // So may the words of a nest, and a condition may be about any variable.
  if (guardsOf([pattern]).length > 0) return true;
  if (pattern.type !== "variable") return false;
  return pattern.metavariable.constraints.some(({ needs }) => needs === "declaration");
}

/**
 * The offsets at which `name` starts a word, unless a letter or a dot follows: that is another name, or only a use.
 * `name2` does count, since an import whose name is taken gets a number. So does the parameter `name...T`.
 */
function possibleDeclarationsOf(name: string, text: string): number[] {
  const offsets: number[] = [];
  for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
    if (isWordCharacter(text.charCodeAt(at - 1))) continue;
    const end = at + name.length;
    if (/[.a-zA-Z]/.test(text.charAt(end)) && !text.startsWith("...", end)) continue;
    offsets.push(at);
  }
  return offsets;
}
