// What the names in a diff mean, and which metavariables have a value there.

import { SourceError } from "../../diagnostics/diagnostic.js";
import { tokenize } from "../../go/tokens.js";
import type { Diff } from "../../patch-parser/syntax.js";
import type { Span } from "../../text/span.js";
import type { Bodies, Body } from "./body.js";
import { baseOf, inputsOf } from "./computations.js";
import { comparedAmong } from "./derived-comparison.js";
import { writtenIn } from "./derived-values.js";
import { importsOf } from "./file-header.js";
import type { Dialect, FileHeaderPattern, Metavariables } from "./model.js";
import { withBoundTypes } from "./type-needs.js";

/** What a rule takes over from its patch, and from the rules that it is nested in. */
export interface RuleScope {
  readonly patchText: string;
  readonly dialect: Dialect;
  readonly metavariables: Metavariables;
  /** The metavariables among these names have a value. */
  readonly bound: ReadonlySet<string>;
  /** The metavariables that any `+` line of the patch writes, or computes one from, and those after a `!=`. */
  readonly written: ReadonlySet<string>;
  /** The names that mean an imported package, on each side. */
  readonly packages: { readonly minus: ReadonlySet<string>; readonly plus: ReadonlySet<string> };
  /** The rule is that of a nest or of a `when`. */
  readonly isNested: boolean;
  /** How often the rule is compiled: once for each combination of the alternatives around it. */
  readonly combinations: number;
}

/** Before a patch matches anything, only its `inherited` metavariables have a value. */
export function outermostScope(
  patchText: string,
  diff: Diff,
  metavariables: Metavariables,
  inherited: readonly string[],
  dialect: Dialect,
): RuleScope {
  const packages = { minus: new Set<string>(), plus: new Set<string>() };
  const used = [...writtenIn(diff, patchText, metavariables), ...comparedAmong(metavariables)];
  const written = new Set(used.map(({ name }) => name));
  return {
    patchText,
    dialect,
    metavariables,
    bound: new Set(inherited),
    written,
    packages,
    isNested: false,
    combinations: 1,
  };
}

/** The scope once the minus side has matched: that of the plus side, and of the nests and conditions. */
export function scopeInside(bodies: Bodies, outer: RuleScope): RuleScope {
  const packagesOn = (side: keyof Bodies): Set<string> => {
    const imports = importsOf(bodies[side], outer.metavariables);
    return new Set([...outer.packages[side], ...imports.flatMap((each) => each.qualifiers)]);
  };
  const matched = tokenize(bodies.minus.source).map((token) => token.text);
  return {
    ...outer,
    bound: withBoundTypes([...outer.bound, ...matched], outer.metavariables),
    packages: { minus: packagesOn("minus"), plus: packagesOn("plus") },
    isNested: true,
  };
}

/** A package is renamed once for the file, so its new name can't come from a match in the code. */
export function checkNewPackageName({ header, template }: Body, pattern: FileHeaderPattern, outer: RuleScope): void {
  const metavariable = outer.metavariables.get(pattern.newPackageName ?? "");
  if (!metavariable || !header.packageName) return;
  const origin = inputsOf(metavariable).at(-1) ?? metavariable;
  const namesImport = pattern.imports.some(({ name }) => name === origin.name);
  if (origin.name === pattern.packageMetavariable?.name || namesImport || outer.bound.has(origin.name)) return;
  const hint = 'compute it from the metavariable in "-package", or remove its declaration if it is a plain name';
  throw template.error(
    `the metavariable "${metavariable.name}" has no value in the package clause`,
    header.packageName,
    hint,
  );
}

/** Rejects a metavariable that the plus side writes and nothing gives a value. `span` is in the patch file. */
export function checkHasValue(name: string, span: Span, scope: RuleScope): void {
  const { metavariables, bound } = scope;
  const metavariable = metavariables.get(name);
  if (!metavariable) return;
  const origin = inputsOf(metavariable).at(-1) ?? metavariable;
  const base = baseOf(origin);
  if (base) checkHasValue(base.name, span, scope);
  // An origin that is itself computed needs no input, as with `fresh`.
  if (bound.has(origin.name) || origin.computation) return;

  const subject = origin === metavariable ? `"${name}"` : `"${origin.name}", from which "${name}" is computed,`;
  const hint = `use "${origin.name}" on a "-" or context line outside any nest, or remove its declaration if it is a plain name`;
  throw new SourceError(`the metavariable ${subject} has no value here: the "-" side does not use it`, span, hint);
}
