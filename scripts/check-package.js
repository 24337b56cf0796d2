// Installs the package as a user would, from its tarball (or with --git, from the repository's last commit), and tries it.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { scratchFolder } from "./go-tree.js";
import { ROOT } from "./loaders.js";

const folder = scratchFolder();
const run = (program, args, cwd = folder) =>
  execFileSync(program, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
const write = (name, text) => writeFileSync(join(folder, name), text);

function tarball() {
  run("npm", ["pack", "--silent", "--pack-destination", folder], ROOT);
  return `./${readdirSync(folder).find((name) => name.endsWith(".tgz"))}`;
}

write("package.json", '{ "type": "module", "private": true }');
run("npm", ["install", process.argv.includes("--git") ? `git+${pathToFileURL(ROOT)}` : tarball()]);
assert.deepEqual(
  readdirSync(join(folder, "node_modules")).filter((name) => !name.startsWith(".")),
  ["gopatch-ts"],
);

write("a.go", "package p\n\nvar a = foo(s[1:len(s)])\n");
write("b.go", "package p\n\nvar b = foo(2)\n");
run(join(folder, "node_modules/.bin/gopatch"), ["-j", "2", "-s", "-r", "foo(x) -> bar(x)", "a.go", "b.go"]);
assert.equal(readFileSync(join(folder, "a.go"), "utf8"), "package p\n\nvar a = bar(s[1:])\n");

write(
  "use.ts",
  `import { applyPatches, parsePatch, type Result } from "gopatch-ts";
const result: Result = applyPatches(await parsePatch("@@\\n@@\\n-a\\n+b\\n"), "package p\\n\\nvar v = a\\n");
// @ts-expect-error The types are real.
result.text satisfies number;
console.log(result.text);`,
);
run(process.execPath, [
  join(ROOT, "node_modules/typescript/bin/tsc"),
  "--strict",
  "--module",
  "nodenext",
  "--target",
  "es2022",
  "use.ts",
]);
assert.equal(run(process.execPath, ["use.js"]), "package p\n\nvar v = b\n\n");
console.log("The installed package works.");
