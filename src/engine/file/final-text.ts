// What happens to a file once, after the last patch: unused imports go, changed declarations are formatted, and the
// package clause and the imports are written.
import type { SourceFile } from "../../go/file/source-file.js";
import { gofmtFile } from "../../go/gofmt.js";
import { importEdits } from "../../go/imports/layout.js";
import { sectionRanker } from "../../go/imports/sections.js";
import { applyEdits, type TextEdit } from "../../text/derived-text.js";
import { withLineEndsOf } from "../../text/encoding.js";
import { pointAt, type Span } from "../../text/span.js";
import type { Options, Source } from "../api.js";
import { docCommentEdits, withFormattedImports } from "../format/edited-comments.js";
import { formatChanges } from "../format/format-changes.js";
import { withFinalImports } from "../imports/final-imports.js";
import type { ImportTable } from "../imports/import-table.js";
import type { WorkingFile } from "./working-file.js";

export interface Style
  extends Pick<Options, "gofmt" | "skipImportProcessing" | "importSections" | "wrap" | "parseAll">,
    Pick<Source, "modulePath" | "workspaceModules"> {
  /** Put the imports into their sections although nothing else has changed. */
  readonly onlyRegroups: boolean;
}

/** Is told of what gofmt should have formatted and has not. The span is one of the file before it is formatted. */
export type UnformattedListener = (span: Span, message: string) => void;

const TOO_MUCH = "has a chain that is too long, or nests too deep, for the formatter";

/** Leaves `file` as it is. Throws an `UnparsableResult` if a changed declaration does not parse. */
export function finalText(file: WorkingFile, style: Style, onUnformatted?: UnformattedListener): string {
  const { code, imports } = withFinalImports(file, { keepsUnused: style.skipImportProcessing ?? false });
  const onGiveUp = ({ start }: Span): void => {
    if (style.gofmt !== "off") onUnformatted?.(pointAt(start), `this declaration is not formatted: it ${TOO_MUCH}`);
  };
  // Formatting is also the proof that the result parses, so it happens even where its output is not wanted.
  const formatted = code.isChanged ? formatChanges(code, { ...style, onGiveUp }) : [];

  let header = headerEdits(code, imports, style);
  const { isRecommented } = file.code;
  const isChanged = formatted.length > 0 || header.length > 0 || isRecommented;
  const regroupsImports = (style.gofmt === "file" && !style.skipImportProcessing) || style.importSections !== undefined;
  if ((isChanged || style.onlyRegroups) && regroupsImports)
    header = headerEdits(code, imports, { ...style, rewritesUnchanged: true });

  if (style.gofmt === "off") return applyEdits(code.text, header).text;
  const docs = isRecommented ? docCommentEdits(code, file.code, formatted) : [];
  let { text } = applyEdits(code.text, [...header, ...formatted, ...docs]);
  if (isRecommented) text = withFormattedImports(text, code.original);
  if (style.gofmt !== "file" || text === code.original.text) return text;
  const whole = gofmtFile(text);
  if (whole.outcome === "formatted") return whole.text;
  const reason = whole.outcome === "invalid" ? `has a syntax error (${whole.message})` : TOO_MUCH;
  onUnformatted?.(pointAt(0), `the file is not formatted as a whole: it ${reason}`);
  return text;
}

/** The final text but for its formatting, which types do not depend on. It need not parse. */
export function unformattedText(file: WorkingFile, style: Style): string {
  const { code, imports } = withFinalImports(file, { keepsUnused: style.skipImportProcessing ?? false });
  return applyEdits(code.text, headerEdits(code, imports, style)).text;
}

/** The edits that write the package's name and the imports as the table has them. */
export function headerEdits(
  { text, header }: SourceFile,
  table: ImportTable,
  style: Style & { readonly rewritesUnchanged?: boolean },
): TextEdit[] {
  const { modulePath, workspaceModules = [] } = style;
  const localModules = modulePath === undefined ? workspaceModules : [modulePath, ...workspaceModules];
  const edits = importEdits(text, header, table.imports, {
    tidy: !style.skipImportProcessing,
    sectionOf: style.importSections && sectionRanker(style.importSections, localModules),
    modulePath,
    rewritesUnchanged: style.rewritesUnchanged ?? false,
    dropsEmpty: table.dropsEmpty,
  });
  if (header.packageName && header.packageName.text !== table.packageName) {
    edits.unshift({ ...header.packageName, text: table.packageName });
  }
  const headerWithLineEnd = text.slice(0, header.end + "\r\n".length);
  return edits.map((edit) => ({ ...edit, text: withLineEndsOf(headerWithLineEnd, edit.text) }));
}
