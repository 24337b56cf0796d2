import { readFileSync } from "node:fs";
import { WASM } from "../scripts/bundle.js";

/** The source has no .wasm files beside it, so tests read them from their packages. */
export const readAsset = (name) =>
  readFileSync(new URL(`../node_modules/${WASM.find((file) => file.endsWith(`/${name}`))}`, import.meta.url));
