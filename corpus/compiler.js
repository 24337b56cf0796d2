// Runs Go on the copy that the checks work on.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";

/** The type server takes its environment from this process. */
export async function inEnvironmentOf(corpus, work) {
  const { env } = process;
  process.env = { ...corpus.env };
  try {
    return await work();
  } finally {
    process.env = env;
  }
}

/** Compiles the folders, with their tests, as the results would leave them. */
export function compileErrors(corpus, results, folders) {
  const changed = results.filter(({ change }) => change);
  for (const { file, change } of changed) writeFileSync(file.real, change.after);
  const { status, stderr } = go(corpus, ["list", "-export", "-test", ...folders]);
  for (const { file, change } of changed) writeFileSync(file.real, change.before);
  return status === 0 ? "" : stderr.split("\n").slice(0, 4).join(" ");
}

/** Those of the packages that `go list` names for these arguments, without vendored ones. */
export function packageFolders(corpus, ...args) {
  const { stdout } = go(corpus, ["list", "-e", "-f", "{{if .GoFiles}}{{.Dir}}{{end}}", ...args]);
  return stdout.split("\n").filter((folder) => folder !== "" && !/\/vendor\//.test(folder));
}

function go({ root, env }, args) {
  return spawnSync("go", args, { cwd: root, env, encoding: "utf8", maxBuffer: 2 ** 28 });
}
