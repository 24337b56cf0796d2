import files from "embedded:checker";
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, renameSync, writeFileSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { failure } from "../../diagnostics/diagnostic.js";
import { attempting } from "../../diagnostics/system-errors.js";
import { makeScratchFolder, removeScratchFolder } from "../scratch.js";

/** Go may neither download a module or a toolchain, nor ask anyone about one. */
const OFFLINE = { GOTOOLCHAIN: "local", GOPROXY: "off", GONOPROXY: "none", GOSUMDB: "off", GOVCS: "*:off" };

interface GoEnv {
  readonly GOVERSION: string;
  readonly GOFLAGS: string;
  readonly GOHOSTOS: string;
  readonly GOHOSTARCH: string;
  readonly GOOS: string;
  readonly GOARCH: string;
  readonly CGO_ENABLED: string;
}

const NAMES = ["GOVERSION", "GOFLAGS", "GOHOSTOS", "GOHOSTARCH", "GOOS", "GOARCH", "CGO_ENABLED"];
let probed: { readonly env: GoEnv | undefined } | undefined;
let built: Promise<string> | undefined;

function goEnv(): GoEnv | undefined {
  if (!probed) {
    const { status, stdout } = spawnSync("go", ["env", "-json", ...NAMES], {
      cwd: tmpdir(),
      env: { ...process.env, ...OFFLINE },
      encoding: "utf8",
    });
    probed = { env: status === 0 ? JSON.parse(stdout) : undefined };
  }
  return probed.env;
}

function requiredGoEnv(): GoEnv {
  const env = goEnv();
  if (!env) throw failure("toolchain", 'types need "go" on the PATH');
  return env;
}

/** Whether `go` is on the PATH, which typed patches need. */
export function hasGo(): boolean {
  return goEnv() !== undefined;
}

/** The environment for `go list`. Without `-mod=mod` it changes neither go.mod nor go.sum. */
export function listEnvironment(): NodeJS.ProcessEnv {
  const { GOFLAGS, GOOS, GOARCH, CGO_ENABLED } = requiredGoEnv();
  // Never empty, or Go would fall back on the flags in its own settings.
  const flags = [...GOFLAGS.split(/\s+/).filter((flag) => !/^--?mod=mod$/.test(flag)), "-buildvcs=false"];
  return { ...process.env, ...OFFLINE, GOOS, GOARCH, CGO_ENABLED, GOFLAGS: flags.join(" ").trim() };
}

/** The path of the checker, which is built on first use. */
export function checkerProgram(): Promise<string> {
  built ??= build(requiredGoEnv());
  return built;
}

function cacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const usual =
    process.platform === "darwin"
      ? join(homedir(), "Library", "Caches")
      : (process.platform === "win32" && LOCALAPPDATA) || join(homedir(), ".cache");
  return join(XDG_CACHE_HOME || usual, "gopatch");
}

/** Each build has a folder of its own and ends in a rename, so runs that race never see half a program. */
async function build({ GOVERSION, GOHOSTOS, GOHOSTARCH }: GoEnv): Promise<string> {
  // Loaded here, since most runs never need it.
  const { createHash } = await import("node:crypto");
  const key = createHash("sha256")
    .update(JSON.stringify(files))
    .update(`${GOVERSION} ${GOHOSTOS} ${GOHOSTARCH}`)
    .digest("hex")
    .slice(0, 16);
  const name = `checker-${key}${GOHOSTOS === "windows" ? ".exe" : ""}`;
  const program = join(cacheFolder(), name);
  if (existsSync(program)) return program;
  const action = "build the type checker in the cache folder";
  const scratch = attempting(action, cacheFolder(), () => {
    mkdirSync(cacheFolder(), { recursive: true });
    return makeScratchFolder(join(cacheFolder(), "build-"));
  });
  try {
    return attempting(action, cacheFolder(), () => {
      for (const [path, text] of Object.entries(files)) writeFileSync(join(scratch, path), text);
      writeFileSync(join(scratch, "go.mod"), "module checker\n\ngo 1.19\n");
      const own = {
        GOFLAGS: "-buildvcs=false",
        GOWORK: "off",
        GO111MODULE: "on",
        CGO_ENABLED: "0",
        GOOS: GOHOSTOS,
        GOARCH: GOHOSTARCH,
      };
      const { status, stderr } = spawnSync("go", ["build", "-o", name, "."], {
        cwd: scratch,
        env: { ...process.env, ...OFFLINE, ...own },
        encoding: "utf8",
      });
      if (status !== 0)
        throw failure("toolchain", `cannot build the type checker with ${GOVERSION}: ${stderr.trim()}`, {
          hint: "it needs Go 1.19 or newer",
        });
      if (!existsSync(program)) renameSync(join(scratch, name), program);
      return program;
    });
  } finally {
    await removeScratchFolder(scratch);
  }
}
