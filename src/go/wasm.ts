import { readAsset } from "#read-asset";

export type WasmFile = "web-tree-sitter.wasm" | "tree-sitter-go.wasm" | "gofmt.wasm";
export type WasmModules = ReadonlyMap<WasmFile, WebAssembly.Module>;

const modules = new Map<WasmFile, WebAssembly.Module>();

export function wasmModule(file: WasmFile): WebAssembly.Module {
  const module = modules.get(file) ?? new WebAssembly.Module(readAsset(file));
  modules.set(file, module);
  return module;
}

/** All modules, for another thread to adopt: the threads then share their machine code. */
export function shareWasm(): WasmModules {
  wasmModule("gofmt.wasm");
  return modules;
}

export function adoptWasm(shared: WasmModules): void {
  for (const [file, module] of shared) modules.set(file, module);
}
