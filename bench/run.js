// Times whole processes on a copy of Go's own source tree.
// Usage: npm run bench -- [--runs N] [--against GOPATCH.cjs] [rare common dense migration small scale large lists types modernize infer editor]
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { copyGoRoot, goFiles, scratchFolder } from "../scripts/go-tree.js";
import { ROOT } from "../scripts/loaders.js";
import { benchEditor } from "./editor.js";
import { benchInfer } from "./infer.js";
import { LONG_LISTS } from "./long-lists.js";
import { measure, once, report, target } from "./measure.js";
import { benchModernize } from "./modernize.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: "string", default: "5" }, against: { type: "string" } },
});
const scratch = scratchFolder();
const sections = positionals.length > 0 ? positionals : ["rare", "common", "dense", "migration", "small", "scale"];
const needsTree = sections.some((name) => name !== "lists" && name !== "editor");
const tree = needsTree ? copyGoRoot(join(scratch, "go")) : undefined;
const timed = (commands, runs = Number(values.runs)) => measure(commands, runs, scratch);
const distinct = (pattern) => (text) => new Set(text.match(pattern)).size;

const gopatch = (name, args, cwd = tree) => ({
  name,
  argv: [process.execPath, join(ROOT, "dist/gopatch.cjs"), ...args],
  cwd,
  count: args.includes("-d") ? distinct(/^\+\+\+ .*\.go$/gm) : undefined,
});
const workload = (name) => ["-p", join(ROOT, "bench", `${name}.patch`)];

function astGrep(...args) {
  const folder = join(ROOT, ".cache/bench");
  const program = join(folder, "node_modules/.bin/ast-grep");
  if (!existsSync(program)) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, "package.json"), '{ "private": true }');
    execFileSync("npm", ["install", "@ast-grep/cli@0.51"], { cwd: folder, stdio: "ignore" });
  }
  const argv = [program, "run", ...args, "-l", "go", "--globs", "!testdata", "--globs", "!vendor"];
  return { name: "ast-grep", argv, cwd: tree, count: distinct(/^[\w./-]+\.go(?=$|:)/gm) };
}

