import { SourceError } from "../../diagnostics/diagnostic.js";
import type { TopLevelDeclaration } from "../../go/file/declarations.js";
import type { Replacement } from "../../go/file/edit-history.js";
import { topLevelDeclarationOf } from "../../go/file/file-names.js";
import type { LazyText } from "../../go/file/folder-names.js";
import { SourceFile } from "../../go/file/source-file.js";
import type { OuterScope } from "../../go/names/scopes.js";
import { elementsOf, field, type Node } from "../../go/tree.js";
import { memoized } from "../../text/maps.js";
import type { Span } from "../../text/span.js";
import { ImportTable, isCalled } from "../imports/import-table.js";
import { declaringAsGiven, type FolderScope, type PatchLabel } from "./folder-scope.js";
import type { GivenFile } from "./given-file.js";

const NO_NEIGHBOURS: readonly LazyText[] = [];

/**
 * A Go file as the patches so far have left it.
 * Its declarations are edited as text, after each patch. Its package clause and imports are edited in a table,
 * and written once, after the last patch.
 */
export class WorkingFile {
  readonly code: SourceFile;
  readonly imports: ImportTable;

  /** Throws a `SourceError` if the text has no package clause. */
  constructor(
    readonly given: GivenFile,
    readonly folder: FolderScope,
    /** The texts of the files in its folder; none if they can't be known. */
    readonly neighbours: () => readonly LazyText[] | undefined,
  ) {
    this.code = new SourceFile(given.encoding.plain);
    this.imports = ImportTable.read(this.code.header);
  }

  /** The path under which its package is imported. None for a command or an external test, which only share its folder. */
  get ownPath(): string | undefined {
    const { packageName } = this.imports;
    return packageName === "main" || packageName.endsWith("_test") ? undefined : this.given.source.importPath;
  }

  /** Makes the replacements of a patch. Where its `matches` were, and what they did, may spare later work. */
  replace(
    replacements: readonly Replacement[],
    patch: PatchLabel & { readonly mayChangeTopLevelNames: boolean },
    matches: readonly (Span & { readonly changesScopes: boolean })[] = [],
  ): void {
    const areExpressions = matches.length > 0 && !matches.some(({ changesScopes }) => changesScopes);
    this.code.replace(replacements, areExpressions ? matches : undefined);
    if (patch.mayChangeTopLevelNames && this.code.isChanged)
      this.folder.update(this.code, this.given.source.text, patch);
  }

  /** Whether this file or another of its package declares a name at top level. */
  packageDeclares(name: string): boolean {
    return this.fileDeclaring(name) !== undefined;
  }

  /** The scope around its declarations as they are now. It remembers its answers, so it serves one patch. */
  outerScope(): OuterScope {
    const imports = (name: string): boolean => this.imports.imports.some((each) => isCalled(each, name));
    return {
      declares: memoized((name) => imports(name) || this.packageDeclares(name)),
      imports,
      keywordsOf: memoized((name) => this.keywordsOf(name)),
      typeEntry: memoized((name) => {
        const file = this.fileDeclaring(name);
        return file && typeEntryIn(file, name);
      }),
      hasPointerMethod: memoized((name) => this.hasPointerMethod(name)),
    };
  }

  private hasPointerMethod(name: string): boolean {
    const declaration = new RegExp(String.raw`func\s*\([^()*]*\*[^()]*\)\s*${name}\s*\(`);
    const texts = [this.code.text, ...(this.neighbours() ?? NO_NEIGHBOURS)];
    return texts.some((text) => text.includes(name) && declaration.test(String(text)));
  }

  private fileDeclaring(name: string): SourceFile | undefined {
    const [first] = this.filesDeclaring(name);
    return first;
  }

  /** A patch that renames a declaration may get to its file first, so a name that is gone counts as it was given. */
  private keywordsOf(name: string): string[] {
    const asGiven = (): SourceFile[] =>
      declaringAsGiven(name, this.code, this.neighbours() ?? NO_NEIGHBOURS).map(({ file }) => file);
    const now = [...this.filesDeclaring(name)];
    return (now.length > 0 ? now : asGiven()).flatMap((file) => topLevelDeclarationOf(file, name)?.keyword ?? []);
  }

  private filesDeclaring(name: string): Iterable<SourceFile> {
    return this.folder.declaringNow(name, this.code, () => this.neighbours() ?? NO_NEIGHBOURS);
  }
}

/** One group may declare dozens of types, and each file of the folder may ask for them. */
const typeTrees = new WeakMap<TopLevelDeclaration, Node | undefined>();

/** None if the name is no type, or its declaration does not parse. */
function typeEntryIn(file: SourceFile, name: string): Node | undefined {
  const declaration = topLevelDeclarationOf(file, name);
  if (declaration?.keyword !== "type") return undefined;
  try {
    const tree = typeTrees.get(declaration) ?? [...file.parse([declaration])][0];
    typeTrees.set(declaration, tree);
    return elementsOf(field(tree, "entries")).find((entry) => field(entry, "name")?.text === name);
  } catch (error) {
    if (error instanceof SourceError) return undefined;
    throw error;
  }
}
