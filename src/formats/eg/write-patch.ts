// Writes the patch that does what an eg template says. Each kind of name in the template has its counterpart:
//
//     template                       patch
//     a parameter `w io.Writer`      var w expression of "io".Writer
//     a predeclared name, `len`      var len builtin
//     a package that before uses     var fmt identifier, and ` import fmt "fmt"`: a file may import it by any name
//     one that only after uses       +import "io"
import type { ImportSpec } from "../../go/imports/header.js";
import { packageNameOf, possibleNamesOf } from "../../go/imports/paths.js";
import { PREDECLARED } from "../../go/names/universe.js";
import { fieldNameOf, type Node } from "../../go/tree.js";
import { applyEdits, type TextEdit } from "../../text/derived-text.js";
import { itemAt } from "../../text/required.js";
import { type EgFunction, type EgTemplate, namesIn, parameterIndex, usedParameters } from "./read-template.js";

/** The expression of `before` or `after`, in the names of the patch. */
interface TranslatedExpression {
  readonly code: string;
  /** The imports that it uses, each with its name in `code`. */
  readonly packages: ReadonlyMap<ImportSpec, string>;
}

export function writePatch(template: EgTemplate): string {
  const metavariables = metavariableNames(template);
  const minus = translate(template.before, metavariables, template.imports);
  const plus = translate(template.after, metavariables, template.imports);
  const lines = [
    "@@",
    ...builtinDeclarations(template),
    ...parameterDeclarations(template, metavariables),
    ...[...minus.packages.values()].map((name) => `var ${name} identifier`),
    "@@",
    ...importLines(minus, plus),
    prefixLines("-", minus.code),
    prefixLines("+", plus.code),
  ];
  return `${lines.join("\n")}\n`;
}

/** For each parameter, its name in `before`. It gets a `_` if a field has that name too, which would then match any. */
function metavariableNames({ before, after }: EgTemplate): string[] {
  const others = [before, after].flatMap(({ expression }) => namesIn(expression).others);
  const taken = new Set(others.map(({ text }) => text));
  return before.parameters.map(({ name }) => (taken.has(name) ? `${name}_` : name));
}

function translate(
  func: EgFunction,
  metavariables: readonly string[],
  imports: readonly ImportSpec[],
): TranslatedExpression {
  const packages = new Map<ImportSpec, string>();
  const edits: TextEdit[] = [];
  for (const name of namesIn(func.expression).references) {
    const index = parameterIndex(func, name);
    const spec = importNamedBy(name, imports);
    // A parameter shadows an import.
    if (index !== undefined) {
      edits.push(replacement(name, itemAt(metavariables, index)));
    } else if (spec) {
      const qualifier = qualifierFor(spec.path, name.text);
      packages.set(spec, qualifier);
      if (qualifier !== "") edits.push(replacement(name, qualifier));
    }
  }
  return { code: editedText(func.expression, edits), packages };
}

/** The import that `name` means, if it is the `p` of some `p.X`. */
function importNamedBy(name: Node, imports: readonly ImportSpec[]): ImportSpec | undefined {
  if (name.parent?.kind !== "Selector" || fieldNameOf(name) !== "operand") return undefined;
  return imports.find((spec) => {
    if (spec.name) return spec.name.text === name.text;
    return possibleNamesOf(spec.path).includes(name.text);
  });
}

/** The package's own name, so that an alias in the template does not spread to the patched files. */
function qualifierFor(path: string, nameInTemplate: string): string {
  if (possibleNamesOf(path).includes(nameInTemplate)) return nameInTemplate;
  return packageNameOf(path).replace(/\W/g, "_");
}

function builtinDeclarations({ before, after }: EgTemplate): string[] {
  const builtins = new Set([...builtinsIn(before), ...builtinsIn(after)]);
  if (builtins.size === 0) return [];
  return [`var ${[...builtins].join(", ")} builtin`];
}

function builtinsIn(func: EgFunction): string[] {
  const { references } = namesIn(func.expression);
  const outerNames = references.filter((name) => parameterIndex(func, name) === undefined);
  return outerNames.map(({ text }) => text).filter((name) => PREDECLARED.has(name));
}

function parameterDeclarations({ before, imports }: EgTemplate, metavariables: readonly string[]): string[] {
  const used = usedParameters(before);
  const lines: string[] = [];
  for (const [index, { type }] of before.parameters.entries()) {
    if (used.has(index)) lines.push(`var ${itemAt(metavariables, index)} expression of ${typeText(type, imports)}`);
  }
  return lines;
}

/** A type on one line, with packages named by their paths: `...io.Writer` becomes `[]"io".Writer`. */
function typeText(type: Node, imports: readonly ImportSpec[]): string {
  const edits: TextEdit[] = [];
  for (const name of namesIn(type).references) {
    const spec = importNamedBy(name, imports);
    if (spec) edits.push(replacement(name, JSON.stringify(spec.path)));
  }
  return editedText(type, edits)
    .replace(/^\.\.\./, "[]")
    .replace(/\s*\n\s*/g, " ");
}

function importLines(minus: TranslatedExpression, plus: TranslatedExpression): string[] {
  const lines: string[] = [];
  for (const [{ path }, name] of minus.packages) lines.push(` import ${name} ${JSON.stringify(path)}`);
  for (const [spec, name] of plus.packages) {
    if (minus.packages.has(spec)) continue;
    const alias = possibleNamesOf(spec.path).includes(name) ? "" : `${name} `;
    lines.push(`+import ${alias}${JSON.stringify(spec.path)}`);
  }
  return lines;
}

function prefixLines(marker: "-" | "+", code: string): string {
  return code.replace(/^/gm, marker);
}

function replacement({ start, end }: Node, text: string): TextEdit {
  return { start, end, text };
}

function editedText(node: Node, edits: readonly TextEdit[]): string {
  return applyEdits(node.source, edits, node).text;
}
