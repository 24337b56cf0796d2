import { readFileHeader } from "../../src/go/imports/header.ts";
import { lineChanges, linesFrom } from "../../src/text/line-changes.ts";

/**
 * The places below the imports at which two texts differ in more than white space, each with its new text. A place is a
 * line, or several where their number changes.
 */
export function sitesBetween(before, after) {
  const [old, fresh] = [before, after].map((text) =>
    text
      .slice(readFileHeader(text).end)
      .replace(/[ \t]+/g, "")
      .replace(/\n+/g, "\n"),
  );
  return lineChanges(old, fresh).flatMap(({ oldStart, oldEnd, newStart, newEnd }) => {
    const oldLines = linesFrom(old, oldStart, Infinity, oldEnd);
    const newLines = linesFrom(fresh, newStart, Infinity, newEnd);
    if (oldLines.length !== newLines.length) return [`${oldStart}-${oldEnd} ${newLines.join("")}`];
    return newLines.map((line, nth) => `${oldStart + oldLines.slice(0, nth).join("").length} ${line}`);
  });
}
