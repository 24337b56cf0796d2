import { binarySearch } from "./binary-search.js";
import type { Span } from "./span.js";

/** A place in a file, as Go's tools count: lines and columns from 1, columns and offsets in bytes. */
export interface Position {
  readonly line: number;
  readonly column: number;
  readonly offset: number;
}

/** A place in a file, as JavaScript and the Language Server Protocol count: all from 0, in UTF-16 units. */
export interface Utf16Position {
  readonly line: number;
  readonly character: number;
  /** From the start of the text, as `String.prototype.slice` takes it. */
  readonly index: number;
}

/** From `start` up to, but without, `end`. */
export interface Range {
  readonly start: Utf16Position;
  readonly end: Utf16Position;
}

/** Turns offsets in a text into positions. */
export class Lines {
  private readonly starts: number[] = [0];
  private inBytes: ((offset: number) => number) | undefined;

  constructor(readonly text: string) {
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) this.starts.push(at + 1);
  }

  /** From 1. */
  lineOf(offset: number): number {
    return binarySearch(this.starts, (start) => start > offset);
  }

  /** The line without its line end. */
  spanOf(line: number): Span {
    const start = this.starts[line - 1] ?? this.text.length;
    const next = this.starts[line];
    const end = next === undefined ? this.text.length : next - 1;
    const endsInCr = end > start && this.text[end - 1] === "\r";
    return { start, end: endsInCr ? end - 1 : end };
  }

  positionOf(offset: number): Position {
    const line = this.lineOf(offset);
    this.inBytes ??= bytesOfOffsets(this.text);
    const bytes = this.inBytes(offset);
    return { line, column: bytes - this.inBytes(this.spanOf(line).start) + 1, offset: bytes };
  }

  rangeOf({ start, end }: Span): Range {
    return { start: this.utf16PositionOf(start), end: this.utf16PositionOf(end) };
  }

  /** The offset of a line and a byte column. */
  offsetOf(line: number, column: number): number {
    const { start, end } = this.spanOf(line);
    let offset = start;
    for (let bytes = 1; bytes < column && offset < end; offset++) bytes += utf8Size(this.text.charCodeAt(offset));
    return offset;
  }

  private utf16PositionOf(index: number): Utf16Position {
    const line = this.lineOf(index);
    // Editors do not count a byte-order mark.
    const start = line === 1 && this.text.startsWith("\ufeff") ? 1 : this.spanOf(line).start;
    return { line: line - 1, character: Math.max(0, index - start), index };
  }
}

export function spanOfRange({ start, end }: Range): Span {
  return { start: start.index, end: end.index };
}

/** Turns offsets in a text into offsets in its UTF-8. Only the characters outside ASCII cost time. */
export function bytesOfOffsets(text: string): (offset: number) => number {
  const wide: number[] = [];
  /** The bytes beyond one each that the wide characters take, up to and with each. */
  const extra: number[] = [];
  for (const { index } of text.matchAll(/[\u0080-\uffff]/g)) {
    wide.push(index);
    extra.push((extra.at(-1) ?? 0) + utf8Size(text.charCodeAt(index)) - 1);
  }
  return (offset) => offset + (extra[binarySearch(wide, (index) => index >= offset) - 1] ?? 0);
}

/** Turns offsets in the UTF-8 of a text into offsets in the text. */
export function offsetsOfBytes(text: string): (bytes: number) => number {
  let [offset, counted] = [0, 0];
  return (bytes) => {
    while (counted > bytes) counted -= utf8Size(text.charCodeAt(--offset));
    while (counted < bytes && offset < text.length) counted += utf8Size(text.charCodeAt(offset++));
    return offset;
  };
}

/** The bytes that a UTF-16 unit takes in UTF-8. Each half of a surrogate pair counts for two of its four. */
function utf8Size(unit: number): number {
  if (unit < 0x80) return 1;
  const isSurrogate = unit >= 0xd800 && unit < 0xe000;
  return unit < 0x800 || isSurrogate ? 2 : 3;
}
