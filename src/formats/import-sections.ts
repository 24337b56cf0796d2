import { SECTION_NAMES, sectionRanker } from "../go/imports/sections.js";

/** The sections that take no argument. */
export const PLAIN_SECTIONS = SECTION_NAMES.filter((name) => !name.includes("("));

/** The sections of a list such as `standard,prefix(a,b)`. Throws a `DiagnosticError` for one that does not exist. */
export function parseImportSections(list: string): string[] {
  // Commas inside `prefix(a,b)` separate no sections.
  const sections = list.split(/,(?![^(]*\))/);
  sectionRanker(sections);
  return sections;
}
