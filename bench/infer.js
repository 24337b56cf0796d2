// `--infer` on 200 files of Go's tree that the workloads have changed: some thousand edits of about a hundred kinds.
import { execFileSync } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../scripts/loaders.js";
import { report, target } from "./measure.js";

const FILES = 200;

export function benchInfer({ tree, scratch, timed }) {
  const command = [join(ROOT, "dist/gopatch.cjs")];
  const patches = ["common", "dense", "migration"].flatMap((name) => ["-p", join(ROOT, "bench", `${name}.patch`)]);
  const gopatch = (cwd, ...args) =>
    execFileSync(process.execPath, [...command, ...patches, ...args], {
      cwd,
      encoding: "utf8",
      stdio: ["ignore", "pipe", "ignore"],
    });

  const changed = gopatch(tree, "-l", "./...").trim().split("\n");
  const folder = join(scratch, "infer");
  for (let nth = 0; nth < FILES; nth++) {
    const path = changed[Math.floor((nth * changed.length) / FILES)];
    for (const side of ["old", "new"]) cpSync(join(tree, path), join(folder, side, path));
  }
  gopatch(folder, "new");

  const argv = [process.execPath, ...command, "--infer", "old", "new"];
  const [result] = timed([{ name: "gopatch --infer", argv, cwd: folder }]);
  report(`inferring from ${FILES} files`, [result]);
  target("under 10 s", result.seconds < 10);
}
