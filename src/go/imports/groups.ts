// Decides which group each import stands in, and in what order.
import { docAbove, type ImportBlock, type ImportGroup, type ImportLine, importsOf } from "./blocks.js";
import { isInModule, isStandard, sharedElements } from "./paths.js";

/** Imports of the same rank make a group, and lower ranks come first. */
export type ImportRanker = (line: Pick<ImportLine, "name" | "path">) => number;

/** The groups of several declarations, for one to hold them all. Lone imports on consecutive lines make one group. */
export function mergeGroups(text: string, first: ImportBlock, others: readonly ImportBlock[]): ImportGroup[] {
  const groups = [...first.groups];
  let previous = first;
  for (const block of others) {
    const comments = [...docAbove(text, block.span.start).lines, block.opening, block.closing].filter(Boolean);
    if (comments.length > 0) groups.push({ comments, imports: [] }, ...block.groups);
    else if (areAdjacentLoneImports(text, previous, block)) groups.at(-1)?.imports.push(...importsOf(block.groups));
    else groups.push(...block.groups);
    previous = block;
  }
  return groups;
}

function areAdjacentLoneImports(text: string, upper: ImportBlock, lower: ImportBlock): boolean {
  if (upper.declaration.open !== undefined || lower.declaration.open !== undefined) return false;
  const hasBlankLineBetween = /\n\s*\n/.test(text.slice(upper.span.end, lower.span.start));
  return !hasBlankLineBetween;
}

/** Puts a new import into the group that suits it, before the first import that sorts after it. */
export function insertImport(groups: ImportGroup[], line: ImportLine, modulePath: string | undefined): void {
  const group = closestGroup(groupsOfSameOwner(groups, line.path, modulePath), line.path);
  if (!group) {
    groups.push({ comments: [], imports: [line] });
    return;
  }
  const next = group.imports.findIndex((other) => compareImports(line, other) < 0);
  if (next < 0) group.imports.push(line);
  else group.imports.splice(next, 0, line);
}

/**
 * A file may keep the packages of its own module apart from those of other modules, however alike their paths are.
 * So these are the groups that have a package of the same sort as `path`; or all, if there is none.
 */
function groupsOfSameOwner(
  groups: readonly ImportGroup[],
  path: string,
  modulePath: string | undefined,
): readonly ImportGroup[] {
  if (modulePath === undefined) return groups;
  const ownerOf = (each: string): string => {
    if (isInModule(each, modulePath)) return "this module";
    return isStandard(each) ? "Go" : "another module";
  };
  const same = groups.filter(({ imports }) => imports.some((other) => ownerOf(other.path) === ownerOf(path)));
  return same.length > 0 ? same : groups;
}

/** The group that shares most of the path. Among equals, standard packages go with standard ones, others with others. */
function closestGroup(groups: readonly ImportGroup[], path: string): ImportGroup | undefined {
  const sharedWith = ({ imports }: ImportGroup): number =>
    Math.max(...imports.map((other) => sharedElements(other.path, path)));
  const candidates = groups.filter((group) => group.imports.length > 0);
  const shared = candidates.map(sharedWith);
  const most = Math.max(...shared);
  const closest = candidates.filter((_, index) => shared[index] === most);

  const isAlike = (other: ImportLine): boolean => isStandard(other.path) === isStandard(path);
  const alike = closest.find((group) => group.imports.some(isAlike));
  if (alike) return alike;
  return isStandard(path) ? closest[0] : closest.at(-1);
}

/** Leaves out the imports that fail the test, and the groups in which nothing is left. */
export function filterImports(groups: readonly ImportGroup[], test: (line: ImportLine) => boolean): ImportGroup[] {
  return groups
    .map((group) => ({ ...group, imports: group.imports.filter(test) }))
    .filter(({ comments, imports }) => comments.length > 0 || imports.length > 0);
}

/** As goimports does: sorts each group, and sets its standard packages apart above the others. */
export function tidyGroups(groups: readonly ImportGroup[]): ImportGroup[] {
  const standardFirst: ImportRanker = ({ path }) => (isStandard(path) ? 0 : 1);
  return groups.flatMap((group) => (group.imports.length > 0 ? groupByRank(group.imports, standardFirst) : [group]));
}

/** As gci does: makes one group of each section, whatever the groups were. Comments of no import come first. */
export function regroupBySection(groups: readonly ImportGroup[], sectionOf: ImportRanker): ImportGroup[] {
  const commentGroups = groups.filter((group) => group.imports.length === 0);
  return [...commentGroups, ...groupByRank(importsOf(groups), sectionOf)];
}

function groupByRank(lines: readonly ImportLine[], rankOf: ImportRanker): ImportGroup[] {
  const rankOfEach = lines.map(rankOf);
  const ranks = [...new Set(rankOfEach)].sort((a, b) => a - b);
  return ranks.map((rank) => ({
    comments: [],
    imports: lines.filter((_, index) => rankOfEach[index] === rank).sort(compareImports),
  }));
}

/** Whether each import sorts after the one above it. A duplicate does not. */
export function isSorted({ imports }: ImportGroup): boolean {
  return imports.every((line, index) => {
    const previous = imports[index - 1];
    return !previous || compareImports(previous, line) < 0;
  });
}

/** By path, then by name. */
function compareImports(a: ImportLine, b: ImportLine): number {
  return compareTexts(a.path, b.path) || compareTexts(a.name ?? "", b.name ?? "");
}

function compareTexts(a: string, b: string): number {
  if (a === b) return 0;
  return a < b ? -1 : 1;
}
