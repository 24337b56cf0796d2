// The parser and the formatter are WebAssembly. Where their files come from is the caller's business: a disk, a
// server, or another thread.

const WASM_FILES = ["web-tree-sitter.wasm", "tree-sitter-go.wasm", "gofmt.wasm"] as const;

export type WasmFile = (typeof WASM_FILES)[number];
/** Bytes, or a `WebAssembly.Module`. That type is not named, so that callers need no types of the DOM. */
export type WasmContent = ArrayBuffer | ArrayBufferView | object;
export type WasmModules = Readonly<Record<WasmFile, WasmContent>>;

const modules = new Map<WasmFile, WebAssembly.Module>();
let readWhenNeeded: ((file: WasmFile) => BufferSource) | undefined;

/** For a platform that can read a file at once. A run that changes nothing then never compiles the formatter. @internal */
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
      modules.set(
        file,
        content instanceof WebAssembly.Module ? content : await WebAssembly.compile(content as BufferSource),
      );
    };
    await Promise.all(WASM_FILES.map(load));
  }
  return Object.fromEntries(WASM_FILES.map((file) => [file, wasmModule(file)])) as WasmModules;
}

/** @internal */
export function wasmModule(file: WasmFile): WebAssembly.Module {
  const known = modules.get(file);
  if (known) return known;
  if (!readWhenNeeded) throw new Error(`${file} is not loaded: call loadWasm first`);
  const module = new WebAssembly.Module(readWhenNeeded(file));
  modules.set(file, module);
  return module;
}
