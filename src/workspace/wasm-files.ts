// Importing this lets the library read its `.wasm` files from beside the bundle.
import { readFileSync } from "node:fs";
import { setWasmReader } from "../go/wasm.js";

setWasmReader((file) => {
  // A bundler that makes CommonJS of this leaves `import.meta` empty.
  if (!import.meta.url) throw new Error(`a bundle can't find ${file} by itself: call loadWasm first`);
  return readFileSync(new URL(file, import.meta.url));
});