function gofmt(rule) {
  const files = goFiles(tree).filter((path) => !/(^|\/)vendor\//.test(path));
  return { name: "gofmt -r", argv: ["gofmt", "-l", "-r", rule, ...files], cwd: tree, count: distinct(/^.*\.go$/gm) };
}

const errorf = () =>
  astGrep("-p", "func _() { fmt.Errorf($$$A) }", "--selector", "call_expression", "-r", "xerrors.Errorf($$$A)");

function race(name, times, ...peers) {
  const ours = gopatch("gopatch -d", ["-d", ...workload(name), "./..."]);
  const others = values.against
    ? [{ ...ours, name: "the other gopatch", argv: ours.argv.with(1, resolve(values.against)) }]
    : [];
  const floor = { name: "floor: read the files", argv: [process.execPath, join(ROOT, "bench/floor.js")], cwd: tree };
  const results = timed([ours, ...peers, ...others, floor]);
  report(name, results);
  target(`${times}x ast-grep`, results[1].seconds >= times * results[0].seconds);
}

const SECTIONS = {
  infer: () => benchInfer({ tree, scratch, timed }),
  editor: () => benchEditor(scratch),
  rare: () =>
    race(
      "rare",
      16,
      astGrep("-p", "time.Now().Sub($T)", "-r", "time.Since($T)"),
      gofmt("time.Now().Sub(t) -> time.Since(t)"),
    ),
  common: () => race("common", 6, errorf(), gofmt("fmt.Errorf -> xerrors.Errorf")),
  dense: () => race("dense", 5, { ...astGrep("-p", "if $E != nil { $$$B }"), name: "ast-grep (search only)" }),
  migration: () => race("migration", 2.5, { ...errorf(), name: "ast-grep (common)" }),

  small() {
    writeFileSync(join(scratch, "small.go"), 'package p\n\nfunc f() error {\n\treturn fmt.Errorf("%d", 1)\n}\n');
    const idle = { name: "node -e 0", argv: [process.execPath, "-e", "0"] };
    const results = timed([gopatch("gopatch -d", ["-d", ...workload("common"), "small.go"], scratch), idle], 21);
    report("one small file", results);
    target("at most 120 ms over node", results[0].seconds - results[1].seconds <= 0.12);
  },

  scale() {
    const copies = join(scratch, "copies");
    for (let copy = 0; copy < 10; copy++) cpSync(tree, join(copies, `copy${copy}`), { recursive: true });
    for (const name of ["rare", "common", "dense", "migration"]) {
      const args = ["-d", ...workload(name), "./..."];
      const [one, ten] = timed(
        [gopatch("one copy", args), gopatch("ten copies", args, copies)],
        Math.min(3, Number(values.runs)),
      );
      report(`ten copies, ${name}`, [one, ten]);
      target("at most 10x, under 300 MB", ten.seconds <= 10 * one.seconds && ten.megabytes < 300);
    }
    rmSync(copies, { recursive: true });
  },

  /** One file with a match on every line. */
  large() {
    const shapes = {
      "many declarations": (count) =>
        Array.from({ length: count }, (_, n) => `var v${n} = fmt.Errorf("error number %d", ${n})\n`).join(""),
      "one function": (count) =>
        `func f() {\n${Array.from({ length: count }, (_, n) => `\tuse(fmt.Errorf("the error number %d", ${n}))\n`).join("")}}\n`,
    };
    const modes = [
      [],
      ["-d"],
      ["-l"],
      ["--print-only"],
      ...["text", "json", "sarif", "github"].map((form) => ["--report", form]),
    ];
    for (const [shape, body] of Object.entries(shapes)) {
      for (const mode of modes) {
        const commands = [1, 10].map((size) => {
          const text = `package p\n\n${body(size * 21_000)}`;
          return {
            ...gopatch(`${size} MB`, [...mode, ...workload("common"), "large.go"], scratch),
            before: () => writeFileSync(join(scratch, "large.go"), text),
          };
        });
        const results = commands.map((command) => once(command, scratch));
        report(`${shape}, ${mode.join(" ") || "writing"}`, results);
        if (shape === "one function") target("under 800 MB", results[1].megabytes < 800);
      }
    }
  },

  /** One long list at each size. Status 1 is that of a patch which has reached a limit. */
  lists() {
    const sizes = [500, 1000, 2000, 4000, 8000];
    const row = (name, cells) => console.log(`  ${name.padEnd(28)}${cells.map((cell) => cell.padStart(14)).join("")}`);
    console.log("\nlong lists");
    row("elements", sizes.map(String));
    for (const [name, [patch, makeFile]] of Object.entries(LONG_LISTS)) {
      writeFileSync(join(scratch, "list.patch"), patch);
      const commands = sizes.map((size) => {
        writeFileSync(join(scratch, `list${size}.go`), makeFile(size));
        return { ...gopatch(name, ["-d", "-p", "list.patch", `list${size}.go`], scratch), statuses: [0, 1] };
      });
      const results = timed(commands);
      row(
        name,
        results.map(({ seconds, status }) => `${status === 0 ? "" : "limit "}${seconds.toFixed(2)} s`),
      );
      if (name.startsWith("repeat")) target("under 2 s at 2,000", results[sizes.indexOf(2000)].seconds < 2);
    }
  },

  modernize: () => benchModernize({ tree, scratch, timed, against: values.against }),

  /** Both print the whole of what they change, so the files that they name are compared. */
  types() {
    const eg = ["golang-eg", "eg"].find((name) => !spawnSync(name, ["-help"]).error);
    const packages = [
      "archive/tar",
      "encoding/json",
      "encoding/xml",
      "go/doc",
      "net/http",
      "net/mail",
      "text/template",
    ];
    const env = { ...process.env, GOROOT: join(scratch, "go") };
    const files = packages.flatMap((folder) =>
      readdirSync(join(tree, folder)).flatMap((name) => (name.endsWith(".go") ? join(folder, name) : [])),
    );
    for (const name of readdirSync(join(ROOT, "bench/templates"))) {
      const template = join(ROOT, "bench/templates", name);
      const peer = {
        name: "eg",
        argv: [eg, "-t", template, ...packages],
        cwd: tree,
        env,
        count: (_, errors) => distinct(/^=== \S+/gm)(errors),
      };
      report(
        `template ${name}`,
        timed([{ ...gopatch("gopatch -d -t", ["-d", "-t", template, ...files]), env }, ...(eg ? [peer] : [])], 3),
      );
    }
  },
};

console.log(
  `${cpus().length} x ${cpus()[0].model}, Node ${process.version}, ${execFileSync("go", ["env", "GOVERSION"], { encoding: "utf8" }).trim()}`,
);
for (const name of sections) {
  if (!SECTIONS[name]) throw new Error(`no section ${name}; there are: ${Object.keys(SECTIONS).join(", ")}`);
  await SECTIONS[name]();
}
