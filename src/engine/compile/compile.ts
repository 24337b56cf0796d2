import { locatingErrors, SourceError } from "../../diagnostics/diagnostic.js";
import { suggest } from "../../diagnostics/suggest.js";
import { loadParser } from "../../go/parser/tree-sitter.js";
import { descriptionAbove, normalize, parsePatchFile } from "../../patch-parser/parse.js";
import type { PatchSyntax, Word } from "../../patch-parser/syntax.js";
import { Lines } from "../../text/lines.js";
import { loadRegExpEngine } from "../constraints/go-regexp.js";
import { builtinsOf, declareMetavariables } from "./metavariables.js";
import type { CompiledPatch } from "./model.js";
import { compileRule, hasChanges } from "./rule.js";

/** Rejects with a `DiagnosticError` if the text is no patch file. */
export async function compilePatchFile(fileText: string, file: string | undefined): Promise<CompiledPatch[]> {
  const text = normalize(fileText);
  const syntax = locatingErrors("patch-syntax", file, text, () => parsePatchFile(text));
  await Promise.all([loadParser(), syntax.some(hasRegExp) && loadRegExpEngine()]);
  return locatingErrors("invalid-patch", file, text, () => {
    if (syntax.length === 0)
      throw new SourceError("there is no patch in it", undefined, 'a patch starts with a line "@@"');
    const lines = new Lines(text);
    const patches: CompiledPatch[] = [];
    for (const each of syntax) patches.push(compilePatch(each, lines, file, patches));
    return patches;
  });
}

function hasRegExp({ declarations }: PatchSyntax): boolean {
  return declarations.some(({ modifiers }) => modifiers.some(({ type }) => type === "regexp" || type === "computed"));
}

function compilePatch(
  syntax: PatchSyntax,
  lines: Lines,
  file: string | undefined,
  earlier: readonly CompiledPatch[],
): CompiledPatch {
  const { text } = lines;
  const { header, clauses, diff } = syntax;
  const patchNamed = (name: Word): CompiledPatch => {
    const patch = earlier.findLast((each) => each.name === name.text);
    if (patch) return patch;
    const hint = suggest(
      name.text,
      earlier.flatMap((each) => each.name ?? []),
      "named patches above it",
    );
    throw new SourceError(`no patch above this one is named "${name.text}"`, name, hint);
  };
  const dependencies = clauses.flatMap((clause) =>
    clause.type === "depends" ? [{ patch: patchNamed(clause.patch), negated: clause.negated }] : [],
  );
  const versions = clauses.flatMap((clause) => (clause.type === "requires" ? [minorVersion(clause.version)] : []));
  const metavariables = declareMetavariables(text, syntax.declarations, patchNamed);
  const bound = new Set([...metavariables.values()].filter((each) => each.inheritedFrom).map((each) => each.name));
  const packages = { minus: new Set<string>(), plus: new Set<string>() };
  return {
    name: syntax.name?.text,
    description: descriptionAbove(text, header),
    file,
    line: lines.lineOf(header.start),
    text,
    headerSpan: header,
    metavariables,
    builtins: builtinsOf(syntax.declarations),
    dependencies,
    minimumGo: Math.max(0, ...versions),
    rule: compileRule(diff, syntax.divider, { text, metavariables, bound, packages, isNested: false }),
    isSearch: !hasChanges(diff),
    isHelper: !hasChanges(diff) && syntax.name?.text.startsWith("_") === true,
  };
}

function minorVersion(version: Word): number {
  const minor = /^go1\.(\d+)(?:\.0)?$/.exec(version.text)?.[1];
  if (!minor)
    throw new SourceError(`"${version.text}" is no version of the language`, version, 'write it as in "go1.21"');
  return Number(minor);
}
