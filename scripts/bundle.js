// Bundles code that imports src/, and puts the .wasm files where it looks for them.
import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import { compileGrammar, embeddedModule, ROOT, readWasm, WASM } from "./loaders.js";

const loaders = {
  name: "loaders",
  setup(bundler) {
    bundler.onLoad({ filter: /\.ne$/ }, ({ path }) => ({ contents: compileGrammar(path) }));
    bundler.onResolve({ filter: /^embedded:/ }, ({ path }) => ({ path, namespace: "embedded" }));
    bundler.onLoad({ filter: /./, namespace: "embedded" }, ({ path }) => ({ contents: embeddedModule(path).code }));
  },
};

const FORMATS = {
  // For the library. It is built as for a browser, so that no dependency brings Node in; only our own code for Node
  // imports `node:`. Without the global `process`, tree-sitter does not look for Node at run time either.
  esm: { splitting: true, platform: "browser", external: ["node:*"], define: { process: "undefined" } },
  // For the command: Node starts one CommonJS file sooner than any module. Names stay, for stack traces.
  cjs: {
    platform: "node",
    outExtension: { ".js": ".cjs" },
    minifyWhitespace: true,
    minifySyntax: true,
    sourcemap: true,
    sourcesContent: false,
    supported: { "dynamic-import": false },
    alias: { "web-tree-sitter": join(ROOT, "node_modules/web-tree-sitter/web-tree-sitter.cjs") },
    define: { "import.meta.url": "bundleUrl" },
    banner: { js: '"use strict"; const bundleUrl = require("node:url").pathToFileURL(__filename).href;' },
  },
};

/** `more` are options for esbuild. Returns the paths of all that went into the bundle. */
export async function bundle(format, entryPoints, outdir, { plugins = [], ...more } = {}) {
  const options = { absWorkingDir: ROOT, entryPoints, outdir, format, bundle: true, target: "node20", metafile: true };
  const { metafile } = await build({ ...options, ...FORMATS[format], ...more, plugins: [loaders, ...plugins] });
  for (const name of Object.keys(WASM)) writeFileSync(resolve(ROOT, outdir, name), readWasm(name));
  return [...Object.keys(metafile.inputs), ...Object.values(WASM)];
}
