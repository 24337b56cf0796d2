// Bundles code that imports src/, and puts the .wasm files where it looks for them.
import { execFileSync } from "node:child_process";
import { copyFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

export const WASM = [
  "web-tree-sitter/web-tree-sitter.wasm",
  "tree-sitter-go/tree-sitter-go.wasm",
  "@wasm-fmt/gofmt/gofmt.wasm",
];

export function runTool(script, ...args) {
  return execFileSync(process.execPath, [join(ROOT, "node_modules", script), ...args], { encoding: "utf8" });
}

const nearley = {
  name: "nearley",
  setup(bundler) {
    bundler.onLoad({ filter: /\.ne$/ }, ({ path }) => ({ contents: runTool("nearley/bin/nearleyc.js", path) }));
  },
};

const FORMATS = {
  // Some dependencies are CommonJS.
  esm: {
    splitting: true,
    banner: {
      js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
    },
  },
  // For the command: Node starts one small CommonJS file sooner than any module.
  cjs: {
    outExtension: { ".js": ".cjs" },
    minify: true,
    supported: { "dynamic-import": false },
    alias: { "web-tree-sitter": join(ROOT, "node_modules/web-tree-sitter/web-tree-sitter.cjs") },
    define: { "import.meta.url": "bundleUrl" },
    banner: { js: '"use strict"; const bundleUrl = require("node:url").pathToFileURL(__filename).href;' },
  },
};

/** Returns the paths of all that went into the bundle. */
export async function bundle(format, entryPoints, outdir, plugins = []) {
  const options = {
    absWorkingDir: ROOT,
    entryPoints,
    outdir,
    format,
    bundle: true,
    platform: "node",
    target: "node20",
    metafile: true,
  };
  const { metafile } = await build({ ...options, ...FORMATS[format], plugins: [nearley, ...plugins] });
  const wasm = WASM.map((file) => `node_modules/${file}`);
  for (const file of wasm) copyFileSync(join(ROOT, file), join(ROOT, outdir, basename(file)));
  return [...Object.keys(metafile.inputs), ...wasm];
}
