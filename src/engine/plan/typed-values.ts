// Finishes the values that Go's checker has given a match, once it is known what the file calls each package.
//
//     value                              the file has            is written
//     E = []time.Duration                import clock "time"     []clock.Duration
//     E = []time.Duration                no such import          []time.Duration, and the import is added
//     ctx = the fallback r.Context()     r = *req                (*req).Context()

import { needsParentheses } from "../../go/parentheses.js";
import { parseFragment } from "../../go/parser/parse.js";
import { type Node, walk } from "../../go/tree.js";
import { applyEdits, type TextEdit } from "../../text/derived-text.js";
import { firstNodeOf, textOfBinding } from "../bindings.js";
import { qualifiersInCode } from "../compile/computations.js";
import type { Fallback, Metavariable } from "../compile/model.js";
import { visibleOf } from "../compile/visible.js";
import type { PatternMatch } from "../match/model.js";
import { spellingOf, speltType } from "../match/spelt-types.js";
import { SkippedMatch } from "../rewrite/model.js";

export interface ValueSpeller {
  /** What the file calls the package with this name and path. It gets an import if it has none. */
  readonly qualifierFor: (name: string, path: string) => string;
  /** Code of the patch, with the file's names for the patch's imports. */
  readonly qualified: (code: Node, metavariable: Metavariable) => Node;
}

/** The `computed` values of a match, and those from the checker that it writes. */
export function withTypedValues(
  computed: ReadonlyMap<string, Node>,
  { variant, bindings }: PatternMatch,
  speller: ValueSpeller,
): ReadonlyMap<string, Node> {
  const wanted = variant.typeNeeds?.wanted ?? [];
  if (wanted.length === 0) return computed;

  const finished = (metavariable: Metavariable): Node | undefined => {
    const { name, computation } = metavariable;
    const visible = visibleOf(metavariable);
    if (computation && !visible) return computed.get(name);
    const binding = bindings.get(name);
    const value = binding && firstNodeOf(binding);
    if (!value) return undefined;
    if (value !== visible?.fallback?.node) return inFile(value, speller);
    return filled(speller.qualified(value, metavariable), visible.fallback, finished);
  };
  const values = new Map(computed);
  for (const { metavariable } of wanted) {
    const value = finished(metavariable);
    if (value) values.set(metavariable.name, value);
  }
  return values;
}

/** Any value but a type from the checker stays as it is. */
function inFile(value: Node, { qualifierFor }: ValueSpeller): Node {
  const spelling = spellingOf(value);
  if (!spelling?.packages) return value;
  const paths = new Map(Object.entries(spelling.packages));
  const edits = qualifiersInCode(spelling.text).flatMap(({ qualifier }) => {
    const path = paths.get(qualifier.text);
    // The checker calls the second package of a name `rand__2`.
    return path === undefined ? [] : { ...qualifier, text: qualifierFor(qualifier.text.replace(/__\d+$/, ""), path) };
  });
  return speltType(spelling, applyEdits(spelling.text, edits).text) ?? value;
}

function filled(code: Node, { holes }: Fallback, valueFor: (metavariable: Metavariable) => Node | undefined): Node {
  if (holes.length === 0) return code;
  const edits: TextEdit[] = [];
  walk(code, (name) => {
    const hole = name.kind === "Name" ? holes.find((each) => each.name === name.text) : undefined;
    const value = hole && valueFor(hole);
    if (!value) return;
    const text = textOfBinding(value);
    const isWrapped = name.parent && needsParentheses(value, { parent: name.parent, slot: name.slot });
    edits.push({ start: name.start, end: name.end, text: isWrapped ? `(${text})` : text });
  });
  const { text } = applyEdits(code.source, edits, code);
  const value = parseFragment(text);
  if (!value) throw new SkippedMatch(`the fallback would be ${JSON.stringify(text)}, which is no expression`);
  return value;
}
