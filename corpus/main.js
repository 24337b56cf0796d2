// Holds gopatch against a body of Go that it was not written for.
// Usage: npm run corpus -- [DIR] [--every N] [--patterns N] [--seed N] [--only CHECK]
import { cpSync, readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { copyGoRoot, goFiles, scratchFolder } from "../scripts/go-tree.js";
import { loadParser } from "../src/go/parser/tree-sitter.ts";
import "../src/workspace/wasm-files.ts";
import { checkDerivedPatterns } from "./derived.js";
import { checkInference } from "./infer/check.js";
import { checkMigrations } from "./migrations.js";
import { checkNames } from "./names.js";
import { checkTransformations } from "./transformations.js";
import { checkTrees } from "./trees.js";
import { checkVerify } from "./verify.js";
import { checkVet } from "./vet.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    every: { type: "string", default: "1" },
    patterns: { type: "string", default: "6000" },
    seed: { type: "string", default: "1" },
    only: { type: "string" },
  },
});

const scratch = scratchFolder();
const [given] = positionals;
const root = given ? join(scratch, "copy") : copyGoRoot(join(scratch, "go"));
if (given) cpSync(resolve(process.env.INIT_CWD ?? ".", given), root, { recursive: true });
const files = goFiles(root)
  .filter((path, index) => index % Number(values.every) === 0 && statSync(join(root, path)).isFile())
  .map((path) => ({ path, text: readFileSync(join(root, path), "utf8") }));

let faults = 0;
const corpus = {
  root,
  files,
  scratch,
  env: given ? process.env : { ...process.env, GOROOT: join(scratch, "go") },
  every: Number(values.every),
  patterns: Number(values.patterns),
  seed: Number(values.seed),
  fault(check, path, detail) {
    if (++faults <= 200) console.log(`FAULT ${check} ${path}: ${detail}`);
  },
  /** A check that had nothing to look at has shown nothing. */
  done(check, count, unit) {
    console.log(`${check}: ${count} ${unit}`);
    if (count === 0) this.fault(check, root, "nothing was checked");
  },
};

await loadParser();
const checks = {
  parse: checkTrees,
  names: checkNames,
  transformations: checkTransformations,
  derived: checkDerivedPatterns,
  vet: checkVet,
  verify: checkVerify,
  // Its patches are about the standard library.
  ...(!given && { migrations: checkMigrations, infer: checkInference }),
};
if (values.only && !checks[values.only]) throw new Error(`--only takes one of: ${Object.keys(checks).join(", ")}`);
for (const check of values.only ? [checks[values.only]] : Object.values(checks)) await check(corpus);
console.log(`${faults} faults`);
process.exitCode = faults > 0 ? 1 : 0;
