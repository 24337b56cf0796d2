// What the run has done to the names of the file's and the package's block. That also concerns code it did not change.
import { declarationsWithWord } from "../../go/file/file-names.js";
import { FolderNames } from "../../go/file/folder-names.js";
import type { SourceFile } from "../../go/file/source-file.js";
import { type OuterScope, Scopes } from "../../go/names/scopes.js";
import { namesDeclaredBy } from "../../go/names/top-level.js";
import { namesPlatform } from "../../go/platforms.js";
import type { Token } from "../../go/tokens.js";
import type { Node } from "../../go/tree.js";
import { hasBuildConstraint } from "../../go/version.js";
import { append } from "../../text/maps.js";
import { isSamePackage } from "../file/folder-scope.js";
import type { WorkingFile } from "../file/working-file.js";
import type { Problem } from "./model.js";
import { unlessUnparsable } from "./unparsable.js";

/** In each declaration, the first use of a name that is not one of a local. */
export function usesOutsideLocals(code: SourceFile, name: string, outer?: OuterScope): Node[] {
  return [...declarationsWithWord(code, name)].flatMap((declaration) => {
    const [root] = unlessUnparsable(() => [...code.parse([declaration])]) ?? [];
    const use =
      root &&
      new Scopes(root, outer).mentions.find(({ node, local, use }) => {
        return node.text === name && !local && (use === "reads" || use === "writes") && node.parent?.kind !== "Branch";
      });
    return use?.node ?? [];
  });
}

/** Whether a file of the package uses a name, and can't be warned of that because it is not in the run. */
export function isUsedOutsideRun(name: string, { code, folder, neighbours }: WorkingFile): boolean {
  return FolderNames.of(neighbours() ?? [])
    .spelling(name)
    .some(({ text, file }) => {
      if (folder.isInRun(text) || !isSamePackage(code, file)) return false;
      return usesOutsideLocals(file, name).length > 0;
    });
}

/** The top-level names that the file has gained, and that it or its package now declares twice. */
export function topLevelDuplicates(file: WorkingFile): Problem[] {
  const { code } = file;
  const before = declaringNamesOf(code.original);
  const problems: Problem[] = [];
  for (const [name, tokens] of declaringNamesOf(code)) {
    const isGained = tokens.length > (before.get(name)?.length ?? 0);
    if (!isGained || (tokens.length === 1 && !isDeclaredByNeighbour(name, file))) continue;
    const origins = tokens.map((token) => code.originOf(token));
    const written = origins.filter((origin) => code.original.textOf(origin) !== name);
    problems.push({ kind: "redeclared-name", name, place: undefined, clues: [...written, ...origins] });
  }
  return problems;
}

export function declaringNamesOf({ text, declarations }: SourceFile): Map<string, Token[]> {
  const byName = new Map<string, Token[]>();
  for (const declaration of declarations) {
    for (const token of namesDeclaredBy(text, declaration)) append(byName, token.text, token);
  }
  return byName;
}

/** Files for different platforms declare the same names, so this counts only where they are built together. */
function isDeclaredByNeighbour(name: string, { code, given, folder, neighbours }: WorkingFile): boolean {
  if (hasBuildConstraint(code.text) || namesPlatform(given.source.path ?? "")) return false;
  const declaring = [...folder.declaringNow(name, code, () => neighbours() ?? [])];
  return declaring.some((other) => other !== code && !hasBuildConstraint(other.text));
}
