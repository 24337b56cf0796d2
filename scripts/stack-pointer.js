// The formatter's WebAssembly has a stack of 64 KB, which a chain of a hundred `+` overflows. This exports its stack
// pointer, so that src/go/gofmt-wasm.ts can move the stack to more room.
// A module is a header and then sections, each with an id, a size and its content.
const HEADER_SIZE = 8;
const EXPORT_SECTION = 7;
const GLOBAL = 3;
const NAME = "stack_pointer";
/** LLVM's linker makes it the first global. */
const STACK_POINTER_INDEX = 0;

/** A copy of a module, with one more export. */
export function withStackPointerExported(wasm) {
  let start = HEADER_SIZE;
  while (start < wasm.length) {
    const size = readNumber(wasm, start + 1);
    const end = size.end + size.value;
    if (wasm[start] === EXPORT_SECTION) {
      const count = readNumber(wasm, size.end);
      const added = [NAME.length, ...Buffer.from(NAME), GLOBAL, STACK_POINTER_INDEX];
      const content = [...encodeNumber(count.value + 1), ...wasm.subarray(count.end, end), ...added];
      const section = Buffer.from([EXPORT_SECTION, ...encodeNumber(content.length), ...content]);
      return Buffer.concat([wasm.subarray(0, start), section, wasm.subarray(end)]);
    }
    start = end;
  }
  throw new Error("the module has no exports");
}

// A number has seven bits to a byte, the lowest first. The eighth bit says that another byte follows.

function readNumber(bytes, start) {
  let value = 0;
  for (let at = start; ; at++) {
    value += (bytes[at] & 0x7f) * 2 ** (7 * (at - start));
    if (!(bytes[at] & 0x80)) return { value, end: at + 1 };
  }
}

function encodeNumber(value) {
  return value < 0x80 ? [value] : [0x80 | (value & 0x7f), ...encodeNumber(value >>> 7)];
}
