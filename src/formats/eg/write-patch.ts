// Writes the patch that does what an eg template says. Each kind of name in the template has its counterpart:
//
//     template                       patch
//     a parameter `w io.Writer`      var w expression of "io".Writer
//     a variable `n` of after        var n identifier = fresh("n")
//     a predeclared name, `len`      var len builtin
//     a package that before uses     var fmt identifier, and ` import fmt "fmt"`: a file may import it by any name
//     one that only after uses       +import "io"
import type { ImportSpec } from "../../go/imports/header.js";
import { possibleNamesOf } from "../../go/imports/paths.js";
import { PREDECLARED } from "../../go/names/universe.js";
import { isEmptyInterface, isSignatureOfType } from "../../go/spellings.js";
import { type Node, walk } from "../../go/tree.js";
import { type DiffLine, importLine, type MetavariableParts, printPatch, signed } from "../../patch-parser/print.js";
import { applyEdits, type TextEdit } from "../../text/derived-text.js";
import { type PatchNames, packageUsesIn, patchNamesOf } from "./patch-names.js";
import type { EgTemplate } from "./read-template.js";
import { importNamedBy, typesOf } from "./signatures.js";

export function writePatch(template: EgTemplate): string {
  const { before, after, imports } = template;
  const names = patchNamesOf(template);
  const matchedPaths = new Set(packageUsesIn(before, template).values());
  const metavariables = builtinsOf(template);
  const importLines: DiffLine[] = [];

  for (const [{ type }, name] of names.parameters) {
    metavariables.push({ name, kind: `expression of ${typeText(type, imports)}` });
  }
  for (const [spelling, name] of names.variables)
    metavariables.push({ name, kind: `identifier = fresh("${spelling}")` });
  for (const [path, name] of names.packages) {
    if (matchedPaths.has(path)) {
      metavariables.push({ name, kind: "identifier" });
      importLines.push(importLine(" ", path, name));
    } else {
      importLines.push(importLine("+", path, possibleNamesOf(path).includes(name) ? undefined : name));
    }
  }

  const minus = signed("-", minusText(before.expression, names));
  const plus = [...after.leadingStatements, after.expression].flatMap((node) => signed("+", plusText(node, names)));
  return printPatch({ metavariables, imports: importLines, alternatives: [[...minus, ...plus]] });
}

/** Types get the spelling that matches all others: `any` for `interface{}`, and `func(int)` for `func(n int)`. */
function minusText(root: Node, names: PatchNames): string {
  return respelt(root, (node) => {
    if (isEmptyInterface(node)) return "any";
    if (!isSignatureOfType(node) || node.children.length === 0) return names.byNode.get(node);
    const types = typesOf(node).map((type) => minusText(type, names));
    return `(${types.join(", ")})`;
  });
}

function plusText(root: Node, names: PatchNames): string {
  return respelt(root, (node) => names.byNode.get(node));
}

function builtinsOf({ before, after }: EgTemplate): MetavariableParts[] {
  const outer = [...before.mentions, ...after.mentions].filter(({ local, use }) => !local && use === "reads");
  const builtins = new Set(outer.map(({ node }) => node.text).filter((name) => PREDECLARED.has(name)));
  return [...builtins].map((name) => ({ name, kind: "builtin" }));
}

/** A type on one line, with packages named by their paths: `...io.Writer` becomes `[]"io".Writer`. */
function typeText(type: Node, imports: readonly ImportSpec[]): string {
  const text = respelt(type, (node) => {
    const spec = node.kind === "Name" ? importNamedBy(node, imports) : undefined;
    return spec && JSON.stringify(spec.path);
  });
  return text.replace(/^\.\.\./, "[]").replace(/\s*\n\s*/g, " ");
}

/** The text of `root`, with a new text for the outermost nodes that have one. */
function respelt(root: Node, newTextOf: (node: Node) => string | undefined): string {
  const edits: TextEdit[] = [];
  walk(root, (node) => {
    const isReplaced = node.start < (edits.at(-1)?.end ?? 0);
    const text = isReplaced ? undefined : newTextOf(node);
    if (text !== undefined) edits.push({ start: node.start, end: node.end, text });
  });
  return applyEdits(root.source, edits, root).text;
}
