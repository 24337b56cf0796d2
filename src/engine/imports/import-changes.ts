// What one patch does to the package clause and the imports of one file.
//
//   patch:  -import "old/errors"       file:  import "old/errors"       result:  import "errors"
//           +import "errors"
//
// Here the added import takes the name of the matched one, and so displaces it; import-names.ts has decided that.
// A matched import that is not displaced goes once nothing uses it.
import { usesPackage } from "../../go/file/file-names.js";
import type { FileHeader } from "../../go/imports/header.js";
import type { Alternative, ImportPattern, Rule } from "../compile/model.js";
import type { FileAlternative } from "./bind-alternatives.js";
import { takeFreedNames } from "./freed-names.js";
import { type Addition, ImportNames, type ImportNeeds } from "./import-names.js";
import { type Import, isInvisible, namesOf } from "./import-table.js";
import type { ImportingFile } from "./importing-file.js";
import { isUsed, wasUsed } from "./unused-imports.js";
import { qualifierInRule } from "./written-packages.js";

/** A name or a path of the header, which a patch can replace as it would in code. */
export type HeaderPart = { readonly type: "package" } | { readonly type: "name" | "path"; readonly of: Import };

export class ImportChanges {
  readonly names: ImportNames;
  /** As it was before the patch. */
  private readonly header: FileHeader;
  private readonly applied = new Set<FileAlternative>();
  private readonly additions = new Map<string, Addition>();
  private readonly rewrittenParts = new Map<HeaderPart, string>();

  constructor(
    private readonly file: ImportingFile,
    private readonly rule: Rule,
  ) {
    this.header = file.code.header;
    this.names = new ImportNames(file, rule, this.additions);
  }

  /** The match is applied. */
  accept({ bound, additions }: ImportNeeds): void {
    this.applied.add(bound);
    for (const addition of additions) {
      const key = `${addition.name} ${addition.path}`;
      // Later matches only use what the first has added, so the first knows more about it.
      if (!this.additions.has(key) || addition.displaces) this.additions.set(key, addition);
    }
  }

  rewrite(part: HeaderPart, text: string): void {
    this.rewrittenParts.set(part, text);
  }

  /** Changes the table. The code must have the patch's edits by now, since they decide which imports are in use. */
  commit(): void {
    const table = this.file.imports;
    const { header } = this.file.code;
    if (header !== this.header) table.move(this.header, header);
    for (const [part, text] of this.rewrittenParts) {
      if (part.type === "package") table.packageName = text;
      else part.of[part.type] = text;
    }
    const added = new Set([...this.additions.values()].flatMap((addition) => this.add(addition) ?? []));
    const [onlyAdded, secondAdded] = added;
    for (const { alternative, imports, newPackageName } of this.applied) {
      table.packageName = newPackageName ?? table.packageName;
      table.dropsEmpty ||= alternative.fileHeader.dropsEmptyImports;
      for (const [pattern, matched] of imports) {
        if (added.has(matched) || !table.has(matched)) continue;
        this.removeIfDone(alternative, pattern, matched);
        // One import that replaces another keeps its comments.
        const freesItsName = namesOf(matched).some((name) => name === onlyAdded?.wanted?.qualifier);
        const isReplaced = (pattern.isChanged || freesItsName) && !table.has(matched);
        if (isReplaced && onlyAdded && !secondAdded) onlyAdded.origin ??= matched.origin;
      }
    }
    takeFreedNames(this.file);
  }

  private removeIfDone(alternative: Alternative, pattern: ImportPattern, matched: Import): void {
    const { imports: table, code } = this.file;
    for (const name of pattern.qualifiers) {
      if (!namesOf(matched).includes(name)) matched.aliases.add(name);
    }
    const { addedImports } = alternative.fileHeader;
    const isSwap = alternative.variants.length === 0 && addedImports.length > 0;
    if (pattern.isChanged && (isSwap || isInvisible(matched))) {
      table.swapOut(matched);
      return;
    }
    if (isInvisible(matched) || isUsed(matched, code)) return;
    const isDone = wasUsed(matched, code) || (pattern.isChanged && !this.mayBeUsedAs(matched, alternative));
    if (isDone) table.retire(matched, code.text);
  }

  /** The path need not tell a package's name. It may be any that the patch uses and nothing else explains. */
  private mayBeUsedAs(matched: Import, { fileHeader }: Alternative): boolean {
    const { file } = this;
    const isExplained = (name: string): boolean =>
      file.imports.imports.some((each) => namesOf(each).includes(name)) || file.packageDeclares(name);
    if (matched.name !== undefined) return false;
    const name = fileHeader.qualifiers.find((each) => !isExplained(each) && usesPackage(file.code, each));
    if (name !== undefined) matched.aliases.add(name);
    return name !== undefined;
  }

  /** Returns the import, which the file may have had already. */
  private add(addition: Addition): Import | undefined {
    const { imports: table, code, ownPath } = this.file;
    const { pattern, name, path, wanted, displaces } = addition;
    const existing = table.find(path, name);
    if (displaces && displaces !== existing && table.has(displaces)) table.swapOut(displaces);
    if (existing && !this.lacksPreamble(pattern)) return existing;
    // New code names the file's own package without a qualifier. Other uses lose theirs after the last patch.
    const isOwn = path === ownPath;
    if (isOwn && !usesPackage(code, addition.qualifier)) return undefined;

    const added = {
      name,
      path,
      wanted,
      above: pattern.above,
      comment: pattern.comment,
      origin: displaces?.origin,
      aliases: new Set([wanted?.qualifier ?? addition.qualifier]),
      isForNewCode: isOwn || addition.isForType || qualifierInRule(this.rule, pattern) !== undefined,
    };
    table.imports.push(added);
    return added;
  }

  /** Whether it is an `import "C"` that brings C code which the file does not have yet. */
  private lacksPreamble({ path, above }: ImportPattern): boolean {
    if (path !== "C") return false;
    const { code, imports: table } = this.file;
    const known = [code.text.slice(0, code.header.end), ...table.imports.flatMap((each) => each.above ?? [])].join(
      "\n",
    );
    const lines = above.flatMap((comment) => comment.replace(/^\/[/*]|\*\/$/g, "").split("\n"));
    return lines.some((line) => !known.includes(line.trim()));
  }
}
