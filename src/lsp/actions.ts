// The code actions of a Go file: for each match a fix and an ignore comment, and one fix for all.
import { setImmediate } from "node:timers/promises";
import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  CodeActionTriggerKind,
  type Diagnostic,
  Range,
  type TextEdit,
  type WorkspaceEdit,
} from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { ignoreEdit } from "../formats/ignore-edit.js";
import { messageOfMatch } from "../formats/messages.js";
import type { Edit, Match } from "../index.js";
import type { Analysis, Run } from "./analysis.js";
import { diagnosticOfMatch, rangeIn, SOURCE } from "./diagnostics.js";

/** Lets an editor run our fix on save, and not those of other servers. */
const OWN_FIX_ALL = `${CodeActionKind.SourceFixAll}.${SOURCE}`;

export const ACTION_KINDS = [CodeActionKind.QuickFix, CodeActionKind.SourceFixAll, OWN_FIX_ALL];

export interface ActionRequest extends CodeActionParams {
  /** What `GoDocument.unconfirmed` returns. */
  readonly unconfirmed: readonly Diagnostic[];
  /** The editor takes edits that name the version which they are for. */
  readonly takesVersions: boolean;
  /** Throws if the answer is no longer wanted. */
  readonly checkWanted: () => void;
}

export async function codeActions(analysis: Analysis, request: ActionRequest): Promise<CodeAction[]> {
  const { document } = analysis;
  const { only, triggerKind } = request.context;
  const isAsked = (kind: string): boolean =>
    !only?.length || only.some((each) => each === "" || `${kind}.`.startsWith(`${each}.`));
  const actions: CodeAction[] = [];

  if (isAsked(CodeActionKind.QuickFix)) {
    const needsTypes = request.unconfirmed.some(({ range }) => touches(document, range, request.range));
    const run = await (analysis.isComplete || needsTypes ? analysis.complete : analysis.untyped);
    const chosen = matchesAsked(document, run.matches, request);
    const ignores: CodeAction[] = [];
    for (const match of chosen) {
      request.checkWanted();
      actions.push(...fixOf(document, match, request));
      ignores.push(...ignoreOf(analysis, match, run, request));
      // A selection may hold hundreds, and a cancellation must get through.
      await setImmediate();
    }
    actions.push(...ignores);
  }

  const kind = [CodeActionKind.SourceFixAll, OWN_FIX_ALL].find(isAsked);
  // An editor asks by itself at each move of the cursor, to show a light bulb. That is for the matches there.
  const isForBulb = !only?.length && triggerKind === CodeActionTriggerKind.Automatic && actions.length === 0;
  if (kind && !isForBulb) {
    // Only who asks for this very action waits for Go.
    const isWhole = analysis.isComplete || !isAsked(CodeActionKind.QuickFix);
    const run = await (isWhole ? analysis.complete : analysis.untyped);
    request.checkWanted();
    const edits = run.matches.some(({ patch }) => !patch.isSearch) ? await run.edits() : [];
    const title = isWhole ? "Apply all patches" : "Apply all patches that need no types";
    if (edits.length > 0) actions.push({ title, kind, edit: editOf(document, textEdits(document, edits), request) });
  }
  return actions;
}

/** Those whose diagnostics the editor names, or else those at the range. The closest fit comes first. */
function matchesAsked(document: TextDocument, matches: readonly Match[], { range, context }: ActionRequest): Match[] {
  const keyOf = ({ range: { start, end }, message }: Diagnostic): string =>
    [start.line, start.character, end.line, end.character, message].join(" ");
  const keys = new Set(context.diagnostics?.map(keyOf));
  const named = keys.size > 0 ? matches.filter((match) => keys.has(keyOf(diagnosticOfMatch(document, match)))) : [];
  const chosen =
    named.length > 0 ? named : matches.filter((match) => touches(document, rangeIn(document, match.range), range));

  const [start, end] = [document.offsetAt(range.start), document.offsetAt(range.end)];
  const distanceOf = (match: Match): number =>
    Math.abs(match.range.start.index - start) + Math.abs(match.range.end.index - end);
  return chosen.toSorted((a, b) => distanceOf(a) - distanceOf(b));
}

function touches(document: TextDocument, first: Range, second: Range): boolean {
  const startsInTime = (one: Range, other: Range): boolean =>
    document.offsetAt(one.start) <= document.offsetAt(other.end);
  return startsInTime(first, second) && startsInTime(second, first);
}

function fixOf(document: TextDocument, match: Match, request: ActionRequest): CodeAction[] {
  if (match.edits.length === 0) return [];
  const [headline] = messageOfMatch(match, "\n").split("\n");
  return [
    {
      title: `Fix: ${headline}`,
      kind: CodeActionKind.QuickFix,
      isPreferred: true,
      diagnostics: [diagnosticOfMatch(document, match)],
      edit: editOf(document, textEdits(document, match.edits), request),
    },
  ];
}

function ignoreOf(
  { document, patches }: Analysis,
  match: Match,
  { matches }: Run,
  request: ActionRequest,
): CodeAction[] {
  const before = new Set(patches.all.slice(0, patches.all.indexOf(match.patch)));
  const earlier = matches.filter(({ patch }) => before.has(patch));
  const edit = ignoreEdit(document.getText(), match, earlier);
  if (!edit) return [];
  const range = Range.create(document.positionAt(edit.start), document.positionAt(edit.end));
  return [
    {
      title: `Silence with //gopatch:ignore ${match.patch.name ?? ""}`.trimEnd(),
      kind: CodeActionKind.QuickFix,
      diagnostics: [diagnosticOfMatch(document, match)],
      edit: editOf(document, [{ range, newText: edit.text }], request),
    },
  ];
}

function textEdits(document: TextDocument, edits: readonly Edit[]): TextEdit[] {
  return edits.map(({ range, text }) => ({ range: rangeIn(document, range), newText: text }));
}

function editOf({ uri, version }: TextDocument, edits: TextEdit[], { takesVersions }: ActionRequest): WorkspaceEdit {
  return takesVersions
    ? { documentChanges: [{ textDocument: { uri, version }, edits }] }
    : { changes: { [uri]: edits } };
}
