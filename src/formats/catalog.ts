import { readdirSync, readFileSync } from "node:fs";
import { failure } from "../cli/errors.js";
import type { PatchFile } from "../cli/input/patch-files.js";
import { suggest } from "../diagnostics/suggest.js";

/** The build copies the sets from `examples/` to here: a folder a set, a file a patch. */
const ROOT = new URL("catalog/", import.meta.url);

interface Entry extends PatchFile {
  readonly set: string;
  readonly name: string;
}

function entries(): Entry[] {
  return readdirSync(ROOT)
    .sort()
    .flatMap((set) =>
      readdirSync(new URL(`${set}/`, ROOT))
        .sort()
        .map((file) => ({
          set,
          name: file.replace(/\.patch$/, ""),
          file: `${set}/${file}`,
          text: readFileSync(new URL(`${set}/${file}`, ROOT), "utf8"),
        })),
    );
}

/** The patch files of the sets and patches named, which commas may separate. */
export function bundled(names: string): PatchFile[] {
  const all = entries();
  return names.split(",").flatMap((wanted) => {
    const set = all.filter((entry) => entry.set === wanted);
    const found =
      set.length > 0
        ? set
        : all.filter(({ name, set }) =>
            [name, `${set}/${name}`].some((each) => each.toLowerCase() === wanted.toLowerCase()),
          );
    if (found.length > 0)
      return found.map(({ file, text }) => ({ file, text, isBundled: true, isOptional: set.length > 0 }));
    const advice = suggest(wanted, [...new Set(all.flatMap((entry) => [entry.set, entry.name]))], "names");
    throw failure(`no bundled patch or set is named "${wanted}"`, {
      hint: advice.startsWith("did") ? advice : '"gopatch --list-patches" lists them',
    });
  });
}

/** Each set with its patches, and the first line of their descriptions. */
export function catalogListing(): string {
  const all = entries();
  const width = Math.max(...all.map(({ name }) => name.length));
  return all
    .map(({ set, name, text }, index) => {
      const heading = all[index - 1]?.set === set ? "" : `${index > 0 ? "\n" : ""}${set}\n`;
      return `${heading}  ${name.padEnd(width)}  ${/^# (.*)/.exec(text)?.[1]}\n`;
    })
    .join("");
}
