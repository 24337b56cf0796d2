// What a front end needs to word errors and messages as the library does.
import { locationOf, prefixOf } from "../diagnostics/diagnostic.js";
import { type Palette, printable, renderPlace } from "../diagnostics/render.js";
import type { Match, Miss, Patch } from "../engine/api.js";

export { diagnosticOf, VERSION } from "../diagnostics/crash.js";
export { failure } from "../diagnostics/diagnostic.js";
export { PLAIN, printable } from "../diagnostics/render.js";
export { suggest } from "../diagnostics/suggest.js";
export { attempting, systemCodeOf } from "../diagnostics/system-errors.js";

/** "1 file", "2 files". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

/** Its name, or else where it stands. */
export function idOfPatch(patch: Patch): string {
  return patch.name ?? locationOf(patch);
}

/** The cause of a miss, and below it the line of the source and that of the patch. */
export function renderMiss({ message, path, place, patchPlace }: Miss, colors: Palette): string {
  const width = String(Math.max(place.line, patchPlace.line)).length;
  const margin = (side: string, line: number): string => `${side.padStart(7)} ${String(line).padStart(width)}`;
  const unindented = { ...place, before: place.before.trimStart() };
  const lines = [
    colors.bold(printable(prefixOf({ file: path, place }))) + printable(message),
    ...renderPlace(unindented, margin("source", place.line), colors, colors.red),
    ...renderPlace(patchPlace, margin("patch", patchPlace.line), colors, colors.green),
  ];
  return `${lines.join("\n")}\n`;
}

/** What a report says of a patch: the lines of its description, or else its id. */
export function messageOfPatch(patch: Patch, separator: string): string {
  return messageOfMatch({ patch, description: patch.description }, separator);
}

/** The same of a match. The lines of the code that it quotes are joined by `separator` too. */
export function messageOfMatch(
  { patch, description }: Pick<Match, "patch" | "description">,
  separator: string,
): string {
  const lineBreak = separator === "\n" ? /\r?\n/ : /\r?\n[ \t]*/;
  const lines = description.flatMap((line) => line.split(lineBreak));
  return lines.join(separator).trim() || idOfPatch(patch);
}
export { isAboutNames } from "../engine/names/model.js";
