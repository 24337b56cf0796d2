import { spawnSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { commentSpans, endOfTrailingComments } from "../src/go/tokens.ts";
import { walk } from "../src/go/tree.ts";
import { applyPatches, parsePatch } from "../src/index.ts";
import { declarationsOf } from "./trees.js";

const rename = (from, to) => `@@\n@@\n-${from}\n+${to}\n`;
// A type can be only the first argument of make.
const SWAP = "@@\nvar f expression !~ `^make$`\nvar a, b expression\n@@\n-f(a, b)\n+f(b, a)\n";

/** `inverse` must restore every byte. Its names are equally long, since gofmt splits a long function for good. */
export const TRANSFORMATIONS = [
  { name: "rename", patch: rename("err", "e_r"), inverse: rename("e_r", "err"), keepsBehaviour: true },
  { name: "lengthen", patch: rename("ok", "wasItFound"), keepsBehaviour: true },
  { name: "swap", patch: SWAP, inverse: SWAP, isReversible: lacksCommentBeforeLastLine },
  {
    name: "wrap",
    patch: "@@\nvar a, b expression\n@@\n-a = b\n+{\n+  {\n+    a = b\n+  }\n+}\n",
    keepsBehaviour: true,
  },
  {
    name: "invert",
    patch:
      "@@\nvar c expression\nvar yes, no list\n@@\n-if c {\n-  yes\n-} else {\n-  no\n-}\n+if !c {\n+  no\n+} else {\n+  yes\n+}\n",
    keepsBehaviour: true,
  },
  { name: "insert", patch: "@@\nvar x, f expression\n@@\n-x.f(...)\n+x.f(ctx, ...)\n" },
  { name: "delete", patch: "@@\nvar f expression\n@@\n-defer f(...)\n", deletes: (node) => node.text === "defer" },
];

/** Each changed file is as clean to Go's gofmt as it was, and has its comments. */
export async function checkTransformations(corpus) {
  const unformatted = new Set(listedByGofmt(corpus, corpus.files));
  const files = corpus.files.filter((file) => !unformatted.has(file));
  for (const { name, patch, inverse, isReversible = () => true, deletes } of TRANSFORMATIONS) {
    const [patches, undo] = [await parsePatch(patch), inverse && (await parsePatch(inverse))];
    const changed = [];
    for (const { path, text } of files) {
      const result = applyPatches(patches, text);
      for (const { code, message, place } of result.diagnostics) {
        // What is deleted may well be the last use of a variable.
        const isExpected = deletes !== undefined && code === "unused-variable";
        if (!isExpected) corpus.fault(name, `${path}:${place?.line}`, message);
      }
      if (result.text === text) continue;
      changed.push({ path, text: result.text });
      const lost = missing(commentsOf(text, deletes), commentsOf(result.text));
      if (lost) corpus.fault(`${name} comments`, path, `lost ${lost}`);
      const added = missing(commentsOf(result.text), commentsOf(text));
      if (added) corpus.fault(`${name} comments`, path, `gained ${added}`);
      const restored = undo ? applyPatches(undo, result.text).text : text;
      if (restored !== text && isReversible(text))
        corpus.fault(`${name} inverse`, path, firstDifference(text, restored));
    }
    for (const { path } of listedByGofmt(corpus, changed))
      corpus.fault(`${name} gofmt`, path, "is no longer formatted");
    corpus.done(name, changed.length, "files changed");
  }
}

/** In `f(a, // about a` with `b)` on the next line, the comment follows `a` and pushes the bracket down for good. */
function lacksCommentBeforeLastLine(text) {
  let lacks = true;
  for (const declaration of declarationsOf(text)) {
    walk(declaration, ({ kind, children: [first, second, third], end }) => {
      if (kind === "Arguments" && second && !third && second.end === end - 1)
        lacks &&= !text.slice(first.end, second.start).includes("//");
    });
  }
  return lacks;
}

function listedByGofmt({ scratch }, files) {
  const folder = join(scratch, "gofmt");
  mkdirSync(folder);
  for (const [index, { text }] of files.entries()) writeFileSync(join(folder, `${index}.go`), text);
  const { stdout, stderr, error } = spawnSync("gofmt", ["-l", "."], {
    cwd: folder,
    encoding: "utf8",
    maxBuffer: 2 ** 30,
  });
  rmSync(folder, { recursive: true });
  if (error) throw error;
  return [...new Set((stdout + stderr).match(/^\d+(?=\.go)/gm))].map((index) => files[index]);
}

/** Without their indentation, and without those that go with the nodes that `deletes` names. */
function commentsOf(text, deletes) {
  const gone = [];
  for (const declaration of deletes ? declarationsOf(text) : []) {
    walk(declaration, (node) => {
      if (!deletes(node)) return;
      const above = /(?:^[ \t]*(?:\/\/.*|\/\*[\s\S]*?\*\/)\n)*[ \t]*$(?![\s\S])/m.exec(
        text.slice(Math.max(0, node.start - 3000), node.start),
      );
      gone.push({ start: node.start - above[0].length, end: endOfTrailingComments(text, node.end) });
    });
  }
  const kept = commentSpans(text).filter(({ start }) => !gone.some((span) => span.start <= start && start < span.end));
  return kept.map(({ start, end }) => text.slice(start, end).replace(/\s+/g, " "));
}

function missing(wanted, found) {
  const counts = new Map();
  for (const comment of found) counts.set(comment, (counts.get(comment) ?? 0) + 1);
  return wanted.find((comment) => counts.set(comment, (counts.get(comment) ?? 0) - 1).get(comment) < 0);
}

function firstDifference(before, after) {
  const [old, fresh] = [before.split("\n"), after.split("\n")];
  const index = old.findIndex((line, at) => line !== fresh[at]);
  return `line ${index + 1}: ${JSON.stringify(old[index])} became ${JSON.stringify(fresh[index])}`;
}
