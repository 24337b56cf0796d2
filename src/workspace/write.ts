import { Buffer } from "node:buffer";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import process from "node:process";
import { failure } from "../diagnostics/diagnostic.js";
import { attempting, systemCodeOf } from "../diagnostics/system-errors.js";
import type { FileResult, GoFile } from "./model.js";

/**
 * Writes the new text of a result, if it has one. The file is afterwards either as it was or wholly new.
 * Throws a `DiagnosticError` if it can't be written, or has changed since it was read.
 * All of it is synchronous, so no signal handler can run in between.
 */
export function writeChange({ file: { path, real }, change }: Pick<FileResult, "file" | "change">): void {
  if (!change) return;
  const { before, after } = change;
  attempting("write", path, () => {
    const stats = fs.statSync(real);
    // Root may write anywhere, but a file without a write bit is meant to stay as it is.
    if ((stats.mode & 0o222) === 0) throw failure("file-system", "cannot write: the file is read-only", { file: path });
    fs.accessSync(real, fs.constants.W_OK);
    const original = Buffer.from(before);
    const checkUnchanged = (): void => {
      if (fs.readFileSync(real).equals(original)) return;
      throw failure("file-system", "not written: the file has changed since it was read", {
        file: path,
        hint: "run gopatch again",
      });
    };
    if (stats.nlink === 1 && replaceByRename(real, after, stats, checkUnchanged)) return;
    checkUnchanged();
    overwrite({ path, real }, original, Buffer.from(after));
  });
}

/** Returns false, having changed nothing, if the new file can't be given the owner of the old. */
function replaceByRename(real: string, text: string, stats: fs.Stats, beforeRename: () => void): boolean {
  const temporary = join(dirname(real), `.gopatch-${uniqueSuffix()}.tmp`);
  const descriptor = fs.openSync(temporary, "wx", 0o600);
  try {
    try {
      if (!takeOwner(descriptor, stats)) return false;
      fs.writeFileSync(descriptor, text);
      fs.fchmodSync(descriptor, stats.mode & 0o7777);
    } finally {
      fs.closeSync(descriptor);
    }
    beforeRename();
    fs.renameSync(temporary, real);
    return true;
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

function takeOwner(descriptor: number, { uid, gid }: fs.Stats): boolean {
  const own = fs.fstatSync(descriptor);
  try {
    if (own.uid !== uid || own.gid !== gid) fs.fchownSync(descriptor, uid, gid);
    return true;
  } catch (error) {
    if (systemCodeOf(error) === "EPERM" || systemCodeOf(error) === "EINVAL") return false;
    throw error;
  }
}

/** Writes in place, behind a backup that stays only if the file can't be restored. */
function overwrite({ path, real }: GoFile, original: Buffer, bytes: Buffer): void {
  const backup = `${real}.gopatch-${uniqueSuffix()}.bak`;
  let keepsBackup = false;
  // Truncating last lets a restore reuse the file's own blocks, also on a full disk.
  const put = (content: Buffer): void => {
    fs.writeFileSync(real, content, { flag: "r+" });
    fs.truncateSync(real, content.length);
  };
  try {
    fs.writeFileSync(backup, original, { flag: "wx", mode: 0o600 });
    try {
      put(bytes);
    } catch (error) {
      try {
        put(original);
      } catch {
        keepsBackup = true;
        throw failure("file-system", "cannot write, nor restore the file", {
          file: path,
          hint: `its old text is in ${backup}`,
        });
      }
      throw error;
    }
  } finally {
    if (!keepsBackup) fs.rmSync(backup, { force: true });
  }
}

function uniqueSuffix(): string {
  return `${process.pid}-${Math.random().toString(36).slice(2, 8)}`;
}
