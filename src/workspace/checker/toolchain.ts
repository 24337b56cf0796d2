// Which Go to run for a module, and how: offline, and without changing go.mod or go.sum.
import { existsSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import process from "node:process";
import { type DiagnosticError, failure } from "../../diagnostics/diagnostic.js";
import { type Command, type Ran, type Runner, runBlocking } from "./runner.js";

/** Go may neither download a module or a toolchain, nor ask anyone about one. */
const OFFLINE = { GOPROXY: "off", GONOPROXY: "none", GOSUMDB: "off", GOVCS: "*:off" };
const LOCAL = { GOTOOLCHAIN: "local" };

const SETTINGS = [
  "GOVERSION",
  "GOFLAGS",
  "GOEXPERIMENT",
  "GOHOSTOS",
  "GOHOSTARCH",
  "GOARCH",
  "GOROOT",
  "GOMOD",
  "GOMODCACHE",
  "GOWORK",
] as const;

type Variables = Readonly<Record<string, string>>;

export interface Toolchain {
  readonly command: string;
  /** What the command needs beyond the environment of this process. */
  readonly variables: Variables;
  /** What `go env` says. */
  readonly settings: Readonly<Record<(typeof SETTINGS)[number], string>>;
}

/** Asks a Go for its settings in a folder. */
class Probe implements Command {
  readonly args = ["env", "-json", ...SETTINGS];
  readonly env: NodeJS.ProcessEnv;
  private readonly variables: Variables;

  constructor(
    readonly cwd: string,
    readonly program: string,
    own: Variables,
  ) {
    const { XDG_CACHE_HOME } = process.env;
    // Go runs in other folders, and refuses a relative path.
    this.variables = { ...OFFLINE, ...(XDG_CACHE_HOME && { XDG_CACHE_HOME: resolve(XDG_CACHE_HOME) }), ...own };
    this.env = { ...process.env, ...this.variables, PWD: cwd };
  }

  /** Returns Go's reason if it has failed. */
  read({ stdout, problem }: Ran): Toolchain | string {
    if (problem !== undefined || !stdout) return problem ?? "";
    const settings: Toolchain["settings"] = JSON.parse(stdout);
    const flags = settings.GOFLAGS.split(/\s+/).filter((flag) => !/^--?mod=mod$/.test(flag));
    // Never empty, or Go would fall back on the flags in its own settings.
    const GOFLAGS = [...flags, "-buildvcs=false"].join(" ").trim();
    return { command: this.program, variables: { ...this.variables, GOFLAGS }, settings };
  }
}

let installed: Toolchain | string | undefined;

/** Whether `go` is on the PATH, which typed patches need. */
export function hasGo(): boolean {
  if (installed === undefined) {
    const probe = new Probe(tmpdir(), "go", LOCAL);
    installed = probe.read(runBlocking(probe));
  }
  return typeof installed !== "string";
}

/** The Go that `go vet` would use in the folder of a `go.mod`, if that is on this machine; or else the one on the PATH. */
export async function toolchainFor(root: string | undefined, run: Runner): Promise<Toolchain> {
  const ask = async (folder: string, command: string, own: Variables): Promise<Toolchain | string> => {
    const probe = new Probe(folder, command, own);
    return probe.read(await run(probe));
  };
  installed ??= await ask(tmpdir(), "go", LOCAL);
  const onPath = installed;
  if (typeof onPath === "string") throw failure("toolchain", 'types need "go" on the PATH');
  if (root === undefined) return onPath;

  const chosen = await ask(root, "go", {});
  if (typeof chosen !== "string") return isSameGo(chosen, onPath) ? chosen : pinned(chosen);
  const downloaded = downloadedToolchain(chosen, onPath);
  const second = downloaded
    ? await ask(root, join(downloaded, "bin", "go"), { ...LOCAL, GOROOT: downloaded })
    : undefined;
  const fallback = second ?? (await ask(root, "go", LOCAL));
  if (typeof fallback === "string") throw cannotLoad(join(root, "go.mod"), fallback);
  return fallback;
}

function isSameGo(one: Toolchain, other: Toolchain): boolean {
  return one.settings.GOVERSION === other.settings.GOVERSION;
}

/** The toolchain that Go has switched to, in a form that is the same in any folder. */
function pinned({ variables, settings }: Toolchain): Toolchain {
  const { GOROOT } = settings;
  return { command: join(GOROOT, "bin", "go"), variables: { ...variables, ...LOCAL, GOROOT }, settings };
}

/** Go takes a toolchain from its module cache only if it may ask the checksum database, so we look there ourselves. */
function downloadedToolchain(refusal: string, { settings }: Toolchain): string | undefined {
  const version = /\bdownload(?:ing)? (go1[\w.-]*\w)/.exec(refusal)?.[1];
  const name = `toolchain@v0.0.1-${version}.${settings.GOHOSTOS}-${settings.GOHOSTARCH}`;
  const folder = join(settings.GOMODCACHE, "golang.org", name);
  return version && existsSync(folder) ? folder : undefined;
}

export function cannotLoad(goMod: string, reason: string): DiagnosticError {
  const line = reason.replace(/^go: /, "").replace(/\s*\n\s*/g, " ");
  return failure("toolchain", `Go can't load the module: ${line}`, { file: goMod });
}
