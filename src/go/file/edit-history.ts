import { binarySearch } from "../../text/binary-search.js";
import type { TextEdit } from "../../text/derived-text.js";
import type { Span } from "../../text/span.js";

/** New text for one or more whole declarations. */
export interface Replacement extends TextEdit {
  /** It is instead the one replacement of its patch: of the whole text, in which only comments and blanks change. */
  readonly isOfComments?: boolean;
  /** Where a span of the new text comes from in the text that it replaces. */
  readonly sourceOf: (span: Span) => Span;
}

interface MadeReplacement {
  readonly replacement: Replacement;
  /** Where its text starts, once all replacements of its patch are made. */
  readonly newStart: number;
}

/** The replacements of each patch, to lead from the present text back to the first. */
export class EditHistory {
  private readonly patches: MadeReplacement[][] = [];

  add(replacements: readonly Replacement[]): void {
    let shift = 0;
    const made = replacements.map((replacement) => {
      const newStart = replacement.start + shift;
      shift += replacement.text.length - (replacement.end - replacement.start);
      return { replacement, newStart };
    });
    this.patches.push(made);
  }

  originOf(span: Span): Span {
    return originBefore(this.patches, span);
  }

  /** `originOf` for the text as it is now, whatever is replaced later. */
  frozen(): (span: Span) => Span {
    const patches = [...this.patches];
    return (span) => originBefore(patches, span);
  }
}

function originBefore(patches: readonly (readonly MadeReplacement[])[], span: Span): Span {
  return patches.reduceRight((later, made) => {
    const start = edgeBefore(made, later, "start");
    return { start, end: Math.max(start, edgeBefore(made, later, "end")) };
  }, span);
}

/** Where one edge of a span stood before these replacements. */
function edgeBefore(made: readonly MadeReplacement[], span: Span, edge: keyof Span): number {
  const offset = span[edge];
  // A span that starts where a replacement starts lies in it; one that ends there does not.
  const isAfter = ({ newStart }: MadeReplacement): boolean =>
    edge === "start" ? newStart > offset : newStart >= offset;
  const nearest = made[binarySearch(made, isAfter) - 1];
  if (!nearest) return offset;

  const { newStart, replacement } = nearest;
  const distanceBehind = offset - newStart - replacement.text.length;
  if (distanceBehind > 0) return replacement.end + distanceBehind;
  return replacement.sourceOf({ start: span.start - newStart, end: span.end - newStart })[edge];
}
