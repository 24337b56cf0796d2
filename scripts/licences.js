// The parts of a LICENSES.txt: our licence, and those of the packages that went into a bundle.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./loaders.js";

/** `files` are the paths that `bundle` returns. */
export function licencesOf(files) {
  const packages = new Set(files.flatMap((file) => /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file)?.[1] ?? []));
  return [...packages].sort().map((name) => {
    const folder = join(ROOT, "node_modules", name);
    const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    return titled(name, readFileSync(join(folder, licence), "utf8"));
  });
}

export function ownLicence() {
  return titled("gopatch", readFileSync(join(ROOT, "LICENSE"), "utf8"));
}

export function titled(name, licence) {
  return `${name}\n${"=".repeat(name.length)}\n\n${licence.trim()}\n`;
}
