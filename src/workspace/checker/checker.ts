import { execFile } from "node:child_process";
import { writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { failure } from "../../diagnostics/diagnostic.js";
import type { Source, TypeAnswer, TypeQuestion } from "../../engine/api.js";
import { makeScratchFolder, removeScratchFolder } from "../scratch.js";
import { checkerProgram, listEnvironment } from "./toolchain.js";

/** What `checker.go` writes. */
interface Reply {
  readonly answers: TypeAnswer[];
  /** What it learnt from `go list`. */
  readonly listing: unknown;
}

/** Asks `checker.go`, which has the format of the request. Each request is a process of its own. */
export class GoChecker {
  /** The last listing of each folder, handed back to the checker so that each patch does not ask `go list` again. */
  private readonly listings = new Map<string, { readonly overlay: string | undefined; readonly listing: unknown }>();
  private readonly overlays = new Map<readonly Source[], string>();
  private scratch: string | undefined;
  private openRequests = 0;
  /** Requests wait in as many queues as there are cores. */
  private readonly queues: Promise<unknown>[] = [];

  /** `changed` are files of other packages that Go must see in place of those on disk. */
  async answer(
    sources: readonly Source[],
    questions: readonly TypeQuestion[],
    changed: readonly Source[] = [],
  ): Promise<TypeAnswer[]> {
    const folder = dirname(resolve(sources[0]?.path ?? "."));
    const files = sources.map(({ path = "", text }) => ({ name: basename(path), text }));
    const overlay = changed.length > 0 ? this.overlayOf(changed) : undefined;
    const known = this.listings.get(folder);
    const request = { files, questions, overlay, listing: known?.overlay === overlay ? known?.listing : undefined };
    this.openRequests++;
    try {
      const { answers, listing } = await this.queued(() => runChecker(folder, request));
      this.listings.set(folder, { overlay, listing });
      return answers;
    } finally {
      // Only Go reads the overlays, so none need lie about while patches are applied or the user is asked.
      if (--this.openRequests === 0) await this.removeOverlays();
    }
  }

  async close(): Promise<void> {
    this.listings.clear();
    await this.removeOverlays();
  }

  private async removeOverlays(): Promise<void> {
    const { scratch } = this;
    this.scratch = undefined;
    this.overlays.clear();
    if (scratch) await removeScratchFolder(scratch);
  }

  private queued<T>(work: () => Promise<T>): Promise<T> {
    const before = this.queues.length >= availableParallelism() ? this.queues.shift() : undefined;
    const result = Promise.allSettled([before]).then(work);
    this.queues.push(result);
    return result;
  }

  /** Writes the files to a scratch folder. Returns the path of the file for `go list -overlay`. */
  private overlayOf(changed: readonly Source[]): string {
    const known = this.overlays.get(changed);
    if (known) return known;
    this.scratch ??= makeScratchFolder(join(tmpdir(), "gopatch-"));
    const prefix = join(this.scratch, String(this.overlays.size));
    const replacements: Record<string, string> = {};
    for (const [index, { path = "", text }] of changed.entries()) {
      writeFileSync(`${prefix}-${index}.go`, text);
      replacements[resolve(path)] = `${prefix}-${index}.go`;
    }
    writeFileSync(`${prefix}.json`, JSON.stringify({ Replace: replacements }));
    this.overlays.set(changed, `${prefix}.json`);
    return `${prefix}.json`;
  }
}

async function runChecker(folder: string, request: object): Promise<Reply> {
  const program = await checkerProgram();
  const options = { cwd: folder, env: { ...listEnvironment(), PWD: folder }, maxBuffer: 2 ** 30 };
  return new Promise((resolve, reject) => {
    const child = execFile(program, options, (error, stdout, stderr) => {
      if (!error) return resolve(JSON.parse(stdout));
      const cause = stderr.split("\n", 1)[0] || error.message;
      reject(failure("toolchain", `the type checker failed: ${cause}`, { file: folder }));
    });
    // If it dies before it has read all, its exit says why.
    child.stdin?.on("error", () => {}).end(JSON.stringify(request));
  });
}
