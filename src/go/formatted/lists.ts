// A list with commas. Its first line break indents all the rest, a closing bracket that starts a line follows a comma,
// and the values of keys are aligned:
//
//     f(a,            T{
//         b, c)           a:    1,
//                         long: 2,
//                     }
import { Char } from "../characters.js";
import { ANY_DEPTH, type Depths } from "./depths.js";
import { insist, type Reader } from "./reader.js";

/** gofmt aligns keys, or elements without one, of up to so many characters. Longer ones it may set apart. */
const SMALL = 40;

export interface List {
  count: number;
  /** Those that suit all elements. */
  depths: Depths;
  /** Whether a line ends between its elements, or before them. */
  isBroken: boolean;
  /** The number of elements that have several lines. */
  tallCount: number;
}

/** Reads up to the `closer`, or without one for as long as commas follow. Between braces, elements may have keys. */
export function readList(reader: Reader, readElement: () => Depths, closer?: Char): List {
  const { indent, columns } = reader;
  const list = { count: 0, depths: ANY_DEPTH, isBroken: false, tallCount: 0 };
  // Of the element before.
  let before = { isAlone: false, isTall: false, size: 0 };
  for (;;) {
    const startsLine = (list.count > 0 || closer !== undefined) && reader.seesLineEnd();
    if (startsLine) {
      reader.indent = indent + 1;
      reader.takeLineEnd();
      reader.takeGap();
      const isClosed = reader.first === closer;
      if (isClosed || !before.isAlone) reader.endColumns();
      if (isClosed) {
        insist(list.isBroken && !reader.followsBlankLine());
        reader.indent = indent;
        reader.takeIndentation();
        return list;
      }
      reader.takeIndentation();
      list.isBroken = true;
      // They have, if this element turns out to be tall.
      columns.mayHaveEnded = true;
    } else if (list.count > 0) {
      reader.take(" ");
    }

    const { at: start, lineStart } = reader;
    list.depths &= readElement();
    // In a call, gofmt measures `a+b` as `a + b`.
    const size = (reader.at - start) * (closer === Char.CLOSE_BRACE ? 1 : 2);
    const hasKey = closer === Char.CLOSE_BRACE && reader.takes(":");
    const padding = hasKey ? reader.takeBlanks() : 1;
    const valueStart = reader.at;
    if (hasKey) list.depths &= readElement();

    const isTall = reader.lineStart !== lineStart;
    const isAlone = startsLine && !isTall;
    if (isAlone) columns.mayHaveEnded = closer === undefined || Math.max(size, before.size) > SMALL;
    if (hasKey && isAlone) reader.addCell(valueStart, padding);
    else insist(padding === 1 && !(hasKey && before.isTall && !startsLine));
    before = { isAlone, isTall, size };
    list.count++;
    if (isTall) list.tallCount++;
    if (reader.peek() !== Char.COMMA) break;
    reader.at++;
  }
  reader.indent = indent;
  return list;
}

/** Reads the entries of a group or the fields of a struct, after the opening bracket. */
export function readGroup(reader: Reader, readEntry: () => void, closer: string): void {
  // gofmt drops a blank line at either end.
  insist(reader.peek() === Char.LF && reader.peek(1) !== Char.LF);
  reader.takeLineEnd();
  reader.endColumns();
  reader.indent++;
  const readIndentedEntry = (): void => {
    reader.takeIndentation();
    readEntry();
  };
  insist(readLine(reader, readIndentedEntry));
  while (readLine(reader, readIndentedEntry));
  reader.indent--;
  insist(!reader.followsBlankLine());
  reader.takeIndentation();
  reader.take(closer);
}

/** At the start of a line, reads the next item of a block or group. Returns false if the indentation ends instead. */
export function readLine(reader: Reader, readItem: () => void): boolean {
  reader.takeGap();
  if (reader.tabs < reader.indent) {
    reader.endColumns();
    return false;
  }
  const { lineStart } = reader;
  readItem();
  const isTall = reader.lineStart !== lineStart;
  reader.takeLineEnd();
  if (isTall) reader.endColumns();
  return true;
}
