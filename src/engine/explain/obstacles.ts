// What keeps code from matching although it is spelt as the pattern is.

import { quote } from "../../diagnostics/quote.js";
import { packageNameOf } from "../../go/imports/paths.js";
import { holdsStatements, type Node, textOf } from "../../go/tree.js";
import { pointAt, type Span } from "../../text/span.js";
import { asSlice, type Binding, type Bindings, EMPTY_SLICE, spanOfBinding, textOfBinding } from "../bindings.js";
import { type Alternative, type Guard, guardsOf, type ImportPattern, type PatternVariant } from "../compile/model.js";
import { bindAlternative, bindName, whyValueLacks } from "../imports/bind-alternatives.js";
import { checkGuards } from "../match/all-matches.js";
import type { MatchEnvironment } from "../match/model.js";
import type { Search } from "../search/search.js";
import type { Tally } from "./tally.js";

export interface Obstacle {
  readonly message: string;
  /** In the file, and in the patch file. */
  readonly found: Span;
  readonly wanted: Span;
}

export interface HeaderObstacle extends Obstacle {
  /** The header has something like what is wanted, which is then the place to show. */
  readonly isNear: boolean;
}

/** Why the package clause or the imports do not match, if they do not. */
export function headerObstacle(
  search: Search,
  alternative: Alternative,
  inherited: Bindings,
): HeaderObstacle | undefined {
  const { fileHeader } = alternative;
  const { patch, file } = search;
  const { packageName } = file.imports;
  if (fileHeader.packageName !== undefined && fileHeader.packageName !== packageName) {
    return {
      message: `the patch is for package ${fileHeader.packageName}, and this is package ${packageName}`,
      found: packageNameSpan(search),
      wanted: fileHeader.packageSpan ?? patch.headerSpan,
      isNear: false,
    };
  }
  const { packageMetavariable } = fileHeader;
  if (packageMetavariable && !bindName(new Map(), packageMetavariable, packageName)) {
    return {
      message: `the name of package ${packageName} breaks a constraint of ${packageMetavariable.name}`,
      found: packageNameSpan(search),
      wanted: packageMetavariable.span,
      isNear: false,
    };
  }
  for (const pattern of fileHeader.imports) {
    const obstacle = importObstacle(search, pattern);
    if (obstacle) return obstacle;
  }
  return obstacleToBinding(search, alternative, inherited);
}

/** For a file that has the package and the imports of the patch. */
function obstacleToBinding(search: Search, alternative: Alternative, inherited: Bindings): HeaderObstacle | undefined {
  const { patch, file } = search;
  const ways = bindAlternative(alternative, inherited, file.imports, patch.metavariables);
  if (ways.some((way) => !search.changesIgnoredHeader(way))) return undefined;
  const message =
    ways.length > 0
      ? "//gopatch:ignore shields the package clause or an import that the patch changes"
      : (whyValueLacks(alternative, inherited) ??
        "the name of an import does not meet the constraint, or the earlier value, of its metavariable");
  return { message, found: packageNameSpan(search), wanted: patch.headerSpan, isNear: true };
}

export function packageNameSpan({ file }: Search): Span {
  return file.code.header.packageName ?? pointAt(0);
}

function importObstacle(search: Search, pattern: ImportPattern): HeaderObstacle | undefined {
  const { imports } = search.file.imports;
  const { path, span: wanted } = pattern;
  const samePath = imports.filter((each) => each.path === path);
  if (samePath.some(({ name }) => pattern.nameIsMetavariable || name === pattern.name)) return undefined;

  const similar = samePath[0] ?? imports.find((each) => packageNameOf(each.path) === packageNameOf(path));
  if (!similar) {
    return { message: `the file does not import "${path}"`, found: packageNameSpan(search), wanted, isNear: false };
  }
  const inPatch = quote(search.patch.fileText.slice(wanted.start, wanted.end));
  const inFile = quote(`${similar.name ?? ""} ${JSON.stringify(similar.path)}`.trimStart());
  const advice = samePath.length > 0 ? "; a metavariable as its name would match any" : "";
  const message = `the patch wants the import ${inPatch}, but the file has ${inFile}${advice}`;
  return { message, found: similar.origin ?? packageNameSpan(search), wanted, isNear: true };
}

/** The first type, `when` or nest that does not hold for the code that the comparison has paired with it. */
export function conditionObstacle(
  variant: PatternVariant,
  { matchedCode, bindings }: Tally,
  environment: MatchEnvironment,
): Obstacle | undefined {
  for (const [pattern, value] of matchedCode) {
    const wanted = variant.template.derived.spanOf(pattern.node);
    const obstacle = guardObstacle(guardsOf([pattern]), wanted, value, bindings, environment);
    if (obstacle) return obstacle;
    if (pattern.type === "variable") {
      for (const constraint of pattern.metavariable.constraints) {
        const message = constraint.whyNot?.(value, environment, bindings);
        if (message) return { message, found: spanOfBinding(value) ?? pointAt(0), wanted };
      }
    }
  }
  return undefined;
}

function guardObstacle(
  guards: readonly Guard[],
  wanted: Span,
  value: Binding,
  bindings: Bindings,
  environment: MatchEnvironment,
): Obstacle | undefined {
  const slice = asSlice(value);
  const { failed, found, change, jump } = checkGuards(guards, slice, bindings, environment);
  if (!failed) return undefined;
  if (failed.kept && change) {
    const { metavariable, span } = failed.kept;
    const kept = textOfBinding(bindings.get(metavariable.name) ?? EMPTY_SLICE);
    const message = `"when keeps ${metavariable.name}" does not hold: ${quote(textOf(useOf(change)))} may change ${quote(kept)}`;
    return { message, found: change, wanted: span };
  }
  if (failed.confined && jump) {
    const { keyword, span } = failed.confined;
    const message = `"when confines ${keyword}" does not hold: ${quote(textOf(jump))} reaches out of the code`;
    return { message, found: jump, wanted: span };
  }
  const [forbidden] = found;
  if (!forbidden) {
    const first = slice.elements[slice.from] ?? slice.list ?? pointAt(0);
    return { message: "the nest finds nothing in here", found: first, wanted };
  }
  const { root, variant, start, end } = forbidden;
  const message = `"when !=" forbids ${quote(root.source.slice(start, end))}`;
  return { message, found: forbidden, wanted: variant.template.derived.spanOf(variant.minus.node) };
}

/** A name says little, so it is shown with its statement, or its part of a header. */
function useOf(change: Node): Node {
  let use = change;
  const isWhole = ({ parent }: Node): boolean =>
    !parent ||
    holdsStatements(parent) ||
    parent.children.some((child) => child?.kind === "Block" || child?.kind === "Clauses");
  while (change.kind === "Name" && use.parent && !isWhole(use)) use = use.parent;
  return use;
}
