import { existsSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import process from "node:process";
import type { Source } from "../engine/api.js";
import { importPathOf, type Module, parseGoMod, parseGoWork } from "../go/go-mod.js";
import { memoized } from "../text/maps.js";

interface ModuleOnDisk extends Module {
  readonly root: string;
}

/** Finds the module of a folder, and reads each `go.mod` and `go.work` once. All folders are absolute. */
export class Modules {
  /** What the nearest `go.mod` at or above a folder says about the files there. */
  readonly of = memoized((folder: string): Pick<Source, "goVersion" | "modulePath" | "importPath"> => {
    const module = this.moduleAround(folder);
    if (!module) return {};
    const importPath = importPathOf(module, relative(module.root, folder).replaceAll(sep, "/"));
    return { goVersion: module.goVersion, modulePath: module.path, importPath };
  });

  /** The paths of the modules that the nearest `go.work` uses. As with gci, one above the working folder is not seen. */
  readonly workspaceOf = memoized((folder: string): readonly string[] => {
    const text = textOf(join(folder, "go.work"));
    if (text !== undefined) return parseGoWork(text).flatMap((used) => moduleAt(resolve(folder, used))?.path ?? []);
    const parent = dirname(folder);
    return parent === folder || folder === process.cwd() ? [] : this.workspaceOf(parent);
  });

  private readonly moduleAround = memoized((folder: string): ModuleOnDisk | undefined => {
    const parent = dirname(folder);
    return moduleAt(folder) ?? (parent === folder ? undefined : this.moduleAround(parent));
  });
}

function moduleAt(root: string): ModuleOnDisk | undefined {
  const text = textOf(join(root, "go.mod"));
  return text === undefined ? undefined : { ...parseGoMod(text), root };
}

/** None if the file can't be read. */
function textOf(path: string): string | undefined {
  try {
    // Most folders have no such file, and asking costs less than an exception.
    return existsSync(path) ? readFileSync(path, "utf8") : undefined;
  } catch {
    return undefined;
  }
}
