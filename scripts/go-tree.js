// Go's own source tree, which the corpus checks and the benchmark run on.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

function goRoot() {
  return execFileSync("go", ["env", "GOROOT"], { encoding: "utf8" }).trim();
}

/** A folder that is removed when the process ends. */
export function scratchFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "gopatch-")));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Makes `root` a GOROOT whose `src` is a copy that may be changed. Returns that `src`. */
export function copyGoRoot(root) {
  const original = goRoot();
  mkdirSync(root, { recursive: true });
  for (const name of readdirSync(original).filter((each) => each !== "src"))
    symlinkSync(join(original, name), join(root, name));
  cpSync(realpathSync(join(original, "src")), join(root, "src"), { recursive: true, dereference: true });
  return join(root, "src");
}

/** The Go files below a folder, relative to it, without those that are test data. */
export function goFiles(folder) {
  const entries = readdirSync(folder, { recursive: true });
  return entries.filter((path) => path.endsWith(".go") && !/(^|\/)(testdata|[._][^/]*)\//.test(path)).sort();
}
