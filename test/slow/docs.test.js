import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { announceMissing, hasGo, project, ROOT } from "../support.js";

const pages = [
  "README.md",
  ...readdirSync(join(ROOT, "docs")).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
];
const textOf = (page) => readFileSync(join(ROOT, page), "utf8");
const blocksOf = (page) =>
  [...textOf(page).matchAll(/^```(\w*)(?: file=(\S+))?\n([\s\S]*?)^```$/gm)].map(([, language, file, code]) => ({
    language,
    file,
    code,
  }));

const has = { go: hasGo, parallel: announceMissing("parallel", "the recipe for GNU parallel") };
announceMissing("go", "the examples that need Go");
const canRun = (code) =>
  (has.go || !/^go |-t |^var .* of /m.test(code)) && (has.parallel || !code.startsWith("parallel"));

const sideOf = (diff, dropped) => diff.replace(new RegExp(`^\\${dropped}.*\n`, "gm"), "").replace(/^./gm, "");

/** How each kind of block is run. `patch` is the last patch of the page. */
const RUNNERS = {
  diff(code, { path, run }, patch) {
    if (!canRun(patch)) return;
    writeFileSync(path("example.patch"), patch);
    expect(run("-p example.patch -", { input: sideOf(code, "+") })).toMatchObject({
      stdout: sideOf(code, "-"),
      stderr: "",
    });
  },
  console(code, { shell }) {
    for (const [, command, output] of code.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
      if (canRun(command)) expect(shell(command)).toMatchObject({ status: 0, stdout: output });
    }
  },
  sh(code, { shell }) {
    // CI builds, packs and installs the package before it gets here.
    if (code.startsWith("npm ci"))
      return expect(textOf(".ci/run")).toMatch(/^npm ci$[\s\S]*^npm run demo$[\s\S]*check-package[\s\S]*npm test$/m);
    const { status, stderr } = canRun(code) ? shell(code) : { status: 0 };
    return expect(status === 2 && code.includes("--check") ? 0 : status, stderr).toBe(0);
  },
  yaml: (code, sandbox) => RUNNERS.sh(code.replace(/^- run: /gm, ""), sandbox),
  js(code, { path, shell }) {
    mkdirSync(path("node_modules"));
    symlinkSync(ROOT, path("node_modules/gopatch-ts"));
    writeFileSync(path("example.mjs"), code);
    expect(shell("node example.mjs", { env: { FORCE_COLOR: "0" } }).stdout).toBe(
      [...code.matchAll(/; \/\/ (.*\n)/g)].map(([, line]) => line).join(""),
    );
  },
};

test.each(pages.filter((page) => blocksOf(page).some(({ language }) => language !== "text")))(
  "the examples of %s",
  (page) => {
    const sandbox = project();
    cpSync(join(ROOT, "examples/demo"), sandbox.root, { recursive: true });
    const commit = "git add -A; git -c user.name=test -c user.email=test@example.com commit -qm change";
    expect(
      sandbox.shell(
        `git init -qb main; ${commit}; git switch -qc topic; echo >> main.go; ${commit}; echo >> cache/cache.go; git add -A`,
      ).status,
    ).toBe(0);
    let patch;
    for (const [index, { language, file, code }] of blocksOf(page).entries()) {
      if (language === "patch") patch = code;
      if (file || language === "patch") writeFileSync(sandbox.path(file ?? "fix.patch"), code);
      if (language === "patch" && !file) expect(blocksOf(page)[index + 1].language).toBe("diff");
      else if (!file && language !== "text") RUNNERS[language](code, sandbox, patch);
    }
  },
);

test("the generated pages are up to date", () => {
  expect(spawnSync(process.execPath, [join(ROOT, "scripts/docs.js"), "--check"], { encoding: "utf8" })).toMatchObject({
    status: 0,
    stderr: "",
  });
});

test("the command-line page has every option", () => {
  const options = project()
    .run("--help")
    .stdout.match(/--[a-z-]+/g);
  expect(options.filter((option) => !textOf("docs/command-line.md").includes(option))).toEqual([]);
});

test.each(pages)("the links of %s lead somewhere", (page) => {
  const links = [
    ...textOf(page)
      .replace(/```[\s\S]*?```|`[^`\n]*`/g, "")
      .matchAll(/(?<!\\)\]\((?!https:)([^)#]*)#?([^)]*)\)/g),
  ];
  const isBroken = ([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    const headings = () =>
      textOf(target)
        .match(/^#+ .*/gm)
        .map((line) => line.replace(/^#+ /, "").toLowerCase().replaceAll(" ", "-"));
    return !existsSync(join(ROOT, target)) || (anchor !== "" && !headings().includes(anchor));
  };
  expect(links.filter(isBroken).map(([link]) => link)).toEqual([]);
});
