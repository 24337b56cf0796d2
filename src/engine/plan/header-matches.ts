// Matches in the package clause and the imports, which are never parsed into a tree. There are two kinds:
//
//   -import "old"     A patch with no body matches the file, by its header alone.
//   +import "new"
//
//   -log              A bare name also matches the package's name and an import's name,
//   +slog             and a bare string an import's path.
import { bareEmptyDeclarations } from "../../go/imports/layout.js";
import { createNode, type Node } from "../../go/tree.js";
import { pointAt, type Span } from "../../text/span.js";
import type { Alternative, CompiledPatch } from "../compile/model.js";
import type { Facts } from "../constraints/constraint.js";
import type { FileAlternative } from "../imports/bind-alternatives.js";
import type { HeaderPart } from "../imports/import-changes.js";
import type { PatternMatch } from "../match/model.js";
import type { Search, Tree } from "../search/search.js";
import { PatchPlanner } from "./patch-planner.js";

export interface FileMatch extends Span {
  readonly bound: FileAlternative;
}

/** The matches of a patch with no body. Of several alternatives the first that fits wins, as anywhere. */
export function matchesOfFile({ alternatives, file }: Search): FileMatch[] {
  const winner = alternatives.find(({ alternative }) => alternative.variants.length === 0)?.alternative;
  if (!winner || winner.isShield) return [];
  return alternatives
    .filter(({ alternative }) => alternative === winner)
    .flatMap((bound) => {
      const place = placeOf(bound, file);
      return place ? { bound, start: place.start, end: place.end } : [];
    });
}

/** None if the patch is about `import ()`, and the file has none left. */
function placeOf({ alternative, imports }: FileAlternative, file: Search["file"]): Span | undefined {
  const { text, header } = file.code;
  if (alternative.fileHeader.dropsEmptyImports) {
    return file.imports.dropsEmpty ? undefined : bareEmptyDeclarations(text, header)[0];
  }
  const [firstImport] = imports.values();
  return firstImport?.origin ?? header.packageName ?? pointAt(0);
}

/** A name or a path of the header that a patch matches. */
export interface MatchedLeaf {
  readonly tree: Tree;
  readonly matches: readonly PatternMatch[];
  readonly part: HeaderPart;
}

export function matchedLeaves(search: Search, typeAnswer: Facts["typeAnswer"]): MatchedLeaf[] {
  const alternatives = search.alternatives.filter(({ alternative }) => isBareLeaf(alternative));
  if (alternatives.length === 0) return [];
  const { code, imports: table } = search.file;
  const leaves: MatchedLeaf[] = [];

  const tryLeaf = (leaf: Node, part: HeaderPart): void => {
    const tree = search.treeOf(leaf);
    const found = search.matchAlternatives(tree, typeAnswer, alternatives).matches;
    const matches = found.filter((match) => staysALeaf(search, tree, match));
    if (matches.length > 0) leaves.push({ tree, matches, part });
  };
  // An import that an earlier patch added has no place in the text yet.
  const leafOf = (kind: "Name" | "Literal", text: string, span: Span | undefined): Node =>
    createNode(kind, code.text, span ?? pointAt(code.header.end), text);

  tryLeaf(leafOf("Name", table.packageName, code.header.packageName), { type: "package" });
  for (const imported of table.imports) {
    const { name, path, origin } = imported;
    if (name !== undefined && name !== ".") {
      tryLeaf(leafOf("Name", name, origin?.name), { type: "name", of: imported });
    }
    const literal = origin?.path === path ? origin.literal.text : JSON.stringify(path);
    tryLeaf(leafOf("Literal", literal, origin?.literal), { type: "path", of: imported });
  }
  return leaves;
}

/** In comments, the package clause or the imports. */
export function mayMatchOutsideDeclarations({ rule, commentRule }: CompiledPatch): boolean {
  return (
    commentRule.length > 0 || rule.some((alternative) => alternative.variants.length === 0 || isBareLeaf(alternative))
  );
}

function isBareLeaf({ variants }: Alternative): boolean {
  return variants.some(
    ({ context, patterns, minus }) => context === "expression" && patterns.length === 1 && !minus.isPackage,
  );
}

/** Only a name can replace a name of the header, and only a string a path. */
function staysALeaf(search: Search, tree: Tree, match: PatternMatch): boolean {
  const { overlay } = new PatchPlanner(search).plan(tree, [match]);
  const result = overlay.nodeReplacements.get(tree.root)?.node;
  if (!result) return true;
  if (result.kind !== tree.root.kind) return false;
  return result.kind === "Name" || /^["`]/.test(result.text);
}
