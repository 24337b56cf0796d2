import { spawnSync } from "node:child_process";
import { basename, dirname, resolve } from "node:path";
import { failure } from "../../cli/errors.js";
import type { Source, TypeAnswer, TypeQuestion } from "../../index.js";
import { checkerProgram, listEnvironment } from "./toolchain.js";

/** What the checker learnt from `go list`, handed back to it so that each patch does not ask again. */
let last: { readonly dir: string; readonly overlay: string | undefined; readonly listing: unknown } | undefined;

/** Asks `checker.go`, which has the format of the request and the reply. */
export function checkTypes(
  sources: readonly Source[],
  questions: readonly TypeQuestion[],
  overlay?: string,
): TypeAnswer[] {
  const dir = dirname(resolve(sources[0]?.path ?? "."));
  const files = sources.map(({ path = "", text }) => ({ name: basename(path), text }));
  const input = JSON.stringify({
    files,
    questions,
    overlay,
    listing: last?.dir === dir && last.overlay === overlay ? last.listing : undefined,
  });
  const options = {
    cwd: dir,
    env: { ...listEnvironment(), PWD: dir },
    input,
    encoding: "utf8",
    maxBuffer: 2 ** 30,
  } as const;
  const { status, stdout, stderr, error } = spawnSync(checkerProgram(), options);
  if (status !== 0)
    throw failure(`the type checker failed: ${error?.message ?? stderr.split("\n", 1)[0]}`, { file: dir });
  const { answers, listing }: { answers: TypeAnswer[]; listing: unknown } = JSON.parse(stdout);
  last = { dir, overlay, listing };
  return answers;
}
