import { applyEdits } from "../text/derived-text.js";
import { Lines } from "../text/lines.js";
import { genericReceivers } from "./parser/masks.js";
import { wasmModule } from "./wasm.js";

export type Formatted =
  | { readonly outcome: "formatted"; readonly text: string }
  | { readonly outcome: "invalid"; readonly message: string; readonly offset: number }
  /** The formatter ran out of stack or memory, which says nothing about the text. */
  | { readonly outcome: "gave-up" };

interface Formatter {
  readonly memory: WebAssembly.Memory;
  _initialize(): void;
  alloc(size: number): number;
  /** 0: the text is formatted already; 1: the output is the formatted text; 2: it is an error message. */
  format(): 0 | 1 | 2;
  output_ptr(): number;
  output_len(): number;
  dispose(): void;
}

/** The formatter never frees memory, so it is replaced past this many bytes. */
const MAX_MEMORY = 32 << 20;
const PACKAGE = "package p\n\n";
const encoder = new TextEncoder();
const decoder = new TextDecoder();
let formatter: Formatter | undefined;

/** Formats top-level declarations with Go's own formatter. The result has no final newline. */
export function gofmt(declarations: string): Formatted {
  // The formatter would move what looks like a build constraint above the package clause.
  const disguised = declarations.includes("build") ? declarations.replace(/(?<=go:b|\+b)u(?=ild)/g, "ǁ") : declarations;
  const result = gofmtFile(`${PACKAGE}${disguised}\n`);
  if (result.outcome === "formatted") {
    const text = result.text.slice(PACKAGE.length, -1);
    if (!result.text.startsWith(PACKAGE)) return { outcome: "gave-up" };
    return { ...result, text: disguised === declarations ? text : text.replace(/(?<=go:b|\+b)ǁ(?=ild)/g, "u") };
  }
  if (result.outcome === "gave-up") return result;
  return { ...result, offset: Math.min(Math.max(0, result.offset - PACKAGE.length), declarations.length) };
}

export function gofmtFile(text: string): Formatted {
  const result = run(text);
  const isGenericMethod = result.outcome === "invalid" && result.message === "method must have no type parameters";
  return isGenericMethod ? withGenericMethods(text) : result;
}

/** Formats each generic method as a function, with the receiver disguised as the start of an equally long name. */
function withGenericMethods(text: string): Formatted {
  const receivers: string[] = [];
  const disguises = genericReceivers(text, { start: 0, end: text.length }).map(({ start, end }) => {
    const stub = gofmt(`func ${text.slice(start, end)} _()`);
    const receiver = stub.outcome === "formatted" ? stub.text.slice("func ".length, -"_()".length) : "";
    receivers.push(receiver || text.slice(start, end));
    const blanks = /^\s*/.exec(text.slice(end, end + 80))?.[0].length ?? 0;
    return { start, end: end + blanks, text: ` ${"ǁ".repeat(Math.max(2, receiver.length))}` };
  });
  const disguised = applyEdits(text, disguises);
  const result = run(disguised.text);
  if (result.outcome === "invalid") return { ...result, offset: disguised.startOf(result.offset) };
  if (result.outcome === "gave-up") return result;
  let next = 0;
  return { ...result, text: result.text.replace(/(?<=^func )ǁ{2,}/gm, (name) => receivers[next++] ?? name) };
}

function run(text: string): Formatted {
  const result = attempt(text);
  return result === "panic" ? firstErrorIn(text) : result;
}

/**
 * Go's parser panics at its eleventh error, and at a chain of 100,000 terms; here neither can be recovered from.
 * To tell the two apart, this looks for a start of the text that is short enough to parse and long enough to be wrong.
 */
function firstErrorIn(text: string): Formatted {
  for (let [clean, panicking] = [0, text.length]; ; ) {
    const cut = text.indexOf("\n", Math.min((clean + panicking) >>> 1, 4 * clean + 1000)) + 1;
    if (cut <= clean || cut >= panicking) return { outcome: "gave-up" };
    const result = attempt(text.slice(0, cut));
    if (result === "panic" || result.outcome === "gave-up") panicking = cut;
    else if (result.outcome === "invalid" && result.offset < cut - 1 && !/EOF|not terminated/.test(result.message))
      return result;
    else clean = cut;
  }
}

function attempt(text: string): Formatted | "panic" {
  const wasm = formatter ?? instantiate();
  // After a trap every call on the instance fails, so it is kept only once this call has returned.
  formatter = undefined;
  try {
    const input = encoder.encode(text);
    const address = wasm.alloc(input.length) >>> 0;
    new Uint8Array(wasm.memory.buffer, address, input.length).set(input);
    const status = wasm.format();
    const output =
      status === 0
        ? text
        : decoder.decode(new Uint8Array(wasm.memory.buffer, wasm.output_ptr() >>> 0, wasm.output_len()));
    wasm.dispose();
    if (wasm.memory.buffer.byteLength < MAX_MEMORY) formatter = wasm;
    return status === 2 ? rejection(text, output) : { outcome: "formatted", text: output };
  } catch (error) {
    if (error instanceof WebAssembly.RuntimeError && error.message.includes("unreachable")) return "panic";
    if (error instanceof WebAssembly.RuntimeError || error instanceof RangeError) return { outcome: "gave-up" };
    throw error;
  }
}

function instantiate(): Formatter {
  const wasm = new WebAssembly.Instance(wasmModule("gofmt.wasm")).exports as unknown as Formatter;
  wasm._initialize();
  return wasm;
}

function rejection(text: string, error: string): Formatted {
  const [, line = "1", column = "1", message = error] =
    /^(?:.*?:)??(\d+):(\d+): (.*?)(?: \(and \d+ more errors?\))?$/s.exec(error) ?? [];
  return { outcome: "invalid", message, offset: new Lines(text).offsetOf(Number(line), Number(column)) };
}
