import { isInStatementHeader } from "../src/go/parentheses.ts";
import {
  fieldNameOf,
  holdsFields,
  holdsStatements,
  isBracketed,
  isExpression,
  isList,
  separatorOf,
  walk,
} from "../src/go/tree.ts";
import { applyPatches, findMatches, parsePatch } from "../src/index.ts";
import { applyEdits } from "../src/text/derived-text.ts";
import { seededRandom } from "./random.js";
import { declarationsOf } from "./trees.js";

const PER_FILE = 4;
const MAX_SIZE = 3000;
/** Expressions that are none outside the place that they stand in. */
const BOUND = /^(?:KeyValue|Variadic|Dots|TypeGuard)$/;

/** Turns code of the corpus into patterns. Each must match where it came from, and, as both sides of a patch, change nothing. */
export async function checkDerivedPatterns(corpus) {
  const random = seededRandom(corpus.seed);
  const files = corpus.files.filter(({ text }) => text.length < 100_000 && /^(?:func|var|type|const) /m.test(text));
  let count = 0;
  for (let round = 0; count < corpus.patterns && round < corpus.patterns && files.length > 0; round++) {
    const { path, text } = random.pick(files);
    const origins = originsIn(text, random);
    for (let nth = 0; nth < PER_FILE; nth++) {
      const origin = random.pick(random.pick(origins));
      const patch = origin && patchFrom(origin, text, random);
      if (!patch) continue;
      count++;
      const problem = await problemWith(patch, origin, text).catch((error) => error.message);
      if (problem) corpus.fault("derived", path, `${problem}\n${patch(" ")}`);
    }
  }
  corpus.done("derived", count, "patterns");
}

async function problemWith(patch, [first], text) {
  const { matches, diagnostics } = findMatches(await parsePatch(patch(" ")), text);
  const offset = Buffer.byteLength(text.slice(0, first.start));
  if (!matches.some(({ start }) => start.offset === offset))
    return `no match at offset ${offset} ${diagnostics[0]?.message ?? ""}`;
  return applyPatches(await parsePatch(patch("-", "+")), text).text === text
    ? undefined
    : "equal sides changed the file";
}

/** The expressions, the runs of statements and the declarations of a file. */
function originsIn(text, random) {
  const declarations = declarationsOf(text);
  const [expressions, statements] = [[], []];
  for (const declaration of declarations) {
    walk(declaration, (node) => {
      const isLoose =
        BOUND.test(node.kind) || (node.kind === "Composite" && !node.children[0]) || fieldNameOf(node) === "signature";
      const isConstraint =
        node.text === "~" || (node.text === "|" && node.parent.kind === "Field") || node.children[0]?.kind === "Dots";
      if (isExpression(node) && node.children.length > 0 && !isLoose && !isConstraint) expressions.push([node]);
      // Braces around a whole pattern are not part of it.
      if (node.parent && holdsStatements(node.parent) && node.kind !== "Block") {
        statements.push(node.parent.children.slice(node.slot, node.slot + 1 + random.below(3)));
      }
    });
  }
  return [expressions, statements, declarations.map((node) => [node])];
}

/** Returns a function that writes the pattern once with each marker. */
function patchFrom(origin, text, random) {
  const span = { start: origin[0].start, end: origin.at(-1).end };
  if (span.end - span.start > MAX_SIZE) return undefined;
  const edits = [];
  const declared = [];
  const metavariable = (node, kind) => {
    declared.push(`var hole${declared.length} ${kind}\n`);
    edits.push({ start: node.start, end: node.end, text: `hole${declared.length - 1}` });
  };
  const visit = (node, isRoot) => {
    if (!isRoot && node.kind === "Name" && random.chance(0.2)) return metavariable(node, "identifier");
    const isReplaceable =
      isExpression(node) && !["signature", "tag"].includes(fieldNameOf(node)) && node.kind !== "TypeGuard";
    // In a header, a literal of a named type would need parentheses.
    const isLiteralType = node.parent?.kind === "Composite" && isInStatementHeader(node);
    if (!isRoot && isReplaceable && !isLiteralType && random.chance(0.15)) return metavariable(node, "expression");
    const children = node.children.filter(Boolean);
    if (isList(node) && children.length > 0 && mayElide(node) && random.chance(0.3)) {
      const from = random.below(children.length);
      const elided = children.splice(from, 1 + random.below(children.length - from));
      edits.push({
        start: elided[0].start,
        end: elided.at(-1).end,
        text: separatorOf(node.kind) === ";" ? "\n...\n" : "...",
      });
    }
    for (const child of children) visit(child, isRoot && node.kind === "ExpressionStatement");
  };
  for (const node of origin) visit(node, true);
  const code = applyEdits(text, edits, span).text.replace(/^\s*;|;\s*$/gm, "");
  // In a patch these lines are comments or syntax, also inside a raw string.
  if (/^\s*(?:#|\(?\|\)?\s*$)/m.test(code)) return undefined;
  const side = (marker) => `${code.replace(/^/gm, marker)}\n`;
  return (...markers) => `@@\n${declared.join("")}@@\n${markers.map(side).join("")}`;
}

/** For a parameter's name, or a bare result, the dots would read as Go's own. */
function mayElide(list) {
  if (list.kind === "Names")
    return (
      list.parent.kind === "ValueEntry" || !holdsFields(list.parent.parent) || list.parent.parent.kind === "Fields"
    );
  return (list.kind !== "Entries" && list.kind !== "Results") || isBracketed(list);
}
