// Each script of --completions, in its shell.
import { describe, expect, test } from "vitest";
import { announceMissing, project } from "../support.js";

/** The arguments as they are typed before Tab, and as they are after it. */
const LINES = [
  ["--req", "--require-match"],
  ["-d --hel", "-d --help"],
  ["--report sa", "--report sarif"],
  ["--report=sa", "--report=sarif"],
  ["--completions z", "--completions zsh"],
  ["--use moder", "--use modernize"],
  ["--use=moder", "--use=modernize"],
  ["--use simplify,range-i", "--use simplify,range-int"],
  ["--import-sections standard,loc", "--import-sections standard,localmodule"],
  ["-p fi", "-p fix.patch"],
  ["--patch=fi", "--patch=fix.patch"],
  ["-d ma", "-d main.go"],
  ["-p fix.patch cache/", "-p fix.patch cache/a b.go"],
  // Neither takes a file.
  ["--jobs ma", "--jobs ma"],
  ["--color ma", "--color ma"],
];
const FILES = { "fix.patch": "", "main.go": "", "cache/a b.go": "" };

/** Types each line and a Tab into a shell on a terminal, where `gopatch` then only notes its arguments. */
function typedInto(program, setUp) {
  const { shell, read } = project(FILES);
  const lines = LINES.map(([typed]) => `gopatch ${typed}\t`);
  const input = [setUp, 'gopatch() { echo "$*" >> .lines; }', ...lines, "exit", ""].join("\n");
  shell(`script -qec '${program}' /dev/null`, { input, env: { TERM: "dumb", INPUTRC: "/dev/null", HISTFILE: "" } });
  return read(".lines");
}

/** Fish can be asked what it offers for the last word. */
function askedOfFish() {
  const { shell, root } = project(FILES);
  const questions = LINES.map(([typed]) => `echo (complete -C 'gopatch ${typed}' | string split -f1 \\t)`);
  const SCRIPT = ["gopatch --completions fish | source", ...questions].join("\n");
  const offers = shell('fish --no-config -c "$SCRIPT"', { env: { SCRIPT, HOME: root } }).stdout.split("\n");
  return LINES.map(([typed], index) => `${typed.replace(/\S+$/, (word) => offers[index] || word)}\n`).join("");
}

const COMPLETED = LINES.map(([, completed]) => `${completed}\n`).join("");

describe.runIf(announceMissing("script", "the completions of bash and zsh"))("on a terminal", () => {
  test("bash completes", () => {
    expect(typedInto("bash --norc", 'eval "$(gopatch --completions bash)"')).toBe(COMPLETED);
  });

  test.runIf(announceMissing("zsh", "its completions")).each([
    ["sourced", "autoload compinit; compinit -u -D; source <(gopatch --completions zsh)"],
    ["in fpath", "mkdir z; gopatch --completions zsh > z/_gopatch; fpath+=($PWD/z); autoload compinit; compinit -u -D"],
  ])("zsh completes with the script %s", (_, setUp) => {
    expect(typedInto("zsh -f", setUp)).toBe(COMPLETED);
  });
});

test.runIf(announceMissing("fish", "its completions"))("fish completes", () => {
  expect(askedOfFish()).toBe(COMPLETED);
});

test.each(["bash", "zsh", "fish"])("the script for %s has every option of --help", (shell) => {
  const { run } = project();
  const script = run(`--completions ${shell}`).stdout.replaceAll(" -l ", " --");
  const options = run("--help").stdout.match(/--[a-z-]+/g);
  expect(options.filter((option) => !script.includes(option))).toEqual([]);
});
