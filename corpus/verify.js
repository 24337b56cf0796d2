// Rough patches with `tidy` and `verify`. Go's compiler judges here, and not `go/types`, on which verifying rests.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parsePatch } from "../src/index.ts";
import { Workspace } from "../src/node.ts";
import { compileErrors, inEnvironmentOf, packageFolders } from "./compiler.js";
import { seededRandom } from "./random.js";

const DRAFTS = "bench/drafts";
/** For each draft, how many of the matches that were taken back are put back. */
const SAMPLE = 6;

/** What stays compiles, with its tests. What was taken back does not. */
export function checkVerify(corpus) {
  return inEnvironmentOf(corpus, () => checkDrafts(corpus));
}

async function checkDrafts(corpus) {
  const folders = foldersOf(corpus);
  const files = folders.flatMap((folder) => {
    const names = readdirSync(folder).filter((name) => name.endsWith(".go"));
    return names.map((name) => ({ path: join(folder, name), real: join(folder, name) }));
  });
  const totals = { stayed: 0, putBack: 0 };
  for (const name of readdirSync(DRAFTS)) {
    const patches = await parsePatch(readFileSync(join(DRAFTS, name), "utf8"), { file: name });
    const results = await apply(patches, files, { verify: true });
    for (const { severity, file, message } of results.flatMap(({ diagnostics }) => diagnostics)) {
      if (severity === "error") corpus.fault("verify", file, message);
    }
    const errors = compileErrors(corpus, results, folders);
    if (errors) corpus.fault("verify", name, errors);

    const stayed = results.filter(({ isUnverified }) => !isUnverified).flatMap(({ matches }) => matches).length;
    const takenBack = results.flatMap((result) => result.takenBack);
    const random = seededRandom(corpus.seed);
    const sample = new Set(Array.from({ length: Math.min(SAMPLE, takenBack.length) }, () => random.pick(takenBack)));
    for (const match of sample) await checkFailsIfPutBack(corpus, patches, results, match);
    console.log(
      `  ${name}: ${stayed} matches stayed, ${takenBack.length} were taken back, ${sample.size} were put back`,
    );
    totals.stayed += stayed;
    totals.putBack += sample.size;
  }
  corpus.done("verify", totals.stayed, `matches stayed in ${folders.length} packages`);
  corpus.done("verify", totals.putBack, "matches were put back");
}

async function checkFailsIfPutBack(corpus, patches, results, match) {
  const keyOf = ({ path, start }) => `${path} ${start.offset}`;
  const folder = dirname(match.path);
  const neighbours = results.filter(({ file }) => dirname(file.path) === folder);
  const wanted = new Set([match, ...neighbours.flatMap(({ matches }) => matches)].map(keyOf));
  const files = neighbours.map(({ file }) => file);
  const withMatch = await apply(patches, files, { accept: (each) => wanted.has(keyOf(each)) });
  if (!compileErrors(corpus, withMatch, [folder]))
    corpus.fault("verify", `${match.path}:${match.start.line}`, "it compiles");
}

async function apply(patches, files, options) {
  const workspace = new Workspace({ tidy: true, ...options });
  try {
    return await workspace.apply(patches, files);
  } finally {
    await workspace.close();
  }
}

/** To change a package that `testing` imports would have everything compiled again, so those are left out. */
function foldersOf(corpus) {
  const basic = new Set(packageFolders(corpus, "-deps", "testing"));
  const all = packageFolders(corpus, "./...").filter((folder) => !basic.has(folder));
  return all.filter((_, index) => index % corpus.every === 0);
}
