// Bundles code that imports src/, and puts the .wasm files where it looks for them.
import { execFileSync } from "node:child_process";
import { copyFileSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

const WASM = [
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

/** Returns the paths of all that went into the bundle. */
export async function bundle(entryPoints, outdir) {
  rmSync(join(ROOT, outdir), { recursive: true, force: true });
  const { metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints,
    outdir,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    metafile: true,
    plugins: [nearley],
    // Some dependencies are CommonJS.
    banner: {
      js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
    },
  });
  const wasm = WASM.map((file) => `node_modules/${file}`);
  for (const file of wasm) copyFileSync(join(ROOT, file), join(ROOT, outdir, basename(file)));
  return [...Object.keys(metafile.inputs), ...wasm];
}
