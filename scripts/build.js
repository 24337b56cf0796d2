// Builds dist/: the bundles, the files that they read, the type declarations, and the licences of all that is bundled.
import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bundle, ROOT, runTool } from "./bundle.js";

/** The folders of examples/ that `--use` offers. */
const SETS = ["migrations", "modernize", "simplify", "staticcheck"];

/** Packages that get a file of their own, which the command reads only when it needs them. */
const RARELY_USED = ["picomatch", "re2js"];

const apart = {
  name: "apart",
  setup(bundler) {
    bundler.onResolve({ filter: new RegExp(`^(${RARELY_USED.join("|")})$`) }, ({ path }) => ({
      path: `./${path}.cjs`,
      external: true,
    }));
  },
};

function licencesOf(files) {
  const packages = new Set(files.flatMap((file) => /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file)?.[1] ?? []));
  return [...packages].sort().map((name) => {
    const folder = join("node_modules", name);
    const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    return `${name}\n${"=".repeat(name.length)}\n\n${readFileSync(join(folder, licence), "utf8").trim()}\n`;
  });
}

process.chdir(ROOT);
rmSync("dist", { recursive: true, force: true });
const inputs = await Promise.all([
  bundle("esm", { index: "src/index.ts" }, "dist"),
  bundle("cjs", { gopatch: "src/cli/launcher.ts", command: "src/cli/main.ts" }, "dist", [apart]),
  bundle("cjs", Object.fromEntries(RARELY_USED.map((name) => [name, name])), "dist"),
]);
chmodSync("dist/gopatch.cjs", 0o755);
copyFileSync("src/workspace/checker/checker.go", "dist/checker.go");
for (const set of SETS) {
  cpSync(join("examples", set), join("dist/catalog", set), {
    recursive: true,
    filter: (file) => !file.endsWith(".txtar"),
  });
}
writeFileSync("dist/LICENSES.txt", licencesOf(inputs.flat()).join("\n\n"));
// A sample run, whose bytecode the launcher saves.
execFileSync(process.execPath, ["dist/gopatch.cjs", "-d", "--use", "S1012,S1028", "examples/demo"], {
  env: { ...process.env, GOPATCH_BUILDING_CACHE: "1" },
  stdio: "ignore",
});
if (!process.argv.includes("--no-types")) runTool("typescript/bin/tsc", "-p", "scripts/tsconfig.types.json");
