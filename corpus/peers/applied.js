// Writes both sets into a copy of Go's tree, without --verify, and has Go judge the result.
import { spawnSync } from "node:child_process";
import { dirname, join } from "node:path";
import { copyGoRoot, scratchFolder } from "../../scripts/go-tree.js";
import { ROOT } from "../../scripts/loaders.js";

/** Their tests are quick, and need no network. */
const TESTED =
  /^(archive|bufio|bytes|compress|container|database|encoding|go|hash|html|image|index|log|math|mime|regexp|sort|strconv|strings|text|unicode)\b/;
const MIN_TESTED = 30;

export async function checkApplied(folders) {
  const root = copyGoRoot(join(scratchFolder(), "go"));
  const options = { cwd: root, env: { ...process.env, GOROOT: dirname(root) }, encoding: "utf8", maxBuffer: 2 ** 28 };
  const go = (...args) => spawnSync("go", args, options);
  const packages = folders.length > 0 ? folders.map((folder) => `./${folder}/...`) : ["./..."];
  const paths = go("list", "-f", "{{.Dir}}", ...packages).stdout.split("\n");
  const tops = [...new Set(paths.filter(Boolean).map((path) => path.slice(root.length + 1).split("/")[0]))];
  const gopatch = (...args) => {
    const sets = [
      "--use",
      "modernize,staticcheck",
      ...(folders.length > 0 ? folders : tops.filter((top) => top !== "vendor")),
    ];
    return spawnSync(process.execPath, [join(ROOT, "dist/gopatch.cjs"), ...args, ...sets], options);
  };
  const changedFiles = () => gopatch("-l").stdout.split("\n").filter(Boolean);
  const expect = (isMet, what, detail) => {
    console.log(`${what}: ${isMet ? "yes" : `NO\n${detail}`}`);
    if (!isMet) process.exitCode = 1;
  };

  const changed = changedFiles();
  const written = gopatch();
  expect(
    written.status === 0 && changed.length > 0,
    `\n${changed.length} files changed without an error`,
    written.stderr,
  );
  const compiled = go("list", "-export", "-test", ...packages);
  expect(compiled.status === 0, "all compiles, with its tests", compiled.stderr);
  const again = changedFiles();
  expect(again.length === 0, "a second run changes nothing", again.join("\n"));

  const tested = [...new Set(changed.map(dirname))].filter((folder) => TESTED.test(folder));
  const passing = (output) => new Set(output.match(/(?<=^ok\s+)\S+/gm));
  const after = go("test", "-short", "-vet=off", ...tested).stdout;
  const passed = passing(after);
  // Only those that do not pass now need to be tried as they were.
  const others = tested.filter((name) => !passed.has(name));
  const before =
    others.length > 0 ? spawnSync("go", ["test", "-short", "-vet=off", ...others], { encoding: "utf8" }).stdout : "";
  const isAsBefore = passing(before).size === 0 && passed.size >= MIN_TESTED;
  expect(isAsBefore, `the tests of ${passed.size} changed packages pass, and none fails that passed`, after);
}
