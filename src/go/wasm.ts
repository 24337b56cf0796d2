// The parser and the formatter are WebAssembly. Where their files come from is the caller's business: a disk, a
// server, or another thread.

export const WASM_FILES = ["web-tree-sitter.wasm", "tree-sitter-go.wasm", "gofmt.wasm"] as const;

export type WasmFile = (typeof WASM_FILES)[number];
export type WasmContent = BufferSource | WebAssembly.Module;
export type WasmModules = Readonly<Record<WasmFile, WebAssembly.Module>>;

const modules = new Map<WasmFile, WebAssembly.Module>();
let readWhenNeeded: ((file: WasmFile) => BufferSource) | undefined;

/** For a platform that can read a file at once. A run that changes nothing then never compiles the formatter. */
export function setWasmReader(read: (file: WasmFile) => BufferSource): void {
  readWhenNeeded = read;
}

/**
 * Compiles the `.wasm` files, which `read` gives by name. Outside Node, call it before anything else.
 * Resolves to the modules. Another thread that loads those shares their machine code.
 */
export async function loadWasm(read?: (file: WasmFile) => WasmContent | Promise<WasmContent>): Promise<WasmModules> {
  if (read) {
    const load = async (file: WasmFile): Promise<void> => {
      const content = await read(file);
      modules.set(file, content instanceof WebAssembly.Module ? content : await WebAssembly.compile(content));
    };
    await Promise.all(WASM_FILES.map(load));
  }
  return Object.fromEntries(WASM_FILES.map((file) => [file, wasmModule(file)])) as WasmModules;
}

export function wasmModule(file: WasmFile): WebAssembly.Module {
  const known = modules.get(file);
  if (known) return known;
  if (!readWhenNeeded) throw new Error(`${file} is not loaded: call loadWasm first`);
  const module = new WebAssembly.Module(readWhenNeeded(file));
  modules.set(file, module);
  return module;
}
