import { type Dirent, readdirSync, readFileSync, statSync } from "node:fs";
import { extname, join } from "node:path";
import { attempting } from "../../formats/messages.js";

/** The case that a path names, or the cases below it, in path order. */
export function casesAt(path: string): string[] {
  return attempting("read", path, () => {
    if (!statSync(path).isDirectory()) return [path];
    const entries = readdirSync(path, { withFileTypes: true })
      .filter(({ name }) => !name.startsWith(".") && name !== "node_modules")
      .sort((a, b) => (a.name < b.name ? -1 : 1));
    return entries.flatMap((entry) => {
      const child = join(path, entry.name);
      if (entry.isDirectory()) return casesAt(child);
      return isCase(child, entry) ? [child] : [];
    });
  });
}

function isCase(path: string, entry: Dirent): boolean {
  if (extname(path) !== "") return extname(path) === ".txtar";
  // The cases of uber-go/gopatch have no extension, and are told by their sections.
  return entry.isFile() && /^-- .*\.in\.go --\r?$/m.test(readFileSync(path, "latin1"));
}
