// Resolves the names of a file as it was read. Each declaration is parsed when it is first asked about.
import type { TopLevelDeclaration } from "../../go/file/declarations.js";
import type { SourceFile } from "../../go/file/source-file.js";
import { Scopes } from "../../go/names/scopes.js";
import { declaringSpellingsOf, looksDeclared, spellingsOf } from "../../go/names/spellings.js";
import { PREDECLARED } from "../../go/names/universe.js";
import { isIdentifier, tokenize } from "../../go/tokens.js";
import { type Node, walk } from "../../go/tree.js";
import { memoized } from "../../text/maps.js";
import { contains, type Span } from "../../text/span.js";
import type { Footprint } from "./footprints.js";
import type { Surroundings } from "./surroundings.js";

/** A name of the file as it was read, and the scopes of its declaration. */
export interface OriginalName {
  readonly node: Node;
  readonly scopes: Scopes;
}

export class OriginalCode {
  private readonly original: SourceFile;

  constructor(
    private readonly code: SourceFile,
    private readonly surroundings: Surroundings,
  ) {
    this.original = code.original;
  }

  /** Throws a `SourceError` if the declaration does not parse. */
  readonly scopesOf = memoized(
    (declaration: TopLevelDeclaration): Scopes =>
      new Scopes(this.code.originalTreeOf(declaration), this.surroundings.scope),
  );

  private readonly namesByStart = memoized(({ root }: Scopes): Map<number, Node> => {
    const names = new Map<number, Node>();
    walk(root, (node) => {
      if (node.kind === "Name") names.set(node.start, node);
    });
    return names;
  });

  /** The name that has exactly this span. */
  nameAt(span: Span): OriginalName | undefined {
    const declaration = this.original.declarationFrom(span.start);
    if (!declaration || !contains(declaration, span)) return undefined;
    const scopes = this.scopesOf(declaration);
    const node = this.namesByStart(scopes).get(span.start);
    return node?.end === span.end ? { node, scopes } : undefined;
  }

  /** Of each declaration that overlaps a span. */
  scopesIn(span: Span): Scopes[] {
    return this.original.declarationsIn(span).map(this.scopesOf);
  }

  /** Whether a name in this match resolved to nothing. Then more is missing than the run can have caused. */
  hadUnresolvedName(span: Footprint): boolean {
    const { surroundings } = this;
    const isUnknown = (name: string): boolean =>
      !surroundings.declaredBefore(name) && !surroundings.mayBeImportOfUnknownName(name);
    return this.original.declarationsIn(span).some((declaration) => {
      // Most spans are cleared by their words, and their declaration is not parsed.
      const mayBeUnresolved = (name: string): boolean => this.looksFree(name, declaration) && isUnknown(name);
      const suspects = this.namesIn(span, declaration).filter(mayBeUnresolved);
      if (suspects.length === 0) return false;
      if (suspects.some((name) => this.isFreeForCertain(name, span, declaration))) return true;
      return this.scopesOf(declaration).mentions.some(
        ({ node, local, use }) =>
          contains(span, node) && !local && use !== "declares" && use !== "may-read" && isUnknown(node.text),
      );
    });
  }

  /** The names in the part of `span` that lies in `declaration`, but for those after a dot. */
  private namesIn(span: Span, declaration: Span): string[] {
    const { text } = this.original;
    const tokens = tokenize(text, Math.max(span.start, declaration.start), Math.min(span.end, declaration.end));
    const words = tokens.filter((token, index) => isIdentifier(token) && tokens[index - 1]?.text !== ".");
    return [...new Set(words.map((word) => word.text))];
  }

  /** Whether the match has the name before a dot, or is a call of it; and its declaration has no local of that name. */
  private isFreeForCertain(name: string, span: Footprint, declaration: Span): boolean {
    const { text } = this.original;
    if (!contains(declaration, span) || !declaringSpellingsOf(name, text, declaration).next().done) return false;
    const [first] = spellingsOf(name, text, span);
    if (!first || first.mayFollowDot || first.end >= span.end) return false;
    // Only an expression leaves the scopes as they are. Elsewhere `name(` may declare a method.
    return first.isQualifier || (first.start === span.start && !span.changesScopes);
  }

  private looksFree(name: string, declaration: Span): boolean {
    if (PREDECLARED.has(name) || name === "_") return false;
    const { text } = this.original;
    for (const spelling of declaringSpellingsOf(name, text, declaration)) {
      if (looksDeclared(text, spelling)) return false;
    }
    return true;
  }
}
