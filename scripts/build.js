// Builds dist/: the bundles, the .wasm files, the type declarations, and the licences of all that is bundled.
import { createHash } from "node:crypto";
import { chmodSync, copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { bundle } from "./bundle.js";
import { licencesOf } from "./licences.js";
import { ROOT, runTool } from "./loaders.js";

/** Packages that get a file of their own, which the command reads only when it needs them. So does `--lsp`. */
const RARELY_USED = ["picomatch", "re2js"];

const apart = {
  name: "apart",
  setup(bundler) {
    bundler.onResolve({ filter: new RegExp(`^(${RARELY_USED.join("|")})$`) }, ({ path }) => ({
      path: `./${path}.cjs`,
      external: true,
    }));
    bundler.onResolve({ filter: /^\.\/lsp\.js$/ }, () => ({ path: "./lsp.cjs", external: true }));
  },
};

process.chdir(ROOT);
rmSync("dist", { recursive: true, force: true });
const inputs = await Promise.all([
  bundle("esm", { index: "src/index-in-node.ts", browser: "src/index.ts", node: "src/node.ts" }, "dist"),
  bundle("cjs", { command: "src/cli/main.ts", lsp: "src/cli/lsp.ts" }, "dist", { plugins: [apart] }),
  bundle("cjs", Object.fromEntries(RARELY_USED.map((name) => [name, name])), "dist", {
    minify: true,
    sourcemap: false,
  }),
]);
const hash = createHash("sha256").update(readFileSync("dist/command.cjs")).digest("hex").slice(0, 16);
await bundle("cjs", { gopatch: "src/cli/launcher.ts" }, "dist", { define: { COMMAND_HASH: `"${hash}"` }, banner: {} });
chmodSync("dist/gopatch.cjs", 0o755);
copyFileSync("editors/gopatch.tmLanguage.json", "dist/gopatch.tmLanguage.json");
writeFileSync("dist/LICENSES.txt", licencesOf(inputs.flat()).join("\n\n"));
if (!process.argv.includes("--no-types")) runTool("typescript/bin/tsc", "-p", "scripts/tsconfig.types.json");
