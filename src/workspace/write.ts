import { Buffer } from "node:buffer";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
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

/**
 * The errors by which a folder refuses a new file, or a file refuses to be replaced, though it may be writable:
 * a read-only folder, an owner that we can't give, a file that is mounted on its own or that Windows holds open.
 */
const REFUSALS: ReadonlySet<unknown> = new Set(["EACCES", "EPERM", "EROFS", "EINVAL", "EBUSY", "EXDEV"]);

/** Returns false, having changed nothing, if the file can't be replaced by a new one with the same owner. */
function replaceByRename(real: string, text: string, stats: fs.Stats, beforeRename: () => void): boolean {
  const temporary = join(dirname(real), `.gopatch-${uniqueSuffix()}.tmp`);
  try {
    createFile(temporary, (descriptor) => {
      takeOwner(descriptor, stats);
      fs.writeFileSync(descriptor, text);
      fs.fchmodSync(descriptor, stats.mode & 0o7777);
    });
    retryingOnWindows(() => {
      beforeRename();
      fs.renameSync(temporary, real);
    });
    return true;
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    if (REFUSALS.has(systemCodeOf(error))) return false;
    throw error;
  }
}

/** Makes a file that only its owner can read. If `fill` fails, the file goes again. */
function createFile(path: string, fill: (descriptor: number) => void): void {
  const descriptor = fs.openSync(path, "wx", 0o600);
  try {
    try {
      fill(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
  } catch (error) {
    fs.rmSync(path, { force: true });
    throw error;
  }
}

/** In milliseconds; about a second in all. */
const RETRY_DELAYS = [5, 20, 75, 300, 600];

/** On Windows a rename fails while a virus scanner or an indexer has either file open, which is never for long. */
function retryingOnWindows(work: () => void): void {
  if (process.platform === "win32") {
    for (const delay of RETRY_DELAYS) {
      try {
        work();
        return;
      } catch (error) {
        if (!REFUSALS.has(systemCodeOf(error))) throw error;
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, delay);
      }
    }
  }
  work();
}

function takeOwner(descriptor: number, { uid, gid }: fs.Stats): void {
  const own = fs.fstatSync(descriptor);
  if (own.uid !== uid || own.gid !== gid) fs.fchownSync(descriptor, uid, gid);
}

/** Writes in place, behind a backup that stays only if the file can't be restored. */
function overwrite({ path, real }: GoFile, original: Buffer, bytes: Buffer): void {
  const backup = backUp({ path, real }, original);
  try {
    put(real, bytes);
  } catch (error) {
    if (!restore(real, original)) {
      const hint = `its old text is in ${backup}`;
      throw failure("file-system", "cannot write, nor restore the file", { file: path, hint });
    }
    fs.rmSync(backup, { force: true });
    throw error;
  }
  fs.rmSync(backup, { force: true });
}

/** Returns the path of a copy: beside the file if its folder allows that, or else among the temporary files. */
function backUp({ path, real }: GoFile, original: Buffer): string {
  const saveIn = (folder: string): string => {
    const backup = join(folder, `${basename(real)}.gopatch-${uniqueSuffix()}.bak`);
    createFile(backup, (descriptor) => {
      fs.writeFileSync(descriptor, original);
      fs.fsyncSync(descriptor);
    });
    return backup;
  };
  try {
    return saveIn(dirname(real));
  } catch {
    return attempting(`write without a backup, which fails beside the file and in ${tmpdir()}`, path, () =>
      saveIn(tmpdir()),
    );
  }
}

/** Truncating last lets a restore reuse the file's own blocks, also on a full disk. */
function put(real: string, content: Buffer): void {
  const descriptor = fs.openSync(real, "r+");
  try {
    fs.writeFileSync(descriptor, content);
    fs.ftruncateSync(descriptor, content.length);
    // Some file systems report a failure only now, and the backup must outlast it.
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Returns whether the file has its old text again. */
function restore(real: string, original: Buffer): boolean {
  try {
    if (!fs.readFileSync(real).equals(original)) put(real, original);
    return true;
  } catch {
    return false;
  }
}

function uniqueSuffix(): string {
  return `${process.pid}-${Math.random().toString(36).slice(2, 8)}`;
}
