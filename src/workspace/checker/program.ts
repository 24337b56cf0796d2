// Builds the type server from the Go files of this folder, once for each version of them and of Go.
import files from "embedded:checker";
import { existsSync, mkdirSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { failure } from "../../diagnostics/diagnostic.js";
import { attempting } from "../../diagnostics/system-errors.js";
import { cacheFolder } from "../cache-folder.js";
import { makeScratchFolder, removeScratchFolder } from "../scratch.js";
import type { Runner } from "./runner.js";
import type { Toolchain } from "./toolchain.js";

/** Toolchains with one identity can share a server. */
export function identityOf({ settings }: Toolchain): string {
  return [settings.GOVERSION, settings.GOEXPERIMENT, settings.GOHOSTOS, settings.GOHOSTARCH].join(" ");
}

/** Resolves to its path. Each build has a folder of its own and ends in a rename, so runs that race never see half a program. */
export async function serverProgram(toolchain: Toolchain, run: Runner): Promise<string> {
  // Loaded here, since most runs never need it.
  const { createHash } = await import("node:crypto");
  const key = createHash("sha256").update(JSON.stringify(files)).update(identityOf(toolchain)).digest("hex");
  const name = `checker-${key.slice(0, 16)}${toolchain.settings.GOHOSTOS === "windows" ? ".exe" : ""}`;
  const program = join(cacheFolder(), name);
  if (existsSync(program)) return program;

  const action = "build the type checker in the cache folder";
  const scratch = attempting(action, cacheFolder(), () => {
    mkdirSync(cacheFolder(), { recursive: true });
    return makeScratchFolder(join(cacheFolder(), "build-"));
  });
  try {
    attempting(action, cacheFolder(), () => writeSources(toolchain, scratch));
    await compile(toolchain, scratch, name, run);
    attempting(action, cacheFolder(), () => {
      if (!existsSync(program)) renameSync(join(scratch, name), program);
    });
    return program;
  } finally {
    await removeScratchFolder(scratch);
  }
}

function writeSources({ settings: { GOVERSION } }: Toolchain, folder: string): void {
  for (const [path, text] of Object.entries(files)) writeFileSync(join(folder, path), text);
  // The version of the module sets defaults of go/types, such as whether it knows aliases.
  const language = /go(1\.\d+)/.exec(GOVERSION)?.[1] ?? "1.19";
  writeFileSync(join(folder, "go.mod"), `module checker\n\ngo ${language}\n`);
}

async function compile(toolchain: Toolchain, folder: string, name: string, run: Runner): Promise<void> {
  const { command, variables, settings } = toolchain;
  const { GOVERSION, GOHOSTOS, GOHOSTARCH } = settings;
  const own = {
    GOFLAGS: "-buildvcs=false",
    GOWORK: "off",
    GO111MODULE: "on",
    CGO_ENABLED: "0",
    GOOS: GOHOSTOS,
    GOARCH: GOHOSTARCH,
    PWD: folder,
  };
  const env = { ...process.env, ...variables, ...own };
  const { problem } = await run({ program: command, args: ["build", "-o", name, "."], cwd: folder, env });
  if (problem !== undefined) {
    const message = `cannot build the type checker with ${GOVERSION}: ${problem}`;
    throw failure("toolchain", message, { hint: "it needs Go 1.19 or newer" });
  }
}
