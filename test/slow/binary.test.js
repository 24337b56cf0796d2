// The single binary, away from dist/ and with no Node on the PATH. GOPATCH_TEST_BINARY names a folder that has one.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { runTrial, TRIALS, withEmptyCache } from "../../scripts/trials.js";
import { announceMissing, ROOT } from "../support.js";

const EXTENSION = process.platform === "win32" ? ".exe" : "";
const hasGo = announceMissing("go", "the types of the binary");
const root = mkdtempSync(join(tmpdir(), "gopatch-test-"));
const folder = join(root, "a folder");
const binary = join(folder, `gopatch${EXTENSION}`);
const env = withEmptyCache(join(root, "cache"));

/** Go may share a folder with Node, and then gets a link. */
function pathWithoutNode() {
  const has = (program) => (place) => existsSync(join(place, program + EXTENSION));
  const places = process.env.PATH.split(delimiter);
  const others = places.filter((place) => !has("node")(place));
  const placeOfGo = places.find(has("go"));
  if (!placeOfGo || others.includes(placeOfGo)) return others;
  mkdirSync(join(root, "bin"));
  symlinkSync(join(placeOfGo, "go"), join(root, "bin/go"));
  return [join(root, "bin"), ...others];
}

beforeAll(() => {
  if (process.env.GOPATCH_TEST_BINARY) cpSync(process.env.GOPATCH_TEST_BINARY, folder, { recursive: true });
  else execFileSync(process.execPath, [join(ROOT, "scripts/binary.js"), folder], { stdio: "pipe" });
  env.PATH = pathWithoutNode().join(delimiter);
  expect(spawnSync("node", ["--version"], { env }).error?.code).toBe("ENOENT");
}, 120_000);

afterAll(() => rmSync(root, { recursive: true }));

test.each(TRIALS.filter(({ needsGo }) => hasGo || !needsGo))("it runs $name", (trial) =>
  runTrial(trial, binary, root, env),
);

test("options that Node has too are its own, and it warns of nothing", () => {
  const { status, stdout, stderr } = spawnSync(binary, ["--version"], { env, encoding: "utf8" });
  expect([status, stdout, stderr]).toEqual([0, expect.stringMatching(/^gopatch \d/), ""]);
});

test("the licences of all that is in it lie beside it", () => {
  const headings = readFileSync(join(folder, "LICENSES.txt"), "utf8").match(/^.+(?=\n=+$)/gm);
  expect(headings).toEqual(expect.arrayContaining(["gopatch", "tree-sitter-go", "commander", "Node.js"]));
});
