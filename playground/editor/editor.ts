// CodeMirror, as the page uses it. No editor takes the Tab key, so the keyboard can always leave one.
import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching, indentOnInput, indentUnit } from "@codemirror/language";
import { nextDiagnostic, setDiagnostics, type Diagnostic as Underline } from "@codemirror/lint";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers, tooltips } from "@codemirror/view";
import type { Range } from "../../src/index.js";
import type { Problem, Span } from "../protocol.js";
import { colours } from "./colours.js";
import { type Mark, marksField, setMarks } from "./marks.js";

export function editable(onChange: () => void): Extension {
  return [
    lineNumbers(),
    history(),
    bracketMatching(),
    indentOnInput(),
    indentUnit.of("\t"),
    keymap.of([...defaultKeymap, ...historyKeymap, { key: "F8", run: nextDiagnostic }]),
    tooltips({ position: "fixed" }),
    EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
  ];
}

export const readOnly: Extension = [EditorState.readOnly.of(true), EditorView.editable.of(false)];

export function spanOf({ start, end }: Range): Span {
  return { from: start.index, to: end.index };
}

export class Editor {
  private readonly view: EditorView;

  /** `label` names it for screen readers. */
  constructor(parent: HTMLElement, label: string, doc: string, ...extensions: Extension[]) {
    const attributes = EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" });
    const shared = [colours, marksField, highlightSpecialChars(), EditorView.lineWrapping, attributes];
    this.view = new EditorView({ parent, doc, extensions: [extensions, shared] });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** One step to undo, so that choosing an example loses nothing. */
  set text(text: string) {
    if (text === this.text) return;
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert: text },
      selection: { anchor: 0 },
      annotations: isolateHistory.of("full"),
    });
    this.view.scrollDOM.scrollTo(0, 0);
  }

  mark(marks: readonly Mark[]): void {
    this.view.dispatch({ effects: setMarks.of(marks.map((mark) => ({ ...mark, ...this.within(mark) }))) });
  }

  underline(problems: readonly Problem[]): void {
    const underlines = problems.flatMap(({ range, severity, message, hint }): Underline[] =>
      range ? [{ ...this.within(spanOf(range)), severity, message: hint ? `${message}\nHint: ${hint}` : message }] : [],
    );
    this.view.dispatch(setDiagnostics(this.view.state, underlines));
  }

  /** Puts the caret there. Both count from 0. */
  goTo(line: number, character: number): void {
    const { doc } = this.view.state;
    const { from, to } = doc.line(Math.min(line + 1, doc.lines));
    const anchor = Math.min(from + character, to);
    this.view.focus();
    this.view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { yMargin: 80 }) });
  }

  /** An error may point just past the end of the text. */
  private within({ from, to }: Span): Span {
    const { length } = this.view.state.doc;
    return { from: Math.min(from, length), to: Math.min(to, length) };
  }
}
