import { type Palette, PLAIN } from "../../diagnostics/render.js";

/** Loaded only if wanted: picocolors opens `process.stdout`, which costs a short run a twentieth of its time. */
export function paletteFor(usesColor: boolean): Palette {
  return usesColor ? (require("picocolors") as typeof import("picocolors")).createColors(true) : PLAIN;
}
