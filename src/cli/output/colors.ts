import { type Palette, PLAIN } from "../../diagnostics/render.js";

let colors: Palette | undefined;

/** Loaded only if wanted: picocolors opens `process.stdout`, which costs a short run a twentieth of its time. */
export function paletteFor(usesColor: boolean): Palette {
  if (!usesColor) return PLAIN;
  colors ??= (require("picocolors") as typeof import("picocolors")).createColors(true);
  return colors;
}
