// What `gopatch-ts` is under Node: the library, which finds its `.wasm` files by itself.
import "./workspace/wasm-files.js";

export * from "./index.js";
