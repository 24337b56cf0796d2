import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";

export interface Module {
  readonly path: string | undefined;
  readonly goVersion: string | undefined;
}

const byFolder = new Map<string, Module | undefined>();

/** What the nearest `go.mod` at or above an absolute folder says. */
export function moduleOf(folder: string): Module | undefined {
  if (!byFolder.has(folder))
    byFolder.set(folder, moduleAt(folder) ?? (dirname(folder) === folder ? undefined : moduleOf(dirname(folder))));
  return byFolder.get(folder);
}

function moduleAt(root: string): Module | undefined {
  try {
    return parseGoMod(readFileSync(join(root, "go.mod"), "utf8"));
  } catch {
    return undefined;
  }
}

export function parseGoMod(text: string): Module {
  // Go itself takes a module without a `go` line to be written in 1.16.
  const goVersion = /^\s*go[ \t]+(\d\S*)/m.exec(text)?.[1] ?? "1.16";
  return { path: /^\s*module[ \t]+"?([^\s"]+)/m.exec(text)?.[1], goVersion };
}
