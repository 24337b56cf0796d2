import { binarySearch } from "./binary-search.js";

/** A place in a file, as Go's tools count: lines and columns from 1, columns and offsets in bytes. */
export interface Position {
  readonly line: number;
  readonly column: number;
  readonly offset: number;
}

/** Turns offsets in a text into positions. */
export class Lines {
  private readonly starts: number[] = [0];
  /** Bytes are counted from the last offset asked for, so that a pass over the text stays linear. */
  private counted = { offset: 0, bytes: 0 };
  private countedLine = { line: 1, bytes: 0 };

  constructor(readonly text: string) {
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) this.starts.push(at + 1);
  }

  lineOf(offset: number): number {
    return binarySearch(this.starts, (start) => start > offset);
  }

  /** The line without its line end. */
  spanOf(line: number): { start: number; end: number } {
    const start = this.starts[line - 1] ?? this.text.length;
    const end = (this.starts[line] ?? this.text.length + 1) - 1;
    return { start, end: end > start && this.text[end - 1] === "\r" ? end - 1 : end };
  }

  positionOf(offset: number): Position {
    const line = this.lineOf(offset);
    if (line !== this.countedLine.line) this.countedLine = { line, bytes: this.bytesBefore(this.spanOf(line).start) };
    const bytes = this.bytesBefore(offset);
    return { line, column: bytes - this.countedLine.bytes + 1, offset: bytes };
  }

  /** The offset of a line and a byte column. */
  offsetOf(line: number, column: number): number {
    const { start, end } = this.spanOf(line);
    let offset = start;
    for (let bytes = 1; bytes < column && offset < end; offset++) bytes += utf8Size(this.text.charCodeAt(offset));
    return offset;
  }

  private bytesBefore(target: number): number {
    let { offset, bytes } = this.counted;
    while (offset < target) bytes += utf8Size(this.text.charCodeAt(offset++));
    while (offset > target) bytes -= utf8Size(this.text.charCodeAt(--offset));
    this.counted = { offset, bytes };
    return bytes;
  }
}

/** Each half of a surrogate pair counts for two of its four bytes. */
function utf8Size(unit: number): number {
  if (unit < 0x80) return 1;
  return unit < 0x800 || (unit >= 0xd800 && unit < 0xe000) ? 2 : 3;
}
