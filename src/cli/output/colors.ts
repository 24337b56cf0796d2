import type { DiffStyle, Palette } from "../../index.js";
import type { Settings } from "../settings.js";
import { type ColorChoice, stderr } from "./streams.js";

let colors: Palette | undefined;

/** Loaded only if wanted: picocolors opens `process.stdout`, which costs a short run a twentieth of its time. */
function loadColors(): Palette {
  colors ??= (require("picocolors") as typeof import("picocolors")).createColors(true);
  return colors;
}

/** How to write to standard output. */
export function outputStyle({ output }: Settings): DiffStyle {
  return { colors: output.usesColor ? loadColors() : undefined, forTerminal: output.isTerminal };
}

/** The colours for standard error, if it has any. */
export function errorColors(choice: ColorChoice | undefined): Palette | undefined {
  return stderr.usesColor(choice) ? loadColors() : undefined;
}
