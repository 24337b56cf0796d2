// Shows the metavariables of the match under the pointer, or of that into which the keyboard has moved the caret.
import { type EditorState, type Extension, StateEffect, StateField } from "@codemirror/state";
import { EditorView, hoverTooltip, keymap, showTooltip, type Tooltip } from "@codemirror/view";
import { bindingList } from "../page/cards.js";
import { element } from "../page/dom.js";
import type { ShownMatch, Span } from "../protocol.js";
import { marksField, setMarks } from "./marks.js";

/** Of matches inside each other, the innermost. */
function matchAt(state: EditorState, position: number): (Span & { match: ShownMatch }) | undefined {
  const found: (Span & { match: ShownMatch })[] = [];
  state.field(marksField).between(position, position, (from, to, { spec }) => {
    if (spec.match) found.push({ from, to, match: spec.match });
  });
  return found.sort((a, b) => a.to - a.from - (b.to - b.from))[0];
}

function tooltipAt(state: EditorState, position: number): Tooltip | null {
  const found = matchAt(state, position);
  if (!found) return null;
  const { message, bindings } = found.match;
  const dom = element("div", "match-tooltip", message && element("p", "", message));
  dom.append(bindings.length > 0 ? bindingList(bindings) : element("p", "", "This match has no metavariables."));
  dom.role = "status";
  // A long match may start out of sight.
  const line = state.doc.lineAt(position);
  const start = Math.max(found.from, line.from);
  return { pos: start, end: Math.min(found.to, line.to), above: true, create: () => ({ dom }) };
}

const dismiss = StateEffect.define();

const caretTooltip = StateField.define<Tooltip | null>({
  create: () => null,
  update(tooltip, transaction) {
    const { state, docChanged, effects, selection } = transaction;
    const isOutdated = docChanged || effects.some((effect) => effect.is(dismiss) || effect.is(setMarks));
    if (isOutdated || transaction.isUserEvent("select.pointer")) return null;
    return selection ? tooltipAt(state, selection.main.head) : tooltip;
  },
  provide: (field): Extension => showTooltip.from(field),
});

function dismissByKey(view: EditorView): boolean {
  if (!view.state.field(caretTooltip)) return false;
  view.dispatch({ effects: dismiss.of(null) });
  return true;
}

export const matchTooltips: Extension = [
  hoverTooltip(({ state }, position) => tooltipAt(state, position), { hideOnChange: true, hoverTime: 150 }),
  caretTooltip,
  keymap.of([{ key: "Escape", run: dismissByKey }]),
  EditorView.focusChangeEffect.of((_, hasFocus) => (hasFocus ? null : dismiss.of(null))),
];
