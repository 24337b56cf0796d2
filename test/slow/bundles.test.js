// The built package, as other programs take it.
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { project, ROOT } from "../support.js";

/** A project that has the package installed. */
function user(files) {
  const sandbox = project(files);
  mkdirSync(sandbox.path("node_modules"));
  symlinkSync(ROOT, sandbox.path("node_modules/gopatch-ts"));
  return sandbox;
}

const PROGRAM = `
import { applyPatches, loadWasm, parsePatch } from "gopatch-ts";
export async function main(read) {
  await loadWasm(read);
  const patches = await parsePatch("@@\\nvar f identifier =~ \`^old\`\\n@@\\n-f()\\n+g(1+2)\\n");
  return applyPatches(patches, "package p\\n\\nvar v = oldF()\\n").text;
}`;
const RESULT = "package p\n\nvar v = g(1 + 2)\n";

test("it bundles for a browser, and runs without anything of Node's", async () => {
  const { path } = user({ "main.js": PROGRAM });
  const options = { entryPoints: [path("main.js")], bundle: true, write: false, logLevel: "silent" };
  const { outputFiles } = await build({ ...options, platform: "browser", format: "iife", globalName: "program" });
  const web = { TextEncoder, TextDecoder, URL, console, performance, window: {} };
  const main = runInNewContext(`${outputFiles[0].text}; program.main`, web);
  expect(await main((name) => readFileSync(join(ROOT, "dist", name)))).toBe(RESULT);
});

test("it loads with require once it is bundled", async () => {
  const { path, shell } = user({
    "main.js": PROGRAM,
    "run.cjs": `const read = (name) => require("fs").readFileSync(require.resolve("gopatch-ts/" + name));
      require("./bundle.cjs").main(read).then((text) => process.stdout.write(text));`,
  });
  const options = { entryPoints: [path("main.js")], bundle: true, outfile: path("bundle.cjs"), logLevel: "silent" };
  await build({ ...options, platform: "node", format: "cjs" });
  expect(shell("node run.cjs")).toMatchObject({ stdout: RESULT, stderr: "" });
});

test("a program that was written for 0.1.0 compiles, and prints what it did", () => {
  const { shell } = user({ "program.mts": readFileSync(join(ROOT, "test/fixtures/program-for-0.1.0.mts")) });
  const compiler = join(ROOT, "node_modules/typescript/bin/tsc");
  const { stdout, stderr } = shell(
    `node "${compiler}" --strict --module nodenext --target es2022 --lib es2022 --types node --typeRoots "${ROOT}/node_modules/@types" program.mts && node program.mjs`,
  );
  expect(stdout + stderr).toBe(readFileSync(join(ROOT, "test/fixtures/program-for-0.1.0.txt"), "utf8"));
});

test("gopatch-ts/node patches unsaved text, and reports a file that it can't read", () => {
  const { shell, read } = user({
    "a.go": "package p\n\nvar a = old\n",
    "main.mjs": `import { parsePatch } from "gopatch-ts";
      import { findFiles, Workspace } from "gopatch-ts/node";
      const { files: [file] } = await findFiles(["."]);
      const files = [{ ...file, content: Buffer.from("package p\\n\\nvar b = old\\n") }, { path: "b.go", real: "/absent/b.go" }];
      const results = await new Workspace().apply(await parsePatch("@@\\n@@\\n-old\\n+new\\n"), files);
      console.log(JSON.stringify(results));`,
  });
  expect(JSON.parse(shell("node main.mjs").stdout)).toMatchObject([
    { change: { after: "package p\n\nvar b = new\n" }, edits: [{ text: "new" }] },
    { diagnostics: [{ code: "file-system", file: "b.go" }] },
  ]);
  expect(read("a.go")).toBe("package p\n\nvar a = old\n");
});
