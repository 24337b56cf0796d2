import { readFileSync } from "node:fs";

/** Reads a file that the build puts beside the bundle. The engine reaches this as `#read-asset`, and so stays free of Node. */
export function readAsset(name: string): Uint8Array<ArrayBuffer> {
  return readFileSync(new URL(name, import.meta.url));
}
