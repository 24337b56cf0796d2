import { spawnSync } from "node:child_process";
import { dirname, join, resolve } from "node:path";
import { FolderScope } from "../src/engine/file/folder-scope.ts";
import { GivenFile } from "../src/engine/file/given-file.ts";
import { WorkingFile } from "../src/engine/file/working-file.ts";
import { namesOf } from "../src/engine/imports/import-table.ts";
import { Scopes } from "../src/go/names/scopes.ts";
import { walk } from "../src/go/tree.ts";
import { Neighbours } from "../src/workspace/neighbours.ts";

/** Each name means to our resolver what it means to `go/types`. */
export function checkNames(corpus) {
  const expected = meaningsByGo(corpus);
  const neighbours = new Neighbours();
  const counts = { compared: 0, keysInDoubt: 0, unanswered: 0 };
  for (const { path, text } of corpus.files) {
    const source = { path: join(corpus.root, path), text };
    const file = new WorkingFile(new GivenFile(source), new FolderScope(), () =>
      neighbours.of(dirname(resolve(source.path)), []),
    );
    const fault = (node, detail) => corpus.fault("names", `${path}:${lineOf(node)}`, `${node.text} ${detail}`);
    const ours = meaningsIn(file, fault);
    const theirs = expected.get(source.path) ?? [];
    if (ours.length !== theirs.length) {
      corpus.fault("names", path, `we see ${ours.length} names, and Go ${theirs.length}`);
      continue;
    }
    for (const [index, { node, meaning, mayBeField }] of ours.entries()) {
      const isLocalOrImport = meaning !== "member" && meaning !== "outer" && !mayBeField;
      if (theirs[index] === "") counts.unanswered += isLocalOrImport ? 1 : 0;
      else if (mayBeField && theirs[index] === "member") counts.keysInDoubt++;
      else if (meaning === theirs[index]) counts.compared++;
      else fault(node, `means ${meaning} to us, and ${theirs[index]} to Go`);
    }
  }
  corpus.done("names", counts.compared, "names agree");
  console.log(`  ${counts.keysInDoubt} keys are fields that could not be told without types`);
  console.log(`  ${counts.unanswered} locals and imports got no answer from Go`);
}

/** By the file's absolute path. meanings.go describes the values. */
function meaningsByGo({ root, files, env, scratch }) {
  const program = join(scratch, "meanings");
  run("go", ["build", "-o", program, resolve("corpus/meanings.go")], {});
  const input = files.map(({ path }) => `${join(root, path)}\n`).join("");
  const lines = run(program, [], { input, env, cwd: root }).trimEnd().split("\n");
  return new Map(lines.map((line) => JSON.parse(line)).map(({ path, meanings }) => [path, meanings]));
}

function run(program, args, options) {
  const { status, stdout, stderr } = spawnSync(program, args, { ...options, encoding: "utf8", maxBuffer: 2 ** 29 });
  if (status !== 0) throw new Error(`${program} failed: ${stderr}`);
  return stdout;
}

function meaningsIn(file, fault) {
  const outer = file.outerScope();
  const imported = new Set(file.imports.imports.flatMap(namesOf));
  const meanings = [];
  for (const root of file.code.parse(file.code.declarations)) {
    const scopes = new Scopes(root, outer);
    const indices = new Map();
    walk(root, (node) => {
      if (node.kind === "Name") indices.set(node, meanings.length + indices.size);
    });
    for (const node of indices.keys()) {
      const mention = scopes.mentionOf(node);
      let meaning = imported.has(node.text) && node.parent.kind === "Selector" ? "import" : "outer";
      if (!mention) meaning = "member";
      else if (mention.local) meaning = String(indices.get(mention.local.declaration));
      meanings.push({ node, meaning, mayBeField: mention?.use === "may-read" });
    }
    for (const local of scopes.locals.byDeclaration.values()) {
      // Go refuses a variable that is only assigned to, so one of these must be a use that we take for an assignment.
      const uses = scopes.mentionsOf(local).filter(({ use }) => use !== "declares");
      const isOnlyAssigned = uses.length > 0 && uses.every(({ use }) => use === "writes");
      if (isOnlyAssigned && local.kind === "variable") fault(local.declaration, "seems unused");
    }
    for (const { declaration } of scopes.locals.duplicates) fault(declaration, "seems to be declared twice");
  }
  return meanings;
}

const lineOf = ({ source, start }) => source.slice(0, start).split("\n").length;
