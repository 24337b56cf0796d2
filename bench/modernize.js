// Typed patches on a large part of Go's tree: `--use modernize` beside `go fix`; ten patches, and `--verify`, beside one.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { goFiles } from "../scripts/go-tree.js";
import { ROOT } from "../scripts/loaders.js";
import { once, report, target } from "./measure.js";

const FOLDERS = ["archive", "database", "encoding", "go", "text"];
const PACKAGES = FOLDERS.map((folder) => `./${folder}/...`);

/** The type of `x`, and a call with its replacement. */
const TYPED = [
  ["string", "len(x) == 0", 'x == ""'],
  ["string", "len(x) != 0", 'x != ""'],
  ["*bytes.Buffer", "x.Truncate(0)", "x.Reset()"],
  ["bytes.Buffer", "string(x.Bytes())", "x.String()"],
  ["string", 'fmt.Sprintf("%s", x)', "x"],
  ["error", 'fmt.Sprintf("%v", x)', "x.Error()"],
  ["int", 'fmt.Sprintf("%d", x)', "fmt.Sprint(x)"],
  ["reflect.Value", "x.Type().Kind()", "x.Kind()"],
  ["time.Time", "x.Sub(time.Now())", "time.Until(x)"],
  ["*testing.T", "x.FailNow()", "x.Fatal()"],
].map(([type, minus, plus]) => `@@\nvar x expression of ${type}\n@@\n-${minus}\n+${plus}\n`);

/** About a thousand matches. The first four rules are wrong for most of theirs. */
const ROUGH = [
  'x == "" -> x == nil',
  'len(x) == 0 -> x == ""',
  'len(x) != 0 -> x != ""',
  'len(x) > 0 -> x != ""',
  "x == 0 -> 0 == x",
].flatMap((rule) => ["-r", rule]);

/** `against` is the path of another build's gopatch.cjs. */
export function benchModernize({ tree, scratch, timed, against }) {
  // A cache of its own has no results of an earlier `go fix`.
  const env = { ...process.env, GOROOT: dirname(tree), GOCACHE: join(scratch, "go-cache") };
  const common = { cwd: tree, env, count: (diff) => new Set(diff.match(/^\+\+\+ .*\.go\b/gm)).size };
  const gopatch = (name, args, program = join(ROOT, "dist/gopatch.cjs")) => ({
    ...common,
    name,
    argv: [process.execPath, resolve(program), "-d", ...args, ...PACKAGES],
  });
  const goFix = (name) => ({ ...common, name, argv: ["go", "fix", "-diff", ...PACKAGES], statuses: [0, 1] });
  const patches = (name, count) => {
    const path = join(scratch, `typed-${count}.patch`);
    writeFileSync(path, TYPED.slice(0, count).join("\n"));
    return gopatch(name, ["-p", path]);
  };

  execFileSync("go", ["list", "-export", "-deps", "-test", ...PACKAGES], { cwd: tree, env, stdio: "ignore" });
  const modernize = ["--use", "modernize"];
  const others = against ? [gopatch("the other gopatch", modernize, against)] : [];
  const [ours, other] = timed([gopatch("gopatch -d", modernize), ...others]);
  // Before Go 1.26, `go fix` is another tool.
  const hasFix = execFileSync("go", ["help", "fix"], { encoding: "utf8" }).includes("-diff");
  const fixes = hasFix ? [once(goFix("go fix, first run"), scratch), ...timed([goFix("go fix, cached")])] : [];

  report(`modernize, ${linesIn(tree).toLocaleString("en")} lines`, [ours, other, ...fixes].filter(Boolean));
  if (other) target("a quarter of the other gopatch", ours.seconds <= other.seconds / 4);
  if (hasFix) target("half of go fix's first run", ours.seconds <= fixes[0].seconds / 2);
  // The memory is that of the larger of the two processes.
  target("both processes under 1.5 GB", 2 * ours.megabytes < 1536);

  const verify = { ...gopatch("--verify", ["--verify", ...ROUGH]), statuses: [3] };
  const [one, ten, verified] = timed([patches("one patch", 1), patches("ten patches", 10), verify]);
  report("typed patches", [one, ten, verified]);
  target("ten at most 1.5x one", ten.seconds <= 1.5 * one.seconds);

  const argv = verify.argv.flatMap((argument) => (argument === "-d" ? ["--report", "json"] : argument));
  const count = (report, warnings) => [
    report.split("\n").length - 1,
    warnings.match(/: warning: taken back: /g).length,
  ];
  const [stayed, takenBack] = once({ ...verify, argv, count }, scratch).files;
  console.log(`  --verify kept ${stayed} matches and took back ${takenBack}`);
  target("--verify at most 3x one patch", verified.seconds <= 3 * one.seconds);
  target("both processes under 1.5 GB", 2 * verified.megabytes < 1536);
}

function linesIn(tree) {
  const files = FOLDERS.flatMap((folder) => goFiles(join(tree, folder)).map((path) => join(tree, folder, path)));
  return files.reduce((lines, path) => lines + readFileSync(path, "utf8").split("\n").length - 1, 0);
}
