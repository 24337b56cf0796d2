// Builds dist/: the bundles, the files that they read, the type declarations, and the licences of all that is bundled.
import { chmodSync, copyFileSync, cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bundle, ROOT, runTool } from "./bundle.js";

/** The folders of examples/ that `--use` offers. */
const SETS = ["migrations", "modernize", "simplify", "staticcheck"];

function licencesOf(files) {
  const packages = new Set(files.flatMap((file) => /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file)?.[1] ?? []));
  return [...packages].sort().map((name) => {
    const folder = join("node_modules", name);
    const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    return `${name}\n${"=".repeat(name.length)}\n\n${readFileSync(join(folder, licence), "utf8").trim()}\n`;
  });
}

process.chdir(ROOT);
const inputs = await bundle(
  { gopatch: "src/cli/main.ts", index: "src/index.ts", worker: "src/cli/work/worker.ts" },
  "dist",
);
chmodSync("dist/gopatch.js", 0o755);
copyFileSync("src/cli/types/checker.go", "dist/checker.go");
for (const set of SETS) {
  cpSync(join("examples", set), join("dist/catalog", set), {
    recursive: true,
    filter: (file) => !file.endsWith(".txtar"),
  });
}
writeFileSync("dist/LICENSES.txt", licencesOf(inputs).join("\n\n"));
if (!process.argv.includes("--no-types")) runTool("typescript/bin/tsc", "-p", "scripts/tsconfig.types.json");
