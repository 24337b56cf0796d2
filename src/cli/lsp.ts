// `--lsp`. The build makes a bundle of its own of this file, with its own copy of the library: only plain data may
// pass between it and the command.
import { accessSync, constants } from "node:fs";
import { delimiter, join } from "node:path";
import type { PatchInput } from "../lsp/model.js";
import { serve } from "../lsp/server.js";
import { removeAllScratchFolders } from "../node.js";
import { isFolder, patchPathsIn, readSource, sourcesListedIn } from "./input/patch-files.js";
import { libraryOptions, type PatchSource, type Settings } from "./settings.js";
import { guardScratchFolders } from "./signals.js";

/** Resolves to the exit status. */
export async function serveEditor(settings: Settings): Promise<number> {
  const { sources, patchesFile = [], exclude, skipGenerated } = settings;
  const hasGo = isOnPath(process.platform === "win32" ? "go.exe" : "go");

  const inputsOf = (source: PatchSource): PatchInput[] => {
    const { type, value } = source;
    if (type === "patch" && isFolder(value)) return orFailing(value, () => inputsIn(value));
    const isFile = type === "patch" || type === "template";
    return [{ name: value, path: isFile ? value : undefined, read: () => readSource(source, () => hasGo) }];
  };
  const inputsIn = (folder: string): PatchInput[] =>
    patchPathsIn(folder).flatMap((value) => inputsOf({ type: "patch", value }));
  const listedIn = (list: string): PatchInput[] =>
    orFailing(list, () =>
      sourcesListedIn(list)
        // Standard input is taken.
        .filter(({ value }) => value !== "-")
        .flatMap(inputsOf),
    );
  const given = (): PatchInput[] => [...sources.flatMap(inputsOf), ...patchesFile.flatMap(listedIn)];

  guardScratchFolders();
  const status = await serve(process.stdin, process.stdout, {
    library: { ...libraryOptions(settings), exclude, skipGenerated },
    hasGo,
    given: sources.length + patchesFile.length > 0 ? given : undefined,
    inFolder: (folder) => (isFolder(folder) ? inputsOf({ type: "patch", value: folder }) : []),
  });
  removeAllScratchFolders();
  return status;
}

/** A folder or a list that can't be read is one broken input. */
function orFailing(path: string, find: () => PatchInput[]): PatchInput[] {
  try {
    return find();
  } catch (error) {
    return [{ name: path, path, read: () => Promise.reject(error) }];
  }
}

/** It runs nothing, since a slow Go must not hold up the start. */
function isOnPath(program: string): boolean {
  return (process.env.PATH ?? "").split(delimiter).some((folder) => {
    try {
      accessSync(join(folder, program), constants.X_OK);
      return true;
    } catch {
      return false;
    }
  });
}
