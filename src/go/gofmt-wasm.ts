// Calls the WebAssembly build of Go's formatter, and survives its crashes.
import { Lines } from "../text/lines.js";
import { required } from "../text/required.js";
import { wasmModule } from "./wasm.js";

export type Formatted =
  | { readonly outcome: "formatted"; readonly text: string }
  | { readonly outcome: "invalid"; readonly message: string; readonly offset: number }
  /** The formatter ran out of stack or memory, which says nothing about the text. */
  | { readonly outcome: "gave-up" };

type FormattedOrPanic = Formatted | { readonly outcome: "panic" };

/** What `format()` returns. For `CHANGED` the output is the formatted text, and for `ERROR` a message. */
enum FormatStatus {
  UNCHANGED = 0,
  CHANGED = 1,
  ERROR = 2,
}

interface FormatterExports {
  readonly memory: WebAssembly.Memory;
  /** The build adds this export. */
  readonly stack_pointer: WebAssembly.Global;
  _initialize(): void;
  alloc(size: number): number;
  format(): FormatStatus;
  output_ptr(): number;
  output_len(): number;
  dispose(): void;
}

/** In bytes. Only the pages in use cost anything. A formatter that has needed more is replaced, since it can't shrink. */
const MEMORY = 16 << 20;
const PAGE = 1 << 16;
/**
 * The formatter has a second stack in its memory. Nothing guards the end of one that was moved, so this is about ten
 * times what gets used before JavaScript's own stack overflows.
 */
const LARGE_STACK = 32 << 20;
const encoder = new TextEncoder();
const decoder = new TextDecoder();
let idleFormatter: FormatterExports | undefined;
/** The used memory of a formatter that has formatted nothing yet. It is the same for all. */
let freshMemory: Uint8Array | undefined;

/** Formats a whole file. */
export function runFormatter(text: string): Formatted {
  const result = formatOrPanic(text);
  if (result.outcome === "formatted" || result.outcome === "gave-up") return result;

  // Go words and sorts its errors by the positions that `//line` directives claim, so look again without those.
  const plain = text.replace(LINE_DIRECTIVE, "LINE ");
  const plainResult = plain === text ? undefined : runFormatter(plain);
  if (plainResult?.outcome === "invalid") return plainResult;
  return result.outcome === "panic" ? firstErrorIn(text) : result;
}

const LINE_DIRECTIVE = /(?<=\/[/*])line /g;

/**
 * Go's parser panics at its eleventh error, and at a chain of 100,000 terms; here neither can be recovered from.
 * To tell the two apart, this bisects for a start of the text that is short enough to parse and long enough to be wrong.
 */
function firstErrorIn(text: string): Formatted {
  let cleanUpTo = 0;
  let panicsAt = text.length;
  for (;;) {
    // Each panic costs a new instance, so the first cuts stay near the start and move out from there.
    const middle = Math.min((cleanUpTo + panicsAt) >>> 1, 4 * cleanUpTo + 1000);
    const cut = text.indexOf("\n", middle) + 1;
    if (cut <= cleanUpTo || cut >= panicsAt) return { outcome: "gave-up" };

    const result = formatOrPanic(text.slice(0, cut));
    if (result.outcome === "panic" || result.outcome === "gave-up") panicsAt = cut;
    else if (result.outcome === "formatted" || isCausedByCut(result, cut)) cleanUpTo = cut;
    else return result;
  }
}

function isCausedByCut(error: { readonly message: string; readonly offset: number }, cut: number): boolean {
  return error.offset >= cut - 1 || /EOF|not terminated/.test(error.message);
}

function formatOrPanic(text: string): FormattedOrPanic {
  const result = formatWith(idleFormatter ?? instantiate(), text);
  // The stack that it comes with ends at about 90 chained terms.
  return result.outcome === "gave-up" ? formatWith(withLargeStack(instantiate()), text) : result;
}

function formatWith(formatter: FormatterExports, text: string): FormattedOrPanic {
  // After a trap every call on the instance fails, so it is kept only once this call has returned.
  idleFormatter = undefined;
  try {
    writeInput(formatter, text);
    const status = formatter.format();
    const output = status === FormatStatus.UNCHANGED ? text : readOutput(formatter);
    if (formatter.memory.buffer.byteLength === MEMORY) idleFormatter = rewound(formatter);
    return status === FormatStatus.ERROR ? parseError(text, output) : { outcome: "formatted", text: output };
  } catch (error) {
    const isTrap = error instanceof WebAssembly.RuntimeError;
    if (isTrap && error.message.includes("unreachable")) return { outcome: "panic" };
    if (isTrap || error instanceof RangeError) return { outcome: "gave-up" };
    throw error;
  }
}

function instantiate(): FormatterExports {
  const formatter = new WebAssembly.Instance(wasmModule("gofmt.wasm")).exports as unknown as FormatterExports;
  const { memory } = formatter;
  memory.grow((MEMORY - memory.buffer.byteLength) / PAGE);
  formatter._initialize();
  freshMemory ??= usedMemoryOf(formatter).slice();
  return formatter;
}

/** The formatter frees nothing, and new pages are slow to get. With its first memory back, it uses the same ones again. */
function rewound(formatter: FormatterExports): FormatterExports {
  usedMemoryOf(formatter).fill(0).set(required(freshMemory, "the memory of a new formatter"));
  return formatter;
}

/** Its stack, its data and its heap, which ends where the next allocation starts. */
function usedMemoryOf(formatter: FormatterExports): Uint8Array {
  const end = formatter.alloc(1);
  formatter.dispose();
  return memoryAt(formatter, 0, end);
}

/** As the formatter frees nothing, what it allocates can serve as its stack. That grows downwards. */
function withLargeStack(formatter: FormatterExports): FormatterExports {
  const top = formatter.alloc(LARGE_STACK) + LARGE_STACK;
  formatter.dispose();
  const alignment = 16;
  formatter.stack_pointer.value = top - (top % alignment);
  return formatter;
}

function writeInput(formatter: FormatterExports, text: string): void {
  const bytes = encoder.encode(text);
  const address = formatter.alloc(bytes.length);
  memoryAt(formatter, address, bytes.length).set(bytes);
}

function readOutput(formatter: FormatterExports): string {
  return decoder.decode(memoryAt(formatter, formatter.output_ptr(), formatter.output_len()));
}

/** Addresses arrive as signed numbers, so those past 2 GB look negative. */
function memoryAt({ memory }: FormatterExports, address: number, length: number): Uint8Array {
  return new Uint8Array(memory.buffer, address >>> 0, length);
}

/** Such as `3:7: expected operand (and 2 more errors)`, maybe after a file's name. */
const ERROR_MESSAGE = /^(?:.*?:)??(\d+):(\d+): (.*?)(?: \(and \d+ more errors?\))?$/s;

function parseError(text: string, output: string): Formatted {
  const [, line = "1", column = "1", message = output] = ERROR_MESSAGE.exec(output) ?? [];
  return { outcome: "invalid", message, offset: new Lines(text).offsetOf(Number(line), Number(column)) };
}
