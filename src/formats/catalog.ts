// The patches that come with gopatch. They are the files of `examples/`, a folder for each set.
import files from "embedded:catalog";
import { failure } from "../diagnostics/diagnostic.js";
import { suggest } from "../diagnostics/suggest.js";
import type { CompiledPatch } from "../engine/compile/model.js";
import { isTyped } from "../engine/patches.js";

export interface CatalogEntry {
  readonly set: string;
  readonly name: string;
  /** The name of the analyzer of `go fix` that does the same, if that differs. */
  readonly alias?: string | undefined;
  /** "SET/NAME.patch", for `parsePatch` to name in diagnostics. */
  readonly file: string;
  readonly text: string;
}

const ALIAS = /^# go fix calls this (\w+)\./m;
/** For an entry that tidies what others of its set write, so that a second run finds nothing. */
const RUNS_LAST = /^# In its set it runs last\b/m;

/** These only tidy code, which in a generated file the next run of its generator would undo. */
const SETS_FOR_WRITTEN_CODE = ["modernize", "staticcheck"];

/** Has a plainer form of the entries that worked without Go in an earlier release, and now use types. */
const WITHOUT_GO = "without-go/";

/** All bundled patch files, ordered by set and name. */
export function catalog(): CatalogEntry[] {
  const entries = Object.entries(files).filter(([file]) => !file.startsWith(WITHOUT_GO));
  return entries.map(([file, text]) => {
    const [set = "", name = ""] = file.replace(/\.patch$/, "").split("/");
    return { set, name, alias: ALIAS.exec(text)?.[1], file, text };
  });
}

/** What stands in for an entry where there is no Go; none for most. */
export function formWithoutGo(entry: CatalogEntry): Pick<CatalogEntry, "file" | "text"> | undefined {
  const file = WITHOUT_GO + entry.file;
  const text = files[file];
  return text === undefined ? undefined : { file, text };
}

export function isBundled({ file = "", fileText }: Pick<CompiledPatch, "file" | "fileText">): boolean {
  return files[file] === fileText;
}

export function sparesGeneratedFiles(patch: Pick<CompiledPatch, "file" | "fileText">): boolean {
  return isBundled(patch) && SETS_FOR_WRITTEN_CODE.some((set) => patch.file?.split("/").includes(set));
}

/** As `go fix` does. The patch must need types, or it could still change such a file. */
export function sparesUnbuiltFiles(patch: CompiledPatch): boolean {
  return isTyped(patch) && isBundled(patch) && patch.file?.startsWith("modernize/") === true;
}

/** The entries that `--use NAME` stands for: those of a set, or one patch, in any case and with or without its set. */
export function entriesNamed(wanted: string): { entries: CatalogEntry[]; isSet: boolean } {
  const all = catalog();
  const ofSet = all.filter(({ set }) => set === wanted);
  if (ofSet.length > 0) return { entries: inRunOrder(ofSet), isSet: true };

  const isWanted = (spelling: string): boolean => spelling.toLowerCase() === wanted.toLowerCase();
  const named = all.filter((entry) =>
    namesOf(entry).some((name) => isWanted(name) || isWanted(`${entry.set}/${name}`)),
  );
  if (named.length > 0) return { entries: named, isSet: false };

  const advice = suggest(wanted, [...new Set(all.flatMap((entry) => [entry.set, ...namesOf(entry)]))], "names");
  const hint = advice.startsWith("did you mean") ? advice : '"gopatch --list-patches" lists them';
  throw failure("usage", `no bundled patch or set is named "${wanted}"`, { hint });
}

function inRunOrder(entries: readonly CatalogEntry[]): CatalogEntry[] {
  const rankOf = ({ text }: CatalogEntry): number => (RUNS_LAST.test(text) ? 1 : 0);
  return entries.toSorted((a, b) => rankOf(a) - rankOf(b));
}

function namesOf({ name, alias }: CatalogEntry): string[] {
  return alias === undefined ? [name] : [name, alias];
}

/** Each set with its patches, and the first line of their descriptions. */
export function catalogListing(): string {
  const all = catalog();
  const width = Math.max(...all.map(({ name }) => name.length));
  const sections = [...new Set(all.map(({ set }) => set))].map((set) => {
    const entries = all.filter((entry) => entry.set === set);
    const lines = entries.map(({ name, text }) => `  ${name.padEnd(width)}  ${/^# (.*)/.exec(text)?.[1]}\n`);
    return `${set}\n${lines.join("")}`;
  });
  return sections.join("\n");
}
