// The editors and controls that hold the state.
import { goLanguage } from "@codemirror/lang-go";
import type { Extension } from "@codemirror/state";
import { Editor, editable, spanOf } from "../editor/editor.js";
import type { Mark } from "../editor/marks.js";
import { matchTooltips } from "../editor/match-tooltips.js";
import { patchLanguage } from "../editor/patch-language.js";
import type { Answer, TextName } from "../protocol.js";
import type { State } from "../state.js";
import { byId, part } from "./dom.js";

export class Inputs {
  readonly editors: Readonly<Record<TextName, Editor>>;
  private readonly applyMode = byId("mode-apply", HTMLInputElement);
  private readonly inferMode = byId("mode-infer", HTMLInputElement);
  private readonly path = byId("path", HTMLInputElement);
  private readonly goVersion = byId("go-version", HTMLInputElement);
  private readonly tidy = byId("tidy", HTMLInputElement);

  constructor(
    first: State,
    private readonly onChange: () => void,
  ) {
    const editor = (name: TextName, label: string, ...extensions: Extension[]): Editor =>
      new Editor(part(name), label, first[name], extensions, editable(onChange));
    this.editors = {
      patch: editor("patch", "Patch", patchLanguage),
      source: editor("source", "Go source", goLanguage, matchTooltips),
      before: editor("before", "Go before the edit", goLanguage),
      after: editor("after", "Go after the edit", goLanguage),
    };
    this.setControls(first);
    for (const control of [this.applyMode, this.inferMode, this.path, this.goVersion, this.tidy]) {
      control.addEventListener("input", onChange);
    }
  }

  get state(): State {
    const { patch, source, before, after } = this.editors;
    return {
      mode: this.inferMode.checked ? "infer" : "apply",
      patch: patch.text,
      source: source.text,
      path: this.path.value,
      goVersion: this.goVersion.value,
      tidy: this.tidy.checked,
      before: before.text,
      after: after.text,
    };
  }

  change(changes: Partial<State>): void {
    const state = { ...this.state, ...changes };
    this.setControls(state);
    for (const [name, editor] of this.namedEditors) editor.text = state[name];
    this.onChange();
  }

  /** Underlines the problems of an answer, and marks its matches and misses. Without one, takes them all away. */
  annotate(answer: Answer | undefined): void {
    const problems = answer?.problems ?? [];
    for (const [name, editor] of this.namedEditors) editor.underline(problems.filter(({ text }) => text === name));

    const { matches, misses } = answer?.mode === "apply" ? answer : { matches: [], misses: [] };
    this.editors.patch.mark(misses.map(({ patchRange }) => ({ ...spanOf(patchRange), kind: "miss" })));
    this.editors.source.mark([
      ...matches.map((match): Mark => ({ ...spanOf(match.range), kind: "match", match })),
      ...misses.map(({ range }): Mark => ({ ...spanOf(range), kind: "miss" })),
    ]);
  }

  private setControls({ mode, path, goVersion, tidy }: State): void {
    (mode === "infer" ? this.inferMode : this.applyMode).checked = true;
    this.path.value = path;
    this.goVersion.value = goVersion;
    this.tidy.checked = tidy;
  }

  private get namedEditors(): [TextName, Editor][] {
    return Object.entries(this.editors) as [TextName, Editor][];
  }
}
