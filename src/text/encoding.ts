import { binarySearch } from "./binary-search.js";
import type { Span } from "./span.js";

const BOM = "\ufeff";

/** Gives new text CRLF line ends if the text around it has them. */
export function withLineEndsOf(surroundings: string, text: string): string {
  return surroundings.includes("\r\n") ? text.replace(/\r?\n/g, "\r\n") : text;
}

/** Takes the byte-order mark and CRLF line ends off a text, and puts them back. Mixed line ends stay as they are. */
export class Encoding {
  readonly plain: string;
  private readonly bom: string;
  private readonly usesCrlf: boolean;
  /** The offsets in the plain text of the line ends that have lost a CR. Found when first needed. */
  private strippedLineEnds: number[] | undefined;

  constructor(text: string) {
    this.bom = text.startsWith(BOM) ? BOM : "";
    this.usesCrlf = endsAllLinesInCrlf(text);
    const body = text.slice(this.bom.length);
    this.plain = this.usesCrlf ? body.replaceAll("\r\n", "\n") : body;
  }

  restore(plain: string): string {
    return this.bom + this.withLineEnds(plain);
  }

  withLineEnds(plain: string): string {
    return this.usesCrlf ? plain.replaceAll("\n", "\r\n") : plain;
  }

  /** A span of the plain text in the text as it was given. */
  originOf({ start, end }: Span): Span {
    return { start: this.originalOffset(start), end: this.originalOffset(end) };
  }

  private originalOffset(offset: number): number {
    if (!this.usesCrlf) return this.bom.length + offset;
    this.strippedLineEnds ??= Array.from(this.plain.matchAll(/\n/g), ({ index }) => index);
    const strippedBefore = binarySearch(this.strippedLineEnds, (lineEnd) => lineEnd >= offset);
    return this.bom.length + offset + strippedBefore;
  }
}

function endsAllLinesInCrlf(text: string): boolean {
  // The first line settles it for most files, without a search of the rest.
  if (text[text.indexOf("\n") - 1] !== "\r") return false;
  // With two CRs, the plain text would still have a CRLF.
  const otherLineEnd = /(?<!\r)\n|\r\r\n/;
  return !otherLineEnd.test(text);
}
