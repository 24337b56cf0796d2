// Two ways to run Go. A command has nothing else to do meanwhile, and an editor's server must go on answering.
import { execFile, spawnSync } from "node:child_process";

export interface Command {
  readonly program: string;
  readonly args: readonly string[];
  readonly cwd: string;
  readonly env: NodeJS.ProcessEnv;
}

export interface Ran {
  readonly stdout: string;
  /** Why it has failed; none if it has not. */
  readonly problem: string | undefined;
}

export type Runner = (command: Command) => Ran | Promise<Ran>;

export function runBlocking({ program, args, cwd, env }: Command): Ran {
  const { status, stdout, stderr, error } = spawnSync(program, args, { cwd, env, encoding: "utf8" });
  return { stdout, problem: status === 0 ? undefined : (error?.message ?? stderr.trim()) };
}

/** The signal kills what is running. */
export function runnerUntil(signal: AbortSignal): Runner {
  return ({ program, args, cwd, env }) =>
    new Promise((resolve) => {
      execFile(program, args, { cwd, env, signal, windowsHide: true }, (error, stdout, stderr) =>
        resolve({ stdout, problem: error ? stderr.trim() || error.message : undefined }),
      );
    });
}
