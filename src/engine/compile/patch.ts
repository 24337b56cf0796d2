// Compiles one patch: the clauses of its header, its declarations and its diff.

import { SourceError } from "../../diagnostics/diagnostic.js";
import { descriptionAbove } from "../../patch-parser/parse.js";
import { type HeaderClause, hasChanges, type PatchSyntax, type Word } from "../../patch-parser/syntax.js";
import type { Lines } from "../../text/lines.js";
import { compileCommentRule } from "./comment-rule.js";
import type { EarlierPatches } from "./earlier-patches.js";
import { builtinsOf, declareMetavariables, inheritedNamesOf } from "./metavariables.js";
import type { CompiledPatch, Dependency, Dialect, PatternVariant } from "./model.js";
import { pathLimitsOf } from "./path-limits.js";
import { compileRule } from "./rule.js";
import { outermostScope } from "./rule-scope.js";

/** Throws a `SourceError` at the first thing that is wrong. */
export function compilePatch(
  syntax: PatchSyntax,
  lines: Lines,
  file: string | undefined,
  earlier: EarlierPatches,
  dialect: Dialect,
): CompiledPatch {
  const { text } = lines;
  const { header, clauses, declarations, divider, diff } = syntax;
  const dependencies = dependenciesOf(clauses, earlier);
  const minimumGo = minimumGoOf(clauses);
  const pathLimits = pathLimitsOf(clauses);
  const metavariables = declareMetavariables(text, declarations, earlier);
  const builtins = builtinsOf(declarations);
  const scope = outermostScope(text, diff, metavariables, inheritedNamesOf(declarations), dialect);
  const commentRule = compileCommentRule(diff, scope);
  const rule = commentRule.length > 0 ? [] : compileRule(diff, divider, scope);

  const name = syntax.name?.text;
  const isSearch = !hasChanges(diff);
  return {
    name,
    description: descriptionAbove(text, header),
    file,
    line: lines.lineOf(header.start),
    fileText: text,
    headerSpan: header,
    metavariables,
    builtins,
    dependencies,
    minimumGo,
    pathLimits,
    rule,
    commentRule,
    mayChangeTopLevelNames: !isSearch && rule.some(({ variants }) => variants.some(mayMatchTopLevelName)),
    isSearch,
    isHelper: isSearch && name?.startsWith("_") === true,
  };
}

/** A bare name, or a metavariable alone, also matches where the name is declared. So does `f[...]`. */
function mayMatchTopLevelName({ context, minus }: PatternVariant): boolean {
  if (context === "declarations" || context === "entries") return true;
  return context === "expression" && (minus.node.kind === "Name" || minus.node.kind === "Index");
}

function dependenciesOf(clauses: readonly HeaderClause[], earlier: EarlierPatches): Dependency[] {
  const dependencies: Dependency[] = [];
  for (const clause of clauses) {
    if (clause.type !== "depends") continue;
    const patch = earlier.named(clause.patch);
    if (patch !== "broken") dependencies.push({ patch, negated: clause.negated });
  }
  return dependencies;
}

function minimumGoOf(clauses: readonly HeaderClause[]): number {
  let minimum = 0;
  for (const clause of clauses) {
    if (clause.type === "requires") minimum = Math.max(minimum, minorVersion(clause.version));
  }
  return minimum;
}

/** 21 for `go1.21` and `go1.21.0`. */
function minorVersion(version: Word): number {
  const minor = /^go1\.(\d+)(?:\.0)?$/.exec(version.text)?.[1];
  if (minor) return Number(minor);
  throw new SourceError(`"${version.text}" is no version of the language`, version, 'write it as in "go1.21"');
}
