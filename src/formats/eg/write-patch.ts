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
import { applyEdits, type TextEdit } from "../../text/derived-text.js";
import { type PatchNames, packageUsesIn, patchNamesOf } from "./patch-names.js";
import type { EgTemplate } from "./read-template.js";
import { importNamedBy, typesOf } from "./signatures.js";

export function writePatch(template: EgTemplate): string {
  const { before, after, imports } = template;
  const names = patchNamesOf(template);
  const matchedPaths = new Set(packageUsesIn(before, template).values());
  const declarations = builtinDeclarations(template);
  const importLines: string[] = [];

  for (const [{ type }, name] of names.parameters) {
    declarations.push(`var ${name} expression of ${typeText(type, imports)}`);
  }
  for (const [spelling, name] of names.variables) declarations.push(`var ${name} identifier = fresh("${spelling}")`);
  for (const [path, name] of names.packages) {
    if (matchedPaths.has(path)) {
      declarations.push(`var ${name} identifier`);
      importLines.push(` import ${name} ${JSON.stringify(path)}`);
    } else {
      const alias = possibleNamesOf(path).includes(name) ? "" : `${name} `;
      importLines.push(`+import ${alias}${JSON.stringify(path)}`);
    }
  }

  const minus = prefixLines("-", minusText(before.expression, names));
  const plus = [...after.leadingStatements, after.expression].map((node) => prefixLines("+", plusText(node, names)));
  return `${["@@", ...declarations, "@@", ...importLines, minus, ...plus].join("\n")}\n`;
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

function builtinDeclarations({ before, after }: EgTemplate): string[] {
  const outer = [...before.mentions, ...after.mentions].filter(({ local, use }) => !local && use === "reads");
  const builtins = new Set(outer.map(({ node }) => node.text).filter((name) => PREDECLARED.has(name)));
  if (builtins.size === 0) return [];
  return [`var ${[...builtins].join(", ")} builtin`];
}

/** A type on one line, with packages named by their paths: `...io.Writer` becomes `[]"io".Writer`. */
function typeText(type: Node, imports: readonly ImportSpec[]): string {
  const text = respelt(type, (node) => {
    const spec = node.kind === "Name" ? importNamedBy(node, imports) : undefined;
    return spec && JSON.stringify(spec.path);
  });
  return text.replace(/^\.\.\./, "[]").replace(/\s*\n\s*/g, " ");
}

function prefixLines(marker: "-" | "+", code: string): string {
  return code.replace(/^/gm, marker);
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
