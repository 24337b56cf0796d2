// The changed files as one program. It asks Go about any choice of their changes, and tells the new errors from the old.
import { SourceError } from "../../diagnostics/diagnostic.js";
import { outline } from "../../go/outline.js";
import { lineEnd, lineStart } from "../../go/tokens.js";
import { binarySearch } from "../../text/binary-search.js";
import { offsetsOfBytes } from "../../text/lines.js";
import { append } from "../../text/maps.js";
import { pointAt } from "../../text/span.js";
import type { ChangedFile } from "./changed-file.js";
import { areaKey } from "./changes.js";
import type { Change, ChangedText, CompileError, Compiler, NewError } from "./model.js";
import type { Version } from "./version.js";

export class Program {
  /** The changed files that Go does not build here. */
  readonly unbuilt = new Set<string>();
  private readonly byPath: ReadonlyMap<string, ChangedFile>;
  private readonly oldErrors = new Map<string, readonly CompileError[]>();

  constructor(
    readonly files: readonly ChangedFile[],
    private readonly compiler: Compiler,
    private readonly onCheck: () => void,
  ) {
    this.byPath = new Map(files.map((file) => [file.path, file]));
  }

  /** Those of the changes that are not made, because they stood in code that only another would have written. */
  unapplied(changes: ReadonlySet<Change>): Change[] {
    return this.files.flatMap((file) => {
      const version = file.with(changes);
      if (version instanceof SourceError) return [];
      return file.changes.filter((change) => changes.has(change) && !version.applied.has(change.match));
    });
  }

  async newErrorsWith(changes: ReadonlySet<Change>): Promise<NewError[]> {
    const versions = new Map<string, Version>();
    const changed: ChangedText[] = [];
    const unparsable: NewError[] = [];
    for (const file of this.files) {
      const version = file.with(changes);
      if (version instanceof SourceError) {
        unparsable.push(errorWithoutPlace({ path: file.path, message: version.message }));
        continue;
      }
      versions.set(file.path, version);
      if (version.text !== file.given.source.text) changed.push({ path: file.path, text: version.text });
    }
    if (unparsable.length > 0 || changed.length === 0) return unparsable;

    // A module whose changes are all taken back may still use another through `replace`.
    const { errors, unbuilt } = await this.compiler.check(changed, [...this.byPath.keys()]);
    for (const path of unbuilt) this.unbuilt.add(path);
    const byFile = new Map<string, CompileError[]>();
    for (const error of errors) append(byFile, error.path, error);
    await this.learnOldErrors([...byFile.keys()]);
    this.onCheck();
    return [...byFile].flatMap(([path, ofFile]) => this.newOnes(path, ofFile, versions.get(path)));
  }

  private async learnOldErrors(paths: readonly string[]): Promise<void> {
    const unknown = paths.filter((path) => path !== "" && !this.oldErrors.has(path));
    if (unknown.length === 0) return;
    const found = new Map<string, CompileError[]>(unknown.map((path) => [path, []]));
    for (const error of await this.compiler.errorsOnDisk(unknown)) append(found, error.path, error);
    for (const [path, errors] of found) this.oldErrors.set(path, errors);
  }

  /** An error is old if the same kept token had one. One that has no token is known by its message. */
  private newOnes(path: string, errors: readonly CompileError[], version: Version | undefined): NewError[] {
    // Old errors are looked up by their file, so one without a file always counts as new.
    if (path === "") return errors.map(errorWithoutPlace);
    const old = this.oldErrors.get(path) ?? [];
    const oldMessages = new Set(old.map(({ message }) => message));

    const file = this.byPath.get(path);
    const text = version?.text ?? this.compiler.read(path);
    const offsetIn = offsetsOfBytes(text);
    const offsetBefore = old.length > 0 && file ? offsetsOfBytes(file.given.source.text) : offsetIn;
    const oldOffsets = new Set(old.map(({ offset }) => offsetBefore(offset)));
    const declarations = outline(text);

    return errors.flatMap(({ offset: bytes, message }) => {
      const offset = offsetIn(bytes);
      const origin = version ? version.originOf(offset) : { span: pointAt(offset), isKept: true };
      const wasThere = origin ? origin.isKept && oldOffsets.has(origin.span.start) : oldMessages.has(message);
      if (wasThere) return [];
      const declaration = declarations[binarySearch(declarations, ({ end }) => end > offset)];
      const lineText = text.slice(lineStart(text, offset), lineEnd(text, offset));
      const declarationText = text.slice(declaration?.start ?? 0, declaration?.end ?? 0);
      if (!origin) return { ...errorWithoutPlace({ path, message }), lineText };
      const line = file ? file.given.lines.lineOf(origin.span.start) : text.slice(0, offset).split("\n").length;
      const area = areaKey(path, file?.areaAt(origin.span.start));
      return { path, area, span: origin.span, message, line, lineText, declarationText };
    });
  }
}

function errorWithoutPlace({ path, message }: Pick<CompileError, "path" | "message">): NewError {
  return {
    path,
    area: areaKey(path, undefined),
    span: pointAt(0),
    message,
    line: 0,
    lineText: "",
    declarationText: "",
  };
}
