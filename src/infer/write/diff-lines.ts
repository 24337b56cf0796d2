import { diffArrays } from "diff";
import type { DiffLine } from "../../patch-parser/print.js";

/** Stands for an elision until it is known whether that needs a name. No Go has this character. */
export function elisionMark(number: string): string {
  return `\0${number}\0`;
}

const MARK = /\0([^\0]*)\0/g;

export function spellElisions(text: string, spell: (number: string) => string = () => "..."): string {
  return text.replace(MARK, (_, number: string) => spell(number));
}

/** Whether a line is one elision and nothing else. */
export function isElision(line: string): boolean {
  return spellElisions(line).trim() === "...";
}

export function diffLines(minus: string, plus: string): DiffLine[] {
  const linesOf = (code: string): string[] => (code === "" ? [] : code.split("\n"));
  return diffArrays(linesOf(minus), linesOf(plus)).flatMap(({ added, removed, value }) => {
    const changed = added ? "+" : "-";
    return value.map((text): DiffLine => ({ sign: added || removed ? changed : " ", text }));
  });
}

/** The elisions that `...` would not pair rightly: in a group of changed lines, both sides must have the same in order. */
export function elisionsToName(lines: readonly DiffLine[]): Set<string> {
  const groups: DiffLine[][] = [[]];
  for (const line of lines) {
    if (line.sign === " ") groups.push([]);
    else groups.at(-1)?.push(line);
  }
  const marksOf = (group: readonly DiffLine[], sign: string): string[] =>
    group.flatMap((line) => (line.sign === sign ? [...line.text.matchAll(MARK)].map(([, number = ""]) => number) : []));
  const isAmbiguous = (group: readonly DiffLine[]): boolean =>
    marksOf(group, "+").length > 0 && marksOf(group, "+").join() !== marksOf(group, "-").join();
  // One that is named no longer counts among the others, so those would pair anew.
  return new Set(groups.some(isAmbiguous) ? groups.flatMap((group) => marksOf(group, "+")) : []);
}
