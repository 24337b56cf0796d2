import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { entriesNamed, formWithoutGo } from "../../formats/catalog.js";
import { parsePatchOfTemplate, patchOfTemplate } from "../../formats/eg-template.js";
import { attempting, failure } from "../../formats/messages.js";
import { patchOfRule } from "../../formats/rule.js";
import { type Diagnostic, type Patch, parsePatch } from "../../index.js";
import { hasGo as isGoInstalled } from "../../node.js";
import { isTerminal } from "../output/streams.js";
import type { PatchSource, Settings } from "../settings.js";
import { readText, STDIN_NAME } from "./read.js";

/** A patch file as text, which unlike a compiled patch can be sent to another thread. */
export interface PatchFile {
  readonly file: string;
  readonly text: string;
  /** Without Go, the typed patches of a set are passed over, and so are those of an entry that has others too. */
  readonly bundledAs?: "set" | "entry";
  /** The text was written for an eg template. */
  readonly isOfTemplate?: boolean;
}

/** The patch files that the options name, in the order in which they apply. */
export async function readPatchFiles(settings: Settings): Promise<PatchFile[]> {
  const { sources, patchesFile = [], test } = settings;
  const all = [...sources, ...patchesFile.flatMap(sourcesListedIn)];
  const namesNone = sources.length === 0 && patchesFile.length === 0;
  if (namesNone && !test) {
    if (settings.importSections) return patchIfPiped(settings);
    const hint = 'name one with "-p FILE", or pipe one in; "gopatch --help" has more';
    if (isTerminal(0)) throw failure("usage", "no patch given", { hint });
    all.push({ type: "patch", value: "-" });
  }
  const files: PatchFile[] = [];
  for (const source of all) files.push(...(await readSource(source)));
  return files;
}

/** `--import-sections` also works with no patch at all. */
async function patchIfPiped({ isFilter, filesFrom, interactive }: Settings): Promise<PatchFile[]> {
  if (isTerminal(0) || isFilter || interactive || filesFrom?.includes("-")) return [];
  const piped = await readSource({ type: "patch", value: "-" });
  return piped.filter(({ text }) => text.trim() !== "");
}

/** `hasGo` decides between the forms of a bundled patch. */
export async function readSource({ type, value }: PatchSource, hasGo = isGoInstalled): Promise<PatchFile[]> {
  const file = value === "-" ? STDIN_NAME : value;
  switch (type) {
    case "patch":
      if (value !== "-" && isFolder(value)) return patchFilesIn(value);
      return [{ file, text: readText(value, "patch file") }];
    case "rule":
      return [await patchOfRule(value)];
    case "template":
      return [{ file, text: await patchOfTemplate(readText(value, "template"), file), isOfTemplate: true }];
    case "catalog":
      return value.split(",").flatMap((name) => bundledFiles(name.trim(), hasGo));
  }
}

/** Each `*.patch` directly in a folder, in the byte order of their names. */
export function patchPathsIn(folder: string): string[] {
  const names = attempting("read the folder", folder, () => readdirSync(folder));
  // `.#a.patch` is the lock that Emacs puts beside a file.
  return names
    .filter((name) => name.endsWith(".patch") && !name.startsWith(".#"))
    .sort((a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b)))
    .map((name) => join(folder, name))
    .filter((file) => !isFolder(file));
}

function patchFilesIn(folder: string): PatchFile[] {
  const files = patchPathsIn(folder);
  if (files.length === 0) {
    const hint = 'only the files "*.patch" directly in it are taken';
    throw failure("usage", "there is no patch file in this folder", { file: folder, hint });
  }
  return files.map((file) => ({ file, text: readText(file, "patch file") }));
}

/** Not if it can't be read: reading it as a file then says why. */
export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

function bundledFiles(name: string, hasGo: () => boolean): PatchFile[] {
  const { entries, isSet } = entriesNamed(name);
  return entries.map((entry) => {
    const plainer = formWithoutGo(entry);
    const { file, text } = plainer && !hasGo() ? plainer : entry;
    return { file, text, bundledAs: isSet ? "set" : "entry" };
  });
}

export function sourcesListedIn(list: string): PatchSource[] {
  const lines = readText(list, "list of patch files").split(/[\r\n]+/);
  const paths = lines.map((line) => line.trim()).filter((line) => line !== "");
  return paths.map((value) => ({ type: "patch", value }));
}

export interface ParsedPatches {
  readonly patches: readonly Patch[];
  /** The optional ones that need Go, which is not there. */
  readonly passedOver: readonly Patch[];
}

/** `hasGo` is asked only if a patch is typed. */
export async function parsePatchFiles(files: readonly PatchFile[], hasGo: () => boolean): Promise<ParsedPatches> {
  const patches: Patch[] = [];
  const passedOver: Patch[] = [];
  for (const { file, text, bundledAs, isOfTemplate } of files) {
    const parsed = isOfTemplate ? await parsePatchOfTemplate(text, file) : await parsePatch(text, { file });
    const isOptional = bundledAs === "set" || (bundledAs === "entry" && parsed.some((patch) => !patch.needsTypes));
    for (const patch of parsed) {
      if (!patch.needsTypes || hasGo()) {
        patches.push(patch);
      } else if (isOptional) {
        passedOver.push(patch);
      } else {
        const details = { ...headerOf(patch), hint: "install Go, or drop the types" };
        throw failure("toolchain", 'this patch matches by type, which needs "go" on the PATH', details);
      }
    }
  }
  return { patches, passedOver };
}

/** The fields of a diagnostic that point at a patch. */
export function headerOf({ file, place, range }: Patch): Pick<Diagnostic, "file" | "place" | "range"> {
  return { file, place, range };
}
