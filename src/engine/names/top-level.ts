// What the run has done to the names of the file's and the package's block. That also concerns code it did not change.
import { declarationsWithWord, usesPackage } from "../../go/file/file-names.js";
import { FolderNames } from "../../go/file/folder-names.js";
import type { SourceFile } from "../../go/file/source-file.js";
import { type OuterScope, Scopes } from "../../go/names/scopes.js";
import { spellingsOf } from "../../go/names/spellings.js";
import { namesDeclaredBy } from "../../go/names/top-level.js";
import { PREDECLARED } from "../../go/names/universe.js";
import { namesPlatform } from "../../go/platforms.js";
import type { Token } from "../../go/tokens.js";
import type { Node } from "../../go/tree.js";
import { hasBuildConstraint } from "../../go/version.js";
import { append } from "../../text/maps.js";
import { declaringAsGiven, isSamePackage } from "../file/folder-scope.js";
import type { WorkingFile } from "../file/working-file.js";
import { isCalled } from "../imports/import-table.js";
import type { Problem } from "./model.js";
import { unlessUnparsable } from "./unparsable.js";

/** In each declaration, the first use of a name that is not one of a local. */
export function usesOutsideLocals(code: SourceFile, name: string, outer?: OuterScope): Node[] {
  return [...declarationsWithWord(code, name)].flatMap((declaration) => {
    if (spellingsOf(name, code.text, declaration).next().done) return [];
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

/** For the top-level names that the file has gained: those now declared twice, and those that hide one of Go's. */
export function gainedNameProblems(file: WorkingFile): Problem[] {
  const { code } = file;
  const before = declaringNamesOf(code.original);
  const problems: Problem[] = [];
  for (const [name, tokens] of declaringNamesOf(code)) {
    if (tokens.length <= (before.get(name)?.length ?? 0)) continue;
    const origins = tokens.map((token) => code.originOf(token));
    const written = origins.filter((origin) => code.original.textOf(origin) !== name);
    const problem = { name, place: undefined, clues: [...written, ...origins] };
    if (tokens.length > 1 || isDeclaredByNeighbour(name, file) || isImported(name, file)) {
      problems.push({ ...problem, kind: "redeclared-name" });
    } else if (hidesPredeclared(name, file)) {
      problems.push({ ...problem, kind: "changed-meaning" });
    }
  }
  return problems;
}

/** A package can't declare the name of an import. Only this file's imports are known as they will end. */
function isImported(name: string, { code, imports }: WorkingFile): boolean {
  return imports.imports.some((each) => isCalled(each, name)) && usesPackage(code, name);
}

/** Whether Go predeclares a name, and a file of the package used it in that meaning. */
function hidesPredeclared(name: string, { code, neighbours }: WorkingFile): boolean {
  if (!PREDECLARED.has(name)) return false;
  const texts = neighbours() ?? [];
  if (declaringAsGiven(name, code, texts).length > 0) return false;
  const others = FolderNames.of(texts).spelling(name);
  const files = [code.original, ...others.map(({ file }) => file).filter((file) => isSamePackage(code, file))];
  return files.some((file) => usesOutsideLocals(file, name).length > 0);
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
