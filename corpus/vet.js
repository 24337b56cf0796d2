import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { applyPatches, parsePatch } from "../src/index.ts";
import { seededRandom } from "./random.js";
import { TRANSFORMATIONS } from "./transformations.js";

const SAMPLE = 12;

/** After the patches that keep behaviour, packages that passed `go vet` still do. */
export async function checkVet(corpus) {
  const patches = await parsePatch(
    TRANSFORMATIONS.flatMap(({ patch, keepsBehaviour }) => (keepsBehaviour ? patch : [])).join(""),
  );
  const vet = (folder) =>
    spawnSync("go", ["vet", "."], { cwd: join(corpus.root, folder), env: corpus.env, encoding: "utf8" });
  const random = seededRandom(corpus.seed);
  const folders = [...new Set(corpus.files.map(({ path }) => dirname(path)))].filter(
    (folder) => !/(^|\/)(cmd|vendor)(\/|$)/.test(folder),
  );
  let checked = 0;
  while (checked < SAMPLE && folders.length > 0) {
    const [folder] = folders.splice(random.below(folders.length), 1);
    const paths = readdirSync(join(corpus.root, folder)).flatMap((name) =>
      name.endsWith(".go") ? join(corpus.root, folder, name) : [],
    );
    const sources = paths.map((path) => ({ path, text: readFileSync(path, "utf8") }));
    const results = applyPatches(patches, sources);
    // Renaming a parameter, or a field of C's, is no longer harmless where assembly or cgo refers to it.
    const isForeign =
      readdirSync(join(corpus.root, folder)).some((name) => /\.[sc]$/.test(name)) ||
      sources.some(({ text }) => text.includes('import "C"'));
    if (isForeign || results.every(({ text }, index) => text === sources[index].text) || vet(folder).status !== 0)
      continue;

    for (const [index, { path }] of sources.entries()) writeFileSync(path, results[index].text);
    const { status, stderr } = vet(folder);
    if (status !== 0) corpus.fault("vet", folder, stderr.split("\n").slice(0, 3).join(" "));
    for (const { path, text } of sources) writeFileSync(path, text);
    checked++;
  }
  corpus.done("vet", checked, "packages");
}
