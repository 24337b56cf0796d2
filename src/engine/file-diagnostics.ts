// The errors and warnings of one file. All spans are those of the file as it was given.
import { type Diagnostic, diagnose, locationOf, type SourceError } from "../diagnostics/diagnostic.js";
import { UnparsableResult } from "../go/file/source-file.js";
import { addIfNew } from "../text/maps.js";
import type { Span } from "../text/span.js";
import type { TypeAnswer } from "./api.js";
import type { Use } from "./bindings.js";
import type { CompiledPatch } from "./compile/model.js";
import { whyMeaningIsUnknown } from "./constraints/means.js";
import { whyUnknown } from "./constraints/type.js";
import type { GivenFile } from "./file/given-file.js";
import { UNCLEAR_IGNORE_COMMENT } from "./search/ignore-syntax.js";

export class FileDiagnostics {
  readonly general: Diagnostic[] = [];
  /** These are kept apart, since they are often only counted. */
  readonly unknownTypes: Diagnostic[] = [];
  /** Where those are that came from `means`. Several patches may follow one declaration. */
  private readonly unknownUses = new Set<number>();

  constructor(private readonly given: GivenFile) {}

  addFailure(error: SourceError, span: Span | undefined): void {
    const diagnostic = diagnose("go-syntax", error, this.given.source.path, this.given.lines, span);
    const message =
      error instanceof UnparsableResult ? `the matches here do not make Go together (${error.message})` : error.message;
    this.general.push({ ...diagnostic, message });
  }

  addSkippedMatch(span: Span, reason: string, patch: CompiledPatch): void {
    const hint = `the patch is at ${locationOf(patch)}`;
    const message = `match skipped: ${reason}`;
    this.general.push(this.given.warning(span, { code: "match-skipped", message, hint }));
  }

  addNotFormatted(span: Span, message: string): void {
    this.general.push(this.given.warning(span, { code: "not-formatted", message }));
  }

  /** Once for each line. */
  addUnclearComment(span: Span): void {
    const warning = this.given.warning(span, UNCLEAR_IGNORE_COMMENT);
    const { line } = warning.place ?? {};
    const isTold = this.general.some(({ code, place }) => code === warning.code && place?.line === line);
    if (!isTold) this.general.push(warning);
  }

  addUnknownType(span: Span, code: string, answer: TypeAnswer): void {
    this.unknownTypes.push(this.given.warning(span, { code: "unknown-type", message: whyUnknown(code, answer) }));
  }

  addUnknownMeaning(span: Span, { name, answer }: Use): void {
    if (!addIfNew(this.unknownUses, span.start)) return;
    const message = whyMeaningIsUnknown(name, answer);
    this.unknownTypes.push(this.given.warning(span, { code: "unknown-type", message }));
  }
}
