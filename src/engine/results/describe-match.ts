// Puts a match into text, for reports and questions.

import { gofmt } from "../../go/gofmt.js";
import { leadingBlanks } from "../../go/indentation.js";
import { isName, lineStart, stringAndCommentSpans } from "../../go/tokens.js";
import type { Span } from "../../text/span.js";
import { type Bindings, namedBindings, textOfBinding } from "../bindings.js";
import { type CompiledPatch, type MatchContext, matchesNode } from "../compile/model.js";
import type { FileAlternative } from "../imports/bind-alternatives.js";
import type { FileMatch } from "../plan/header-matches.js";
import { addToOverlay, type PlannedMatch } from "../plan/patch-planner.js";
import { print } from "../print/printer.js";
import { affectedSlice } from "../rewrite/affected-slice.js";
import { Overlay } from "../rewrite/overlay.js";

/** The span is that of the code which the match changes, in the file as it is now. */
export interface MatchDescription extends Span {
  /** That code with this match alone applied; none for a search. */
  readonly replacement: string | undefined;
  readonly bindings: Readonly<Record<string, string>>;
  /** Where the match starts with its context, if that may be elsewhere. */
  readonly contextStart?: number;
}

export function describeMatch(patch: CompiledPatch, planned: PlannedMatch, isPrinted = true): MatchDescription {
  const { match, computed } = planned;
  const { root, variant } = match;
  const bindings = textsOf(new Map([...match.bindings, ...computed]));
  if (patch.isSearch) return { start: match.start, end: match.end, replacement: undefined, bindings };

  const overlay = new Overlay(root);
  addToOverlay(planned, overlay);
  const slice = matchesNode(variant) ? undefined : affectedSlice(root, match, overlay);
  const start = slice ? (slice.elements[slice.from]?.start ?? match.start) : match.start;
  const end = slice ? (slice.elements[slice.to - 1]?.end ?? match.start) : match.end;
  const indentation = (): string => leadingBlanks(root.source, lineStart(root.source, start));
  const replacement = isPrinted ? formatted(print(overlay, root, slice).text, variant.context, indentation) : undefined;
  return { start, end: Math.max(start, end), replacement, bindings, contextStart: match.start };
}

export function describeFileMatch(patch: CompiledPatch, { start, end, bound }: FileMatch): MatchDescription {
  const replacement = patch.isSearch ? undefined : headerReplacementOf(bound);
  return { start, end, replacement, bindings: textsOf(bound.given) };
}

export function textsOf(bindings: Bindings): Record<string, string> {
  const values = [...namedBindings(bindings)].filter(([key]) => isName(key));
  return Object.fromEntries(values.map(([name, value]) => [name, textOfBinding(value)]));
}

/** What stands for the first import that the patch matched, or else for the package's name. */
function headerReplacementOf({ alternative, imports, newPackageName }: FileAlternative): string | undefined {
  const { addedImports, dropsEmptyImports } = alternative.fileHeader;
  if (dropsEmptyImports) return "";
  const [first] = imports;
  if (!first) return newPackageName;
  const [pattern, matched] = first;
  const [added, secondAdded] = addedImports;
  if (!pattern.isChanged || !added || secondAdded) return undefined;
  const name = added.nameIsMetavariable ? matched.name : added.name;
  const path = JSON.stringify(added.path);
  return name ? `${name} ${path}` : path;
}

/** What makes a declaration of some code, and how many tabs the formatter then indents that code by. */
interface Enclosure {
  readonly before: string;
  readonly after: string;
  readonly tabs: number;
}

const IN_FUNCTION: Enclosure = { before: "func _() {\n\t", after: "\n}", tabs: 1 };

const ENCLOSURES: Readonly<Record<MatchContext, Enclosure | undefined>> = {
  expression: IN_FUNCTION,
  header: IN_FUNCTION,
  else: IN_FUNCTION,
  statements: IN_FUNCTION,
  declarations: { before: "", after: "", tabs: 0 },
  clauses: { before: "func _() {\n\tswitch {\n\t", after: "\n\t}\n}", tabs: 1 },
  // Entries, keyed elements and members are aligned with their neighbours, so they can't be formatted alone.
  entries: undefined,
  elements: undefined,
  fields: undefined,
  methods: undefined,
};

/** Formats code of several lines on its own, and indents it for its place. Other code stays as it is. */
function formatted(code: string, context: MatchContext, indentation: () => string): string {
  const enclosure = ENCLOSURES[context];
  if (!enclosure || !code.includes("\n") || hasRawStringLines(code)) return code;
  const { before, after, tabs } = enclosure;
  const result = gofmt(before + code + after);
  if (result.outcome !== "formatted" || !result.text.startsWith(before) || !result.text.endsWith(after)) return code;
  const inner = result.text.slice(before.length, result.text.length - after.length);
  return inner.replace(new RegExp(`\\n(?!\\n)\\t{0,${tabs}}`, "g"), `\n${indentation()}`);
}

/** Indenting the lines of a raw string would change its value. */
function hasRawStringLines(code: string): boolean {
  return stringAndCommentSpans(code).some(
    ({ start, end }) => code[start] === "`" && code.slice(start, end).includes("\n"),
  );
}
