import { spawnSync } from "node:child_process";
import { closeSync, existsSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** GNU time reports the CPU time of a process with its children, and the peak memory of the largest, which Node can't. */
const TIME = ["/usr/bin/time", "/opt/homebrew/bin/gtime"].find(
  (path) => existsSync(path) && spawnSync(path, ["--version"]).status === 0,
);

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/**
 * Runs the commands in turn, `runs` times after one warm-up, so that a slow spell of the machine hits all alike.
 * A command is `{ name, argv, cwd, env?, before?, count?, statuses? }`; `count` tells the files from its output.
 */
export function measure(commands, runs, scratch) {
  const samples = commands.map(() => []);
  for (let round = 0; round <= runs; round++) {
    for (const [index, command] of commands.entries()) samples[index].push(once(command, scratch));
  }
  return commands.map(({ name }, index) => {
    const timed = samples[index].slice(1);
    const seconds = median(timed.map((sample) => sample.seconds));
    return {
      name,
      seconds,
      cpu: median(timed.map((sample) => sample.cpu)),
      megabytes: median(timed.map((sample) => sample.megabytes)),
      files: timed[0].files,
      status: timed[0].status,
    };
  });
}

/** Times one run of a command. */
export function once({ name, argv, cwd, env, before, count, statuses = [0] }, scratch) {
  const [output, errors, memory] = ["stdout", "stderr", "memory"].map((file) => join(scratch, file));
  const [program, ...args] = TIME ? [TIME, "-f", "%U %S %M", "-o", memory, ...argv] : argv;
  const streams = [openSync(output, "w"), openSync(errors, "w")];
  before?.();
  const start = performance.now();
  const { status } = spawnSync(program, args, { cwd, env, stdio: ["ignore", ...streams] });
  const seconds = (performance.now() - start) / 1000;
  streams.forEach(closeSync);
  if (!statuses.includes(status))
    throw new Error(`${name} ended with ${status}: ${readFileSync(errors, "utf8").slice(0, 500)}`);
  const usage = TIME ? readFileSync(memory, "utf8").trim().split(/\s+/).slice(-3).map(Number) : [];
  const [user, system, kilobytes] = usage;
  return {
    name,
    seconds,
    cpu: user + system,
    megabytes: kilobytes / 1024,
    status,
    files: count?.(readFileSync(output, "utf8"), readFileSync(errors, "utf8")),
  };
}

/** Prints the results with their ratio to the first. */
export function report(title, results) {
  console.log(`\n${title}`);
  for (const { name, seconds, cpu, megabytes, files } of results) {
    const ratio = `${(seconds / results[0].seconds).toFixed(2)}x`;
    const cells = [
      `${seconds.toFixed(3)} s`,
      ratio,
      `${cpu.toFixed(2)} s CPU`,
      `${megabytes.toFixed(0)} MB`,
      files === undefined ? "" : `${files} files`,
    ];
    console.log(`  ${name.padEnd(24)}${cells.map((cell) => cell.padStart(13)).join("")}`);
  }
}

export function target(description, isMet) {
  console.log(`  target: ${description}: ${isMet ? "met" : "MISSED"}`);
}
