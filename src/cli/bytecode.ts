// Keeps the bytecode of the command's bundle in the cache folder, so that no later run or thread compiles it.
//
// The file's name has the hash of the bundle, and a tag of V8's version and flags. It starts with a checksum of the
// rest, since V8 would run damaged bytecode. Whatever goes wrong with it, the bundle is compiled as without a cache.
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cachedDataVersionTag, setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import { isMainThread } from "node:worker_threads";
import { crc32 } from "node:zlib";
// biome-ignore lint/style/noRestrictedImports: this runs before the library is loaded, and must not bring it in.
import { cacheFolder } from "../workspace/cache-folder.js";
// biome-ignore lint/style/noRestrictedImports: the same.
import { orNothing } from "../workspace/or-nothing.js";

const PREFIX = "bytecode-";
const CHECKSUM_SIZE = 4;
/** In milliseconds: the age at which the bytecode of other versions is removed. */
const MAX_AGE = 7 * 24 * 60 * 60 * 1000;

/** Node has had `crc32` since 20.15. */
export const canKeepBytecode = crc32 !== undefined;

/** `hash` is that of `source`. */
export function compileWithCache(source: string, filename: string, hash: string): Script {
  const name = `${PREFIX}${hash}-${cachedDataVersionTag()}-${process.arch}`;
  const cachedData = orNothing(() => read(name));
  const script = cachedData && new Script(source, { filename, cachedData });
  // V8 has now compiled this script only in part, so it is left to the next run to write the file anew.
  if (script?.cachedDataRejected && isMainThread) orNothing(() => rmSync(join(cacheFolder(), name)));
  if (script) return script;
  const kept = isMainThread ? orNothing(() => compileAndKeep(source, filename, name)) : undefined;
  return kept ?? new Script(source, { filename });
}

function read(name: string): Buffer | undefined {
  const content = readFileSync(join(cacheFolder(), name));
  const bytecode = content.subarray(CHECKSUM_SIZE);
  return content.readUInt32LE() === crc32(bytecode) ? bytecode : undefined;
}

function compileAndKeep(source: string, filename: string, name: string): Script {
  const folder = cacheFolder();
  const scratch = join(folder, `${PREFIX}${process.pid}`);
  // If the folder can't be written, this fails before any time is spent.
  mkdirSync(folder, { recursive: true });
  writeFileSync(scratch, "");

  // V8 would otherwise compile only the functions that this run calls.
  setFlagsFromString("--no-lazy");
  const script = new Script(source, { filename });
  setFlagsFromString("--lazy");

  const bytecode = script.createCachedData();
  const checksum = Buffer.alloc(CHECKSUM_SIZE);
  checksum.writeUInt32LE(crc32(bytecode));
  writeFileSync(scratch, Buffer.concat([checksum, bytecode]));
  renameSync(scratch, join(folder, name));
  removeOld(folder);
  return script;
}

function removeOld(folder: string): void {
  const paths = readdirSync(folder).flatMap((name) => (name.startsWith(PREFIX) ? join(folder, name) : []));
  for (const path of paths) {
    if (statSync(path).mtimeMs < Date.now() - MAX_AGE) rmSync(path);
  }
}
