// The units of a run in memory that all threads share. A copy for each worker would take 15 MB for 50,000 files.
import type { GoFile } from "../../node.js";

export interface SharedUnits {
  /** The JSON of each unit, one after another. */
  readonly bytes: SharedArrayBuffer;
  /** Where each ends. */
  readonly ends: readonly number[];
}

/** The files must be on disk: JSON can't hold a `content`. */
export function shareUnits(units: readonly (readonly GoFile[])[]): SharedUnits {
  const texts = units.map((unit) => JSON.stringify(unit));
  const bytes = new SharedArrayBuffer(texts.reduce((size, text) => size + Buffer.byteLength(text), 0));
  const view = Buffer.from(bytes);
  let end = 0;
  const ends = texts.map((text) => {
    end += view.write(text, end);
    return end;
  });
  return { bytes, ends };
}

/** None past the last. */
export function unitAt({ bytes, ends }: SharedUnits, index: number): GoFile[] | undefined {
  const end = ends[index];
  return end === undefined ? undefined : JSON.parse(Buffer.from(bytes).toString("utf8", ends[index - 1] ?? 0, end));
}
