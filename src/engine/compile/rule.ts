// Compiles a diff to a rule, which has an alternative for each way to choose from its lists:
//
//   (|
//    sleep(0)     priority 0: sleep(0) stays as it is. It is a shield, which keeps the next one from that call.
//   |
//   -sleep(d)     priority 1: sleep(d) becomes pause(d).
//   +pause(d)
//   |)
//
// `compileSides` shows the steps that each alternative goes through. The diff of a nest and the code of a `when` are
// rules too, so it comes back here for them.

import { SourceError } from "../../diagnostics/diagnostic.js";
import { LIMITS } from "../../go/limits.js";
import { type Diff, hasChanges } from "../../patch-parser/syntax.js";
import { type Sides, sidesOf } from "../../patch-parser/templates.js";
import { itemAt } from "../../text/required.js";
import type { Span } from "../../text/span.js";
import { checkAnchored, checkNoFileHeader } from "./anchors.js";
import { type Bodies, type Body, findBodies } from "./body.js";
import { patternsByContext } from "./contexts.js";
import { constrainedBy, valuesWantedBy } from "./derived-values.js";
import { egVariantOf } from "./eg-variant.js";
import { expressionNestsOf } from "./expression-nests.js";
import { fileHeaderPatternOf } from "./file-header.js";
import { compileGuards, type ElisionGuards } from "./guards.js";
import { checkNoIndentedSigns } from "./indented-signs.js";
import type { Alternative, FileHeaderPattern, PatternVariant, Rule } from "./model.js";
import { sharedRule } from "./nested-rules.js";
import { pairElisions } from "./pairing.js";
import { PatternBuilder } from "./pattern.js";
import { readingsOf } from "./readings.js";
import { openReceiversOf } from "./receivers.js";
import { checkHasValue, checkNewPackageName, type RuleScope, scopeInside } from "./rule-scope.js";
import { variantOf } from "./variant.js";

/** An alternative, before it is compared with the others. */
interface CompiledSides {
  readonly fileHeader: FileHeaderPattern;
  readonly variants: readonly PatternVariant[];
  /** It has a `-` or `+` line outside its nests, be it only an import. */
  readonly changesLines: boolean;
  /** It has such a line below its imports. */
  readonly changesBody: boolean;
  readonly changesNests: boolean;
}

/** `opener` is what stands above the diff, for an error to point at if the diff is empty. */
export function compileRule(diff: Diff, opener: Span, scope: RuleScope): Rule {
  const choices = sidesOf(scope.patchText, diff);
  const combinations = scope.combinations * choices.length;
  if (combinations > LIMITS.nestedCombinations) {
    const message = `more than ${LIMITS.nestedCombinations} combinations of nested alternatives`;
    throw new SourceError(message, opener, "split the patch into several");
  }
  const all = choices.map((sides) => {
    const wantedValues = valuesWantedBy(sides, scope.patchText, scope.metavariables, scope.written);
    const metavariables = constrainedBy(wantedValues, sides, scope.metavariables);
    return { ...compileSides(sides, opener, { ...scope, metavariables, combinations }), wantedValues };
  });
  const shields = shieldsAmong(all);
  return all.map(
    (each, priority): Alternative => ({
      priority,
      fileHeader: each.fileHeader,
      variants: each.variants,
      isShield: shields.has(each),
      changesCode: changesCode(each),
      changesOnlyNests: each.changesNests && !each.changesBody,
      wantedValues: each.wantedValues,
    }),
  );
}

function compileSides(sides: Sides, opener: Span, outer: RuleScope): CompiledSides {
  checkNoIndentedSigns(sides);
  const readings = readingsOf(findBodies(sides, outer.metavariables), outer.metavariables);
  // The readings differ only in their nodes.
  const bodies = itemAt(readings, 0);
  if (outer.isNested) checkNoFileHeader(bodies);
  checkAnchored(bodies, opener);

  const fileHeader = fileHeaderPatternOf(bodies, outer.metavariables);
  const scope = scopeInside(bodies, outer);
  checkNewPackageName(bodies.plus, fileHeader, outer);
  for (const { name, span } of fileHeader.addedImports) {
    if (name !== undefined) checkHasValue(name, span, scope);
  }

  const lines = [...sides.minus.lines, ...sides.plus.lines];
  return {
    fileHeader,
    variants: bodies.minus.nodes.length === 0 ? [] : variantsOfReadings(readings, scope),
    changesLines: lines.some(({ hunk }) => hunk !== undefined),
    changesBody: hasChangedLine(bodies.minus) || hasChangedLine(bodies.plus),
    changesNests: lines.some(({ item }) => item.type === "nest" && hasChanges(item.diff)),
  };
}

function variantsOfReadings(readings: readonly Bodies[], scope: RuleScope): PatternVariant[] {
  const guards = compileGuards(itemAt(readings, 0), scope, (diff, opener) =>
    sharedRule(diff, scope, () => compileRule(diff, opener, scope)),
  );
  return readings.flatMap((bodies) => variantsOf(bodies, guards, scope));
}

function variantsOf(bodies: Bodies, guards: ElisionGuards, scope: RuleScope): PatternVariant[] {
  const { metavariables, packages } = scope;
  const keys = pairElisions(bodies);
  const nests = expressionNestsOf(bodies.minus, keys.minus);
  const shared = { metavariables, nests, receivers: openReceiversOf(bodies, metavariables) };
  const isEg = scope.dialect === "eg";
  const minus = new PatternBuilder(bodies.minus, {
    ...shared,
    ignoresSpelling: isEg,
    packages: packages.minus,
    keys: keys.minus,
    guards,
  });
  const plus = new PatternBuilder(bodies.plus, { ...shared, packages: packages.plus, keys: keys.plus });
  if (isEg) return [egVariantOf(minus, plus, bodies, scope)];
  return patternsByContext(minus, plus).map((pair) => variantOf(pair, bodies, scope));
}

function hasChangedLine({ template, start }: Body): boolean {
  return template.lines.some(({ hunk, at }) => hunk !== undefined && at >= start);
}

/** The alternatives that change nothing while another one does. */
function shieldsAmong(all: readonly CompiledSides[]): Set<CompiledSides> {
  // All alternatives share a change to the imports above them. So that counts only where none changes code.
  if (all.some(changesCode)) return new Set(all.filter((each) => !changesCode(each) && !onlyEditsFileHeader(each)));
  if (all.some((each) => each.changesLines)) return new Set(all.filter((each) => !each.changesLines));
  return new Set();
}

function changesCode({ changesBody, changesNests }: CompiledSides): boolean {
  return changesBody || changesNests;
}

/** With no code to match, the change to the package clause or imports is all that it is there for. */
function onlyEditsFileHeader({ variants, changesLines }: CompiledSides): boolean {
  return variants.length === 0 && changesLines;
}
