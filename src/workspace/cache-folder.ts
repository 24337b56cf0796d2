import { homedir } from "node:os";
import { join, resolve } from "node:path";
import process from "node:process";

/** Where gopatch keeps what it can make again. It may not exist yet. */
export function cacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const usual =
    process.platform === "darwin"
      ? join(homedir(), "Library", "Caches")
      : (process.platform === "win32" && LOCALAPPDATA) || join(homedir(), ".cache");
  return resolve(XDG_CACHE_HOME || usual, "gopatch");
}
