// Runs the sets `modernize` and `staticcheck` beside `go fix` and staticcheck, on a copy of Go's tree. It needs Go 1.26.
// Usage: npm run peers -- [--use SET|NAME] [--list] [--apply] [FOLDER...]
//
//   --list    prints each site that only one side finds
//   --apply   also writes both sets, and checks that the code compiles, stays as it is in a second run, and passes tests
import { existsSync, mkdirSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { catalog } from "../../dist/index.js";
import { copyGoRoot } from "../../scripts/go-tree.js";
import { ROOT } from "../../scripts/loaders.js";
import { checkApplied } from "./applied.js";
import { compare } from "./compare.js";
import { ourSites } from "./ours.js";
import { goVersion, theirSites } from "./theirs.js";

const { values, positionals: folders } = parseArgs({
  allowPositionals: true,
  options: { use: { type: "string" }, list: { type: "boolean" }, apply: { type: "boolean" } },
});

// The peers take minutes, so the copy and what they have found in it are kept.
const kept = join(ROOT, ".cache/peers", goVersion());
mkdirSync(kept, { recursive: true });
const cache = realpathSync(kept);
const root = join(cache, "go/src");
if (!existsSync(root)) copyGoRoot(dirname(root));
process.env.GOROOT = dirname(root);
const tree = { cache, root, folders };

const isInFolders = ({ file }) => folders.length === 0 || folders.some((folder) => file.startsWith(`${folder}/`));
const wanted = values.use?.split(",");
for (const set of ["modernize", "staticcheck"]) {
  const isWanted = (...names) => !wanted || [set, ...names].some((name) => wanted.includes(name));
  const entries = catalog().filter((entry) => entry.set === set && isWanted(entry.name, entry.alias));
  if (entries.length === 0) continue;
  const checks = entries.map(({ name, alias }) => alias ?? name);
  const theirs = theirSites(set, tree).filter(
    (site) => isInFolders(site) && (checks.includes(site.check) || isWanted()),
  );
  print(set, compare(theirs, await ourSites(entries, tree)));
}
if (values.apply) await checkApplied(folders);

function print(set, checks) {
  const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
  const sum = (key) => checks.reduce((count, check) => count + check[key].length, 0);
  console.log("");
  row(set, "Both", "The peer alone", "gopatch alone");
  console.log("|---|--:|--:|--:|");
  for (const { check, both, theirs, ours } of checks) row(check, both.length, theirs.length, ours.length);
  row("All", sum("both"), sum("theirs"), sum("ours"));
  console.log(
    `\ngopatch finds ${((100 * sum("both")) / (sum("both") + sum("theirs"))).toFixed(1)}% of the peer's sites`,
  );
  if (!values.list) return;
  for (const { check, theirs, ours } of checks) {
    for (const { file, line } of theirs) console.log(`peer alone     ${check} ${file}:${line}`);
    for (const { file, line } of ours) console.log(`gopatch alone  ${check} ${file}:${line}`);
  }
}
