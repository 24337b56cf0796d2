import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { announceMissing, project, ROOT } from "../support.js";

const pages = [...readdirSync(ROOT), ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)].filter((path) =>
  path.endsWith(".md"),
);
const textOf = (page) => readFileSync(join(ROOT, page), "utf8");
const blocksOf = (page) =>
  [...textOf(page).matchAll(/^```(\w*)(?: file=(\S+))?\n([\s\S]*?)^```$/gm)].map(([, language, file, code]) => ({
    language,
    file,
    code,
  }));

/** What tells that an example needs a program. */
const NEEDS = {
  go: /^go |-t |--verify |(?:^|\\n)var .* (?:of|is|means|const|visible)\b/m,
  git: /^git |--infer HEAD/m,
  parallel: /^parallel /m,
};
const missing = Object.keys(NEEDS).filter((program) => !announceMissing(program, "some examples of the docs"));
const canRun = (code) => !missing.some((program) => NEEDS[program].test(code));

/** Commands that build or install this clone. They would pull dist/ from under the tests, so .ci/run runs them. */
const isForTheClone = (code) => code.startsWith("npm ");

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
      // A terminal shows both streams.
      if (canRun(command)) expect(shell(`exec 2>&1; ${command}`)).toMatchObject({ status: 0, stdout: output });
    }
  },
  sh(code, { shell }) {
    if (!canRun(code) || isForTheClone(code)) return;
    const { status, stderr } = shell(code);
    expect(code.includes("--check") ? [0, 2] : [0], stderr).toContain(status);
  },
  yaml: (code, sandbox) => RUNNERS.sh(code.replace(/^- run: /gm, ""), sandbox),
  js(code, { path, shell }) {
    if (!canRun(code)) return;
    mkdirSync(path("node_modules"), { recursive: true });
    if (!existsSync(path("node_modules/gopatch-ts"))) symlinkSync(ROOT, path("node_modules/gopatch-ts"));
    writeFileSync(path("example.mjs"), code);
    expect(shell("node example.mjs", { env: { FORCE_COLOR: "0" } }).stdout).toBe(
      [...code.matchAll(/; \/\/ (.*\n)/g)].map(([, line]) => line).join(""),
    );
  },
};

/** For the recipes with git: a branch that has changed one file, and another file that is staged. */
function makeHistory({ shell }) {
  const commit = "git add -A; git -c user.name=test -c user.email=test@example.com commit -qm change";
  const script = `git init -qb main; ${commit}; git switch -qc topic; echo >> main.go; ${commit}`;
  expect(shell(`${script}; echo >> cache/cache.go; git add -A`).status).toBe(0);
}

test.each(pages.filter((page) => blocksOf(page).some(({ language }) => language !== "text")))(
  "the examples of %s",
  (page) => {
    const sandbox = project();
    cpSync(join(ROOT, "examples/demo"), sandbox.root, { recursive: true });
    if (!missing.includes("git")) makeHistory(sandbox);
    let patch;
    for (const [index, { language, file, code }] of blocksOf(page).entries()) {
      if (language === "patch") patch = code;
      if (file) mkdirSync(dirname(sandbox.path(file)), { recursive: true });
      if (file || language === "patch") writeFileSync(sandbox.path(file ?? "fix.patch"), code);
      if (language === "patch" && !file) expect(blocksOf(page)[index + 1].language).toBe("diff");
      else if (!file && language !== "text") RUNNERS[language](code, sandbox, patch);
    }
  },
);

test("an example that a page shows is equal to its file", () => {
  const shown = pages.flatMap(blocksOf).filter(({ file }) => file?.startsWith("examples/"));
  expect(shown).not.toEqual([]);
  for (const { file, code } of shown) expect(code, file).toBe(textOf(file));
});

test("the cookbook has every recipe", () => {
  const recipes = readdirSync(join(ROOT, "examples/recipes")).filter((name) => name.endsWith(".patch"));
  expect(recipes.filter((name) => !textOf("docs/cookbook.md").includes(`examples/recipes/${name}`))).toEqual([]);
});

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

test("every npm script that a page names exists", () => {
  const { scripts } = JSON.parse(textOf("package.json"));
  const named = pages.flatMap((page) => textOf(page).match(/(?<=npm run )[\w:]+/g) ?? []);
  expect(Object.keys(scripts)).toEqual(expect.arrayContaining(named));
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
        .map((line) =>
          line
            .replace(/^#+ /, "")
            .toLowerCase()
            .replace(/[^\w -]/g, "")
            .replaceAll(" ", "-"),
        );
    return !existsSync(join(ROOT, target)) || (anchor !== "" && !headings().includes(anchor));
  };
  expect(links.filter(isBroken).map(([link]) => link)).toEqual([]);
});
