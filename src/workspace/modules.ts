import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { type Module, parseGoMod } from "../go/go-mod.js";

/** Finds the module of a folder, and reads each `go.mod` once. */
export class Modules {
  private readonly byFolder = new Map<string, Module | undefined>();

  /** What the nearest `go.mod` at or above an absolute folder says. */
  of(folder: string): Module | undefined {
    if (this.byFolder.has(folder)) return this.byFolder.get(folder);
    const parent = dirname(folder);
    const module = moduleAt(folder) ?? (parent === folder ? undefined : this.of(parent));
    this.byFolder.set(folder, module);
    return module;
  }
}

function moduleAt(root: string): Module | undefined {
  try {
    return parseGoMod(readFileSync(join(root, "go.mod"), "utf8"));
  } catch {
    return undefined;
  }
}
