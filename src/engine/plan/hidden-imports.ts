// A new import has one name in the whole file. If a patch adds `path`, and the last of ten matches stands where a
// variable is called `path`, the first nine must write `path2` too. So this looks ahead before any match is planned.
import type { TopLevelDeclaration } from "../../go/file/declarations.js";
import { declarationsNaming } from "../../go/file/file-names.js";
import type { Facts } from "../constraints/constraint.js";
import { qualifierInRule } from "../imports/written-packages.js";
import { isLocalAt } from "../search/local-names.js";
import type { Search } from "../search/search.js";

/** The names of the imports to be added that a function declares at some match. */
export function hiddenImportNames(
  search: Search,
  selected: readonly TopLevelDeclaration[],
  typeAnswer: Facts["typeAnswer"],
  packagesOfTypes: ReadonlyMap<string, string>,
): string[] {
  // Within one declaration the planner sees all matches itself.
  if (selected.length < 2) return [];
  const { code } = search.file;
  const isSelected = new Set(selected);

  const isHidden = (name: string): boolean => {
    const mayDeclare = declarationsNaming(code, name).filter((each) => isSelected.has(each));
    for (const root of code.parse(mayDeclare)) {
      const tree = search.treeOf(root);
      if (search.match(tree, typeAnswer).matches.some((match) => isLocalAt(match, name, tree.scopes))) return true;
    }
    return false;
  };
  const names = namesOfMissingImports(search);
  for (const [name, path] of packagesOfTypes) {
    if (!search.file.imports.find(path, undefined)) names.add(name);
  }
  return [...names].filter(isHidden);
}

function namesOfMissingImports({ alternatives, file, patch }: Search): Set<string> {
  const names = new Set<string>();
  for (const { alternative } of alternatives) {
    for (const pattern of alternative.fileHeader.addedImports) {
      const { name, nameIsMetavariable, path } = pattern;
      const qualifier = qualifierInRule(patch.rule, pattern);
      const isPresent = file.imports.find(path, nameIsMetavariable ? undefined : name) !== undefined;
      if (qualifier !== undefined && !isPresent) names.add(qualifier);
    }
  }
  return names;
}
