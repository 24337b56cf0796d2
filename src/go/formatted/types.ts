// Types and signatures.
import { Char } from "../characters.js";
import { readGroup } from "./lists.js";
import { insist, type Reader } from "./reader.js";
import { NAMES, NUMBER, STRING, TYPE_NAME } from "./words.js";

/** After a parameter's name or a signature: a blank, and then no brace, operator or comment. */
const BEFORE_TYPE = / (?=[\w([]|\*\S|<-chan|\.\.\.)/y;
const RAW_TAG = /`[^`\n]+`/y;
/** gofmt may give a longer one a line of its own. */
const MAX_LONE_MEMBER = 25;

export function readType(reader: Reader): void {
  const { level } = reader;
  reader.descend();
  if (reader.takesMatch(TYPE_NAME)) {
    if (reader.takes("[")) readTypeArguments(reader);
  } else if (reader.takes("*") || reader.takes("[]")) {
    readType(reader);
  } else if (reader.takes("[")) {
    insist(reader.takesMatch(NUMBER) || reader.takesMatch(TYPE_NAME));
    reader.take("]");
    readType(reader);
  } else if (reader.takes("map[")) {
    readType(reader);
    reader.take("]");
    readType(reader);
  } else if (reader.takes("chan ") || reader.takes("chan<- ") || reader.takes("<-chan ")) {
    insist(!reader.sees("<-"));
    readType(reader);
  } else if (reader.takes("func")) {
    readSignature(reader);
  } else if (reader.takes("struct {")) {
    readGroup(reader, () => readField(reader), "}");
  } else if (reader.takes("interface {")) {
    readGroup(reader, () => readMethod(reader), "}");
  } else if (!reader.takes("struct{}") && !reader.takes("interface{}")) {
    readLoneMember(reader);
  }
  reader.level = level;
}

function readTypeArguments(reader: Reader): void {
  do readType(reader);
  while (reader.takes(", "));
  reader.take("]");
}

export function readSignature(reader: Reader): void {
  readParameters(reader, "...");
  if (!reader.takesMatch(BEFORE_TYPE)) return;
  if (reader.peek() !== Char.OPEN_PAREN) {
    readType(reader);
    return;
  }
  // gofmt drops the parentheses of no result, and of a lone type.
  insist(readParameters(reader) > 1);
}

/** On one line. `variadic` may stand before the last type. Returns the number of names and types. */
export function readParameters(reader: Reader, variadic?: string): number {
  reader.take("(");
  if (reader.takes(")")) return 0;
  const { lineStart } = reader;
  let count = 0;
  let hasNames: boolean | undefined;
  do {
    const start = reader.at;
    const isNamed = reader.takesMatch(NAMES) && reader.takes(" ");
    if (!isNamed) reader.at = start;
    hasNames ??= isNamed;
    insist(isNamed === hasNames);
    count += isNamed ? 2 : 1;

    const isGroup = reader.text.slice(start, reader.at).includes(",");
    const isVariadic = variadic !== undefined && !isGroup && reader.takes(variadic);
    readType(reader);
    if (isVariadic) break;
  } while (reader.takes(", "));
  reader.take(")");
  insist(reader.lineStart === lineStart);
  return count;
}

/** After the bracket. */
export function readTypeParameters(reader: Reader): void {
  const { lineStart } = reader;
  do {
    insist(reader.takesMatch(NAMES) && reader.takes(" "));
    reader.takes("~");
    readType(reader);
  } while (reader.takes(", "));
  reader.take("]");
  insist(reader.lineStart === lineStart);
}

function readField(reader: Reader): void {
  const start = reader.at;
  if (!reader.takesMatch(NAMES) || reader.peek() !== Char.SPACE) {
    reader.at = start;
    reader.takes("*");
    insist(reader.takesMatch(TYPE_NAME) && reader.peek() === Char.LF);
    return;
  }
  reader.takeCell();
  readType(reader);
  if (reader.seesLineEnd()) return;
  reader.takeCell();
  if (!reader.takesMatch(STRING)) insist(reader.takesMatch(RAW_TAG));
}

function readMethod(reader: Reader): void {
  const start = reader.at;
  insist(reader.takesMatch(TYPE_NAME));
  if (reader.peek() === Char.OPEN_PAREN && !reader.text.slice(start, reader.at).includes(".")) readSignature(reader);
}

/** `struct{ a T }` or `interface{ M() }` */
function readLoneMember(reader: Reader): void {
  const isStruct = reader.takes("struct{ ");
  if (!isStruct) reader.take("interface{ ");
  const { at: start, lineStart } = reader;
  if (isStruct) {
    insist(reader.takesMatch(NAMES) && reader.takes(" "));
    readType(reader);
  } else {
    readMethod(reader);
  }
  insist(reader.lineStart === lineStart && reader.at - start <= MAX_LONE_MEMBER);
  reader.take(" }");
}
