import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));
export const COMMAND = join(ROOT, "dist/gopatch.cjs");

export const FOO_TO_BAR = "# Use bar\n@ tobar @\nvar x expression\n@@\n-foo(x)\n+bar(x)\n";
export const source = (body) => `package p\n\nfunc f() {\n\t${body}\n}\n`;

const isInstalled = (program) => spawnSync(program, [program === "go" ? "version" : "--version"]).status === 0;

export const hasGo = isInstalled("go");

/** Returns whether a program is there. If not, says what is skipped, or fails where CI allows no skip. */
export function announceMissing(program, what) {
  if (isInstalled(program)) return true;
  if (process.env.GOPATCH_TEST_SKIPS_NOTHING) throw new Error(`${program} is not on the PATH, for ${what}`);
  process.stderr.write(`Skipping ${what}: ${program} is not on the PATH.\n`);
  return false;
}

/** A scratch folder with these files, and `p.patch` unless it is among them. It goes when the test ends. */
export function project(files = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "gopatch-test-")));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const path = (name) => join(root, name);
  for (const [name, content] of Object.entries({ "p.patch": FOO_TO_BAR, ...files })) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  }
  const spawn = (program, args, { env, ...options } = {}) =>
    spawnSync(program, args, {
      cwd: root,
      encoding: "utf8",
      maxBuffer: 2 ** 30,
      env: { ...process.env, ...env },
      ...options,
    });
  return {
    root,
    path,
    read: (name) => readFileSync(path(name), "utf8"),
    list: (folder = ".") => readdirSync(path(folder)).sort(),
    /** `args` is an array, or a string that blanks divide. */
    run: (args, options) =>
      spawn(process.execPath, [COMMAND, ...(Array.isArray(args) ? args : args.split(" "))], options),
    /** A shell script, in which `gopatch` is the command. */
    shell(script, options) {
      const bin = mkdtempSync(join(tmpdir(), "gopatch-bin-"));
      onTestFinished(() => rmSync(bin, { recursive: true }));
      writeFileSync(join(bin, "gopatch"), `#!/bin/sh\nexec "${process.execPath}" "${COMMAND}" "$@"\n`, { mode: 0o755 });
      return spawn("bash", ["-e", "-o", "pipefail", "-c", script], {
        ...options,
        env: { PATH: `${bin}:${process.env.PATH}`, ...options?.env },
      });
    },
    /** The environment that runs `code` in every thread before the command, with `fs` open to changes. */
    preloading(code) {
      writeFileSync(
        path(".preload.cjs"),
        `const fs = require("node:fs");\n${code}\nrequire("node:module").syncBuiltinESMExports();`,
      );
      return { env: { NODE_OPTIONS: `--require ${path(".preload.cjs")}` } };
    },
  };
}
