import { readFileSync } from "node:fs";
import { WASM } from "../scripts/loaders.js";
import { loadWasm } from "../src/go/wasm.ts";

// The source has no .wasm files beside it, so tests take them from their packages.
await loadWasm((file) => readFileSync(WASM[file]));
