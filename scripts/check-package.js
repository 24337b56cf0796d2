// Installs the package as a user would, from its tarball (or with --git, from the repository's last commit), and tries it.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { scratchFolder } from "./go-tree.js";
import { ROOT } from "./loaders.js";

const folder = scratchFolder();
const run = (program, args, options = {}) =>
  execFileSync(program, args, { cwd: folder, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"], ...options });
const write = (name, text) => writeFileSync(join(folder, name), text);
const read = (name) => readFileSync(join(folder, name), "utf8");

/** Runs the README's own line that packs and installs, with a scratch folder for `-g`. Returns the tarball. */
function installAsInReadme() {
  const { name, version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const [line] = /^npm pack .*/m.exec(readFileSync(join(ROOT, "README.md"), "utf8"));
  const prefix = join(folder, "global");
  run("sh", ["-c", line], {
    cwd: ROOT,
    env: { ...process.env, npm_config_prefix: prefix, npm_config_loglevel: "warn" },
  });
  const tarball = `${name}-${version}.tgz`;
  copyFileSync(join(ROOT, tarball), join(folder, tarball));
  rmSync(join(ROOT, tarball));
  assert.equal(run(join(prefix, "bin/gopatch"), ["--version"]), `gopatch ${version}\n`);
  return `./${tarball}`;
}

function install(source) {
  write("package.json", '{ "type": "module", "private": true }');
  run("npm", ["install", source]);
  const installed = readdirSync(join(folder, "node_modules")).filter((name) => !name.startsWith("."));
  assert.deepEqual(installed, ["gopatch-ts"]);
}

/** Checks a program against the installed types, and runs it. Returns what it prints. */
function runTypeScript(code, ...flags) {
  write("use.ts", code);
  const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
  run(process.execPath, [tsc, "--strict", "--module", "nodenext", "--target", "es2022", ...flags, "use.ts"], {
    stdio: "inherit",
  });
  return run(process.execPath, ["use.js"]);
}

function tryCommand() {
  write("a.go", "package p\n\nvar a = foo(s[1:len(s)])\n");
  write("b.go", "package p\n\nvar b = foo(2)\n");
  run(join(folder, "node_modules/.bin/gopatch"), ["-j", "2", "-s", "-r", "foo(x) -> bar(x)", "a.go", "b.go"]);
  assert.equal(read("a.go"), "package p\n\nvar a = bar(s[1:])\n");
}

function tryLibrary() {
  const output = runTypeScript(`
    import { applyPatches, parsePatch, type Result } from "gopatch-ts";
    const result: Result = applyPatches(await parsePatch("@@\\n@@\\n-a\\n+b\\n"), "package p\\n\\nvar v = a\\n");
    // @ts-expect-error The types are real.
    result.text satisfies number;
    console.log(result.text);`);
  assert.equal(output, "package p\n\nvar v = b\n\n");
}

function tryNodeLibrary() {
  write("c.go", "package p\n\nvar c = before\n");
  const code = `
    import { parsePatch } from "gopatch-ts";
    import { type FileResult, findFiles, Workspace, writeChange } from "gopatch-ts/node";
    const { files } = await findFiles(["."], { exclude: ["[ab].go"] });
    const workspace = new Workspace();
    const results: FileResult[] = await workspace.apply(await parsePatch("@@\\n@@\\n-before\\n+after\\n"), files);
    await workspace.close();
    for (const result of results) {
      writeChange(result);
      // @ts-expect-error The types are real.
      result.file.path satisfies number;
      console.log(result.file.path);
    }`;
  assert.equal(runTypeScript(code, "--typeRoots", join(ROOT, "node_modules/@types"), "--types", "node"), "c.go\n");
  assert.equal(read("c.go"), "package p\n\nvar c = after\n");
}

install(process.argv.includes("--git") ? `git+${pathToFileURL(ROOT)}` : installAsInReadme());
tryCommand();
tryLibrary();
tryNodeLibrary();
console.log("The installed package works.");
