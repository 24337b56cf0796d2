// The modules of src/ that are no TypeScript. The bundler and the tests both load them through this file.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { withStackPointerExported } from "./stack-pointer.js";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** The WebAssembly that the library runs, by the name of its file. */
export const WASM = {
  "web-tree-sitter.wasm": join(ROOT, "node_modules/web-tree-sitter/web-tree-sitter.wasm"),
  "tree-sitter-go.wasm": join(ROOT, "node_modules/tree-sitter-go/tree-sitter-go.wasm"),
  "gofmt.wasm": join(ROOT, "node_modules/@wasm-fmt/gofmt/gofmt.wasm"),
};

export function readWasm(name) {
  const bytes = readFileSync(WASM[name]);
  return name === "gofmt.wasm" ? withStackPointerExported(bytes) : bytes;
}

/** The modules of each embedded.d.ts: the files of a folder whose paths fit a pattern. */
const EMBEDDED = {
  "embedded:catalog": {
    folder: "examples",
    paths: /^(?:migrations|modernize|optional-migrations|simplify|staticcheck|without-go)\/.*\.patch$/,
  },
  "embedded:catalog-cases": {
    folder: "examples",
    paths: /^(?:migrations|modernize|optional-migrations|simplify|staticcheck)\/.*\.txtar$/,
  },
  "embedded:checker": { folder: "src/workspace/checker", paths: /(?<!_test)\.go$/ },
};

export function runTool(script, ...args) {
  return execFileSync(process.execPath, [join(ROOT, "node_modules", script), ...args], { encoding: "utf8" });
}

export function compileGrammar(path) {
  return runTool("nearley/bin/nearleyc.js", path);
}

/** Returns the code of the module, and the files that went into it. */
export function embeddedModule(name) {
  const { folder, paths } = EMBEDDED[name];
  const all = readdirSync(join(ROOT, folder), { recursive: true }).map((path) => path.replaceAll("\\", "/"));
  const taken = all.filter((path) => paths.test(path)).sort();
  const files = taken.map((path) => join(ROOT, folder, path));
  const texts = Object.fromEntries(taken.map((path, index) => [path, readFileSync(files[index], "utf8")]));
  return { code: `export default ${JSON.stringify(texts)};`, files };
}
