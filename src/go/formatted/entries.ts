// What follows `var` or `const`: one entry, or a group whose types and values are aligned.
import { Char } from "../characters.js";
import { suitsTop } from "./depths.js";
import type { Expressions } from "./expressions.js";
import { readGroup } from "./lists.js";
import { insist, type Reader } from "./reader.js";
import { readType } from "./types.js";
import { NAMES } from "./words.js";

export function readValueEntry(keyword: string, reader: Reader, expressions: Expressions): void {
  insist(reader.takesMatch(NAMES));
  if (!reader.sees(" = ")) {
    reader.take(" ");
    readType(reader);
    if (keyword === "var" && !reader.sees(" = ")) return;
  }
  reader.take(" = ");
  insist(suitsTop(expressions.readSeveral().depths));
}

export function readValueGroup(keyword: string, reader: Reader, expressions: Expressions): void {
  const shapes = new Set<string>();
  const readEntry = (): void => {
    insist(reader.takesMatch(NAMES));
    if (keyword === "const" && reader.peek() === Char.LF) return;
    reader.takeCell();
    const hasType = !reader.sees("= ");
    if (hasType) readType(reader);
    const hasValues = !hasType || !reader.seesLineEnd();
    if (hasType && hasValues) reader.takeCell();
    if (hasValues) insist(reader.takes("= ") && suitsTop(expressions.readSeveral().depths));
    else insist(keyword === "var");
    shapes.add(hasType && hasValues ? "both" : "either");
  };
  readGroup(reader, readEntry, ")");
  // An entry with both a type and values gives the others an empty cell.
  insist(shapes.size <= 1);
}
