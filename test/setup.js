import { readWasm } from "../scripts/loaders.js";
import { loadWasm } from "../src/go/wasm.ts";

// The source has no .wasm files beside it, so tests take them from their packages.
await loadWasm(readWasm);
