// Installs the package as a user would, from its tarball, and tries it. With --git, npm installs the repository's last
// commit instead, and with --pre-commit, pre-commit does.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { scratchFolder } from "./go-tree.js";
import { ROOT } from "./loaders.js";
import { runTrial, TRIALS, withEmptyCache } from "./trials.js";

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
  const output = run("sh", ["-c", line], {
    cwd: ROOT,
    env: { ...process.env, npm_config_prefix: prefix, npm_config_loglevel: "warn" },
  });
  const tarball = `${name}-${version}.tgz`;
  // pre-commit needs this: see .npmrc.
  assert.equal(output.split("\n")[0], tarball);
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
  assert.ok(!readdirSync(join(folder, "node_modules/gopatch-ts")).includes("playground"));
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

async function tryCommand() {
  const hasGo = spawnSync("go", ["version"]).status === 0;
  const scratch = scratchFolder();
  const env = withEmptyCache(join(scratch, "cache"));
  for (const trial of TRIALS) {
    if (trial.needsGo && !hasGo) console.error(`Skipping ${trial.name}: go is not on the PATH.`);
    else await runTrial(trial, join(folder, "node_modules/.bin/gopatch"), scratch, env);
  }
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
  for (const name of ["a.go", "c.go"]) write(name, "package p\n\nvar c = before\n");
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

function tryHooks() {
  const hooks = [{ id: "gopatch-check" }, { id: "gopatch" }];
  const rev = run("git", ["rev-parse", "HEAD"], { cwd: ROOT }).trim();
  write(".pre-commit-config.yaml", JSON.stringify({ repos: [{ repo: ROOT, rev, hooks }] }));
  for (const name of [".gopatch", "vendor"]) mkdirSync(join(folder, name));
  write(".gopatch/a.patch", "# Use after\n@@\n@@\n-before\n+after\n");
  for (const name of ["a.go", "vendor/a.go"]) write(name, "package p\n\nvar a = before\n");
  run("git", ["init", "--quiet"]);
  const env = { ...process.env, PRE_COMMIT_HOME: scratchFolder() };
  const runHooks = () => run("sh", ["-c", "git add --all && pre-commit run"], { env });

  assert.throws(runHooks, { stdout: /^a\.go:3:9: Use after\n\n.*Failed\n.*\n- files were modified/m });
  assert.equal(read("a.go"), "package p\n\nvar a = after\n");
  assert.equal(read("vendor/a.go"), "package p\n\nvar a = before\n");
  assert.match(runHooks(), /^.*Passed\n.*Passed\n$/);
}

if (process.argv.includes("--pre-commit")) {
  tryHooks();
} else {
  install(process.argv.includes("--git") ? `git+${pathToFileURL(ROOT)}` : installAsInReadme());
  await tryCommand();
  tryLibrary();
  tryNodeLibrary();
}
console.log("The installed package works.");
