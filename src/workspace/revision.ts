// Reads files as a git revision has them. The revision is resolved once, after `--end-of-options`; from then on git
// gets only hashes, so no text of the user's can be read as an option.
import { spawnSync } from "node:child_process";
import { resolve } from "node:path";
import { failure } from "../diagnostics/diagnostic.js";
import { systemCodeOf } from "../diagnostics/system-errors.js";

const REGULAR_FILE = /^:100\d+ \d+ (\w+) /;

/** Of the `wanted` files in `folder`, those that the revision has and that may have changed since. All paths are real. */
export function readRevision(revision: string, folder: string, wanted: ReadonlySet<string>): Map<string, Buffer> {
  const tree = treeOf(revision, folder);
  // Unlike `git diff`, this neither writes the index nor runs a program that the repository names.
  const fields = git(folder, ["diff-index", "-z", "--relative", "--no-renames", tree, "--"]).toString().split("\0");
  const blobs = new Map<string, string>();
  for (let at = 0; at + 1 < fields.length; at += 2) {
    const blob = REGULAR_FILE.exec(fields[at] ?? "")?.[1];
    const path = resolve(folder, fields[at + 1] ?? "");
    if (blob && wanted.has(path)) blobs.set(path, blob);
  }

  // Each answer is a line that ends with the size, the content, and a line break.
  const answers = git(folder, ["cat-file", "--batch"], [...blobs.values(), ""].join("\n"));
  const contents = new Map<string, Buffer>();
  let offset = 0;
  for (const path of blobs.keys()) {
    const start = answers.indexOf("\n", offset) + 1;
    const size = Number(answers.toString("latin1", offset, start).split(" ")[2]);
    if (Number.isNaN(size)) throw failure("toolchain", `git can't read the file at ${revision}`, { file: path });
    contents.set(path, answers.subarray(start, start + size));
    offset = start + size + 1;
  }
  return contents;
}

function treeOf(revision: string, folder: string): string {
  const hint = 'give a revision such as HEAD, or two folders: "gopatch --infer old new"';
  const resolved = (name: string): string => {
    const { status, stdout, stderr } = run(folder, ["rev-parse", "--verify", "--quiet", "--end-of-options", name]);
    const hash = stdout.toString().trim();
    if (status === 0 && /^[\da-f]+$/.test(hash)) return hash;
    // Without a message, git has found its repository and not the revision.
    const cause = stderr.length > 0 ? `: ${firstLine(stderr)}` : "";
    throw failure("usage", `git has no revision "${revision}"${cause}`, { hint });
  };
  return resolved(`${resolved(revision)}^{tree}`);
}

function git(folder: string, args: readonly string[], input?: string): Buffer {
  const { status, stdout, stderr } = run(folder, args, input);
  if (status !== 0) throw failure("toolchain", `git ${args[0]} failed: ${firstLine(stderr)}`);
  return stdout;
}

function run(
  cwd: string,
  args: readonly string[],
  input = "",
): { status: number | null; stdout: Buffer; stderr: Buffer } {
  const result = spawnSync("git", args, { cwd, input, maxBuffer: Infinity });
  if (!result.error) return result;
  const isMissing = systemCodeOf(result.error) === "ENOENT";
  throw failure("toolchain", isMissing ? 'reading a revision needs "git" on the PATH' : result.error.message, {
    hint: 'two folders need no git: "gopatch --infer old new"',
  });
}

function firstLine(output: Buffer): string {
  return output.toString().replace(/^(?:fatal|error): |\n.*/gs, "");
}
