// Writes the patches for packages that have moved under their names. Many that move together show a new module path:
//
//   old.test/app/store     new.test/app/v2/store
//   old.test/app/log       new.test/app/v2/log      and so for every path below old.test/app
import { packageNameOf } from "../../go/imports/paths.js";
import { KEYWORDS } from "../../go/tokens.js";
import { importLine, printPatch, signed } from "../../patch-parser/print.js";
import { append } from "../../text/maps.js";
import { escapeRegExp } from "../../text/regexp.js";
import { itemAt } from "../../text/required.js";
import type { MovedPackage } from "../examples/moved-packages.js";

/** So many packages stand for all of their folder. */
const ENOUGH_PACKAGES = 3;

type Move = Pick<MovedPackage, "from" | "to">;

/** `imported` are the paths that the new texts import. */
export function writeMoves(moves: readonly Move[], imported: readonly string[]): string[] {
  const groups = new Map<string, Move[]>();
  for (const move of moves) append(groups, JSON.stringify(withoutSharedEnd(move)), move);
  return [...groups.values()].flatMap((group) => {
    const folder = { from: commonFolder(group.map(({ from }) => from)), to: commonFolder(group.map(({ to }) => to)) };
    const stays = (path: string): boolean => isIn(path, folder.from) && !isIn(path, folder.to);
    // A host alone, or no folder at all, is shared by packages that have nothing to do with each other.
    const isWhole = group.length >= ENOUGH_PACKAGES && folder.from.includes("/") && folder.to !== "";
    return isWhole && !imported.some(stays) ? [writeFolderMove(folder)] : group.map(writePackageMove);
  });
}

function withoutSharedEnd({ from, to }: Move): Move {
  const end = from.slice(from.lastIndexOf("/"));
  if (!end.startsWith("/") || !to.endsWith(end)) return { from, to };
  return withoutSharedEnd({ from: from.slice(0, -end.length), to: to.slice(0, -end.length) });
}

function commonFolder(paths: readonly string[]): string {
  const parts = itemAt(paths, 0).split("/");
  while (parts.length > 0 && !paths.every((path) => isIn(path, parts.join("/")))) parts.pop();
  return parts.join("/");
}

function isIn(path: string, folder: string): boolean {
  return `${path}/`.startsWith(`${folder}/`);
}

function writeFolderMove({ from, to }: Move): string {
  const startOf = (folder: string): string => `^"${folder.split("/").map(escapeRegExp).join("/")}`;
  const notYet = isIn(to, from) ? ` !~ \`${startOf(to)}[/"]\`` : "";
  return printPatch({
    description: [`Replace ${from} with ${to} in paths`],
    metavariables: [
      { name: "path", kind: `literal =~ \`${startOf(from)}[/"]\`${notYet}` },
      { name: "moved", kind: `literal = replace(path, \`${startOf(from)}\`, \`"${to}\`)` },
    ],
    alternatives: [[...signed("-", "path"), ...signed("+", "moved")]],
  });
}

function writePackageMove({ from, to }: Move): string {
  const likeliest = packageNameOf(from).replace(/\W/g, "_");
  const name = /^\d/.test(likeliest) || KEYWORDS.has(likeliest) ? "pkg" : likeliest;
  return printPatch({
    description: [`Import ${to} in place of ${from}`],
    metavariables: [{ name, kind: "identifier" }],
    imports: [importLine("-", from, name), importLine("+", to, name)],
    alternatives: [],
  });
}
