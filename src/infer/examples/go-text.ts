// One text of an example, cut into its top-level declarations.
import { SourceError } from "../../diagnostics/diagnostic.js";
import { type FileHeader, type ImportSpec, readFileHeader } from "../../go/imports/header.js";
import { hintsAtName, packageNameOf, possibleNamesOf } from "../../go/imports/paths.js";
import { LIMITS } from "../../go/limits.js";
import { checkNesting } from "../../go/nesting.js";
import { type Outline, outline } from "../../go/outline.js";
import { parse, syntaxError } from "../../go/parser/parse.js";
import { type Node, walk } from "../../go/tree.js";
import { memoized } from "../../text/maps.js";
import { type Code, codeOf } from "../terms/code.js";

export interface Declaration extends Outline {
  readonly text: string;
}

/** The old path of each package that has moved as a whole, by its new path. Terms know it by the old one. */
export type OldPaths = ReadonlyMap<string, string>;

export class GoText {
  readonly header: FileHeader;
  readonly imports: readonly ImportSpec[];
  readonly declarations: readonly Declaration[];

  /** Throws a `SourceError`, as `codeOf` does. */
  constructor(readonly text: string) {
    this.header = readFileHeader(text);
    this.imports = this.header.declarations.flatMap(({ specs }) => specs);
    this.declarations = outline(text, this.header.end).map((each) => ({
      ...each,
      text: text.slice(each.start, each.end),
    }));
  }

  /** None if it is too deep for code that uses recursion. */
  codeOf(declaration: Declaration, oldPaths: OldPaths): Code | undefined {
    const node = this.parse(declaration);
    if (depthOf(node) > LIMITS.patternLevels) return undefined;
    return codeOf(node, (name) => {
      const path = this.importNamed(name)?.path;
      return path === undefined ? undefined : { name, path, key: oldPaths.get(path) ?? path };
    });
  }

  /** Whether each name in a declaration that may be a package means the same in the other text. */
  namesSamePackages(other: GoText, declaration: Declaration): boolean {
    return qualifiersIn(declaration).every((name) => this.importNamed(name)?.path === other.importNamed(name)?.path);
  }

  /** It may give too many, since it also looks into strings and comments. */
  importsNamedIn(declaration: Declaration): ImportSpec[] {
    return qualifiersIn(declaration).flatMap((name) => this.importNamed(name) ?? []);
  }

  /** The header with some declarations: a file in which a patch does to them what it does in the whole. */
  excerpt(declarations: readonly Declaration[]): string {
    return [this.text.slice(0, this.header.end), ...declarations.map(({ text }) => text), ""].join("\n\n");
  }

  private readonly importNamed = memoized((name: string): ImportSpec | undefined => {
    const unnamed = this.imports.filter((spec) => !spec.name);
    return (
      this.imports.find((spec) => spec.name?.text === name) ??
      unnamed.find(({ path }) => possibleNamesOf(path).includes(name)) ??
      unnamed.find(({ path }) => hintsAtName(path, name))
    );
  });

  private parse(declaration: Declaration): Node {
    checkNesting(this.text, declaration);
    const parsed = parse(this.text, declaration);
    if ("error" in parsed) throw syntaxError(this.text, declaration, parsed.error);
    const [node, extra] = parsed.nodes;
    const isDeclaration = node?.kind === "Function" || node?.kind === "Declaration";
    if (isDeclaration && !extra) return node;
    throw new SourceError("syntax error: expected a declaration", extra ?? declaration);
  }
}

/** The words before a dot, or before a comment that may have one behind it. */
function qualifiersIn({ text }: Declaration): string[] {
  const found = text.matchAll(/(?:\.|\/\*)(?<=([\w\u0080-\uffff]+)[ \t]*(?:\.|\/\*))/g);
  return [...new Set(Array.from(found, ([, word = ""]) => word))];
}

export function nameOfImport({ name, path }: ImportSpec): string {
  return name?.text ?? packageNameOf(path);
}

function depthOf(root: Node): number {
  const ends: number[] = [];
  let depth = 0;
  walk(root, ({ start, end }) => {
    while ((ends.at(-1) ?? Infinity) <= start) ends.pop();
    depth = Math.max(depth, ends.push(end));
  });
  return depth;
}
