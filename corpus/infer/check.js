// Applies a patch to the corpus, infers from three of the changed files, and applies the result to all the others.
import { mkdirSync, writeFileSync } from "node:fs";
import { applyPatches, inferPatch, parsePatch } from "../../src/index.ts";
import { seededRandom } from "../random.js";
import { withUnrelatedEdits } from "./noise.js";
import { originals } from "./originals.js";
import { sitesBetween } from "./sites.js";

const EXAMPLES = 3;
const MIXED = 4;
const UNRELATED_EDITS_PER_FILE = 2;
const TARGET = { patches: 40, reached: 0.8, wrong: 0.02 };
const FOLDER = ".cache/inferred";

export async function checkInference(corpus) {
  const random = seededRandom(corpus.seed);
  const files = corpus.files.filter(({ path, text }) => text.length < 200_000 && !/(^|\/)vendor\//.test(path));
  // Most bundled patches find nothing in Go's tree, which a part of it shows sooner.
  const sample = files.filter((_, index) => index % Math.ceil(8 / corpus.every) === 0);
  const trials = (await originals(files, random))
    .filter(({ group, patches }) => group === "derived" || changedBy(patches, sample).size > 0)
    .map((original) => ({ ...original, changed: changedBy(original.patches, files) }))
    .filter(({ changed }) => changed.size >= 2 * EXAMPLES)
    .map((trial) => ({ ...trial, examples: shuffled([...trial.changed.keys()], random).slice(0, EXAMPLES) }));
  for (const group of new Set(trials.map(({ group }) => group))) {
    corpus.done("infer", trials.filter((trial) => trial.group === group).length, `patches from the ${group}`);
  }

  const order = shuffled(trials, random);
  const mixtures = order.flatMap((_, index) =>
    index % MIXED === 0 ? [mixture(order.slice(index, index + MIXED), files)] : [],
  );
  const noisy = (text) => withUnrelatedEdits(text, UNRELATED_EDITS_PER_FILE, random);
  const modes = [
    ["alone", trials, (text) => text],
    ["mixed", mixtures, (text) => text],
    ["alone, with unrelated edits", trials, noisy],
    ["mixed, with unrelated edits", mixtures, noisy],
  ];
  mkdirSync(FOLDER, { recursive: true });
  for (const [mode, modeTrials, edit] of modes) {
    const results = [];
    for (const trial of modeTrials) results.push(await resultOf(trial, edit, files));
    writeFileSync(`${FOLDER}/${mode.replace(/\W+/g, "-")}.patch`, results.map(({ listing }) => listing).join("\n"));
    report(corpus, mode, results, trials.length);
  }
}

/** The new text of each file that changes. */
function changedBy(patches, files) {
  const results = applyPatches(patches, files, { gofmt: "off", neighbours: () => [] });
  return new Map(
    files.flatMap((file, index) => (results[index].text === file.text ? [] : [[file, results[index].text]])),
  );
}

function mixture(trials, files) {
  const touched = files.filter((file) => trials.some(({ changed }) => changed.has(file)));
  return {
    name: trials.map(({ name }) => name).join(", "),
    changed: changedBy(
      trials.flatMap(({ patches }) => patches),
      touched,
    ),
    examples: [...new Set(trials.flatMap(({ examples }) => examples))],
  };
}

async function resultOf({ name, changed, examples }, edit, files) {
  const afterOf = (file) => changed.get(file) ?? file.text;
  const { patch } = await inferPatch(
    examples.map((file) => ({ path: file.path, before: file.text, after: edit(afterOf(file)) })),
  );
  const rest = files.filter((file) => !examples.includes(file));
  const ours = patch === "" ? new Map() : changedBy(await parsePatch(patch), rest);

  const result = { sites: 0, reached: 0, wrong: 0 };
  for (const file of rest.filter((each) => changed.has(each) || ours.has(each))) {
    const wanted = new Set(sitesBetween(file.text, afterOf(file)));
    const made = sitesBetween(file.text, ours.get(file) ?? file.text);
    result.sites += wanted.size;
    result.reached += made.filter((site) => wanted.has(site)).length;
    result.wrong += made.filter((site) => !wanted.has(site)).length;
  }
  const listing = `# ${name}: ${result.reached} of ${result.sites} sites, ${result.wrong} wrong\n\n${patch}`;
  return { ...result, listing };
}

function report(corpus, mode, results, patchCount) {
  const total = (key) => results.reduce((sum, result) => sum + result[key], 0);
  const percent = (share) => `${(100 * share).toFixed(1)}%`;
  const reached = total("reached") / total("sites");
  const wrong = total("wrong") / (total("reached") + total("wrong"));
  const mean = results.reduce((sum, each) => sum + each.reached / each.sites, 0) / results.length;
  const figures = `${percent(reached)} reached (${percent(mean)} in the mean trial), ${percent(wrong)} of ours wrong`;
  corpus.done("infer", total("sites"), `sites, ${mode}: ${figures}`);
  // A part of the tree has too few of some patches' sites, and too few files to pick from.
  if (
    corpus.every > 1
      ? reached < TARGET.reached / 2
      : patchCount < TARGET.patches || reached < TARGET.reached || wrong > TARGET.wrong
  ) {
    corpus.fault("infer", mode, `${patchCount} patches; ${figures}. The inferred ones are in ${FOLDER}`);
  }
}

function shuffled(items, random) {
  const left = [...items];
  return items.map(() => left.splice(random.below(left.length), 1)[0]);
}
