// Marks on spans of a text. They move with the edits until the next answer replaces them.
import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import type { ShownMatch, Span } from "../protocol.js";

export interface Mark extends Span {
  readonly kind: "match" | "miss" | "changed";
  readonly match?: ShownMatch;
}

export const setMarks = StateEffect.define<readonly Mark[]>();

export const marksField = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(decorations, { effects, changes }) {
    const marks = effects.find((effect) => effect.is(setMarks))?.value;
    return marks ? decorationsOf(marks) : decorations.map(changes);
  },
  provide: (field): Extension => EditorView.decorations.from(field),
});

function decorationsOf(marks: readonly Mark[]): DecorationSet {
  const ranges = marks
    .filter(({ from, to }) => from < to)
    .map(({ from, to, kind, match }) => Decoration.mark({ class: `mark-${kind}`, match }).range(from, to));
  return Decoration.set(ranges, true);
}
