// The scratch folders of a process. A signal ends it without running any `finally`, so a program that catches signals
// has to know of them.
import { mkdtempSync, rmSync } from "node:fs";

export interface ScratchWatcher {
  /** Called before a folder is made. */
  readonly beforeEach: () => void;
  /** Called when no folder is left. */
  readonly afterLast: () => Promise<void>;
}

const folders = new Set<string>();
let watcher: ScratchWatcher | undefined;

export function watchScratchFolders(newWatcher: ScratchWatcher): void {
  watcher = newWatcher;
}

/** Returns its path, which starts with `prefix`. */
export function makeScratchFolder(prefix: string): string {
  watcher?.beforeEach();
  const folder = mkdtempSync(prefix);
  folders.add(folder);
  return folder;
}

export async function removeScratchFolder(folder: string): Promise<void> {
  rmSync(folder, { recursive: true, force: true });
  folders.delete(folder);
  if (folders.size === 0) await watcher?.afterLast();
}

/** For a process that is about to die. */
export function removeAllScratchFolders(): void {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
  folders.clear();
}
