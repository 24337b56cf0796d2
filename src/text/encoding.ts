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
  private lineEnds: number[] | undefined;

  constructor(text: string) {
    this.bom = text.startsWith(BOM) ? BOM : "";
    this.usesCrlf = text[text.indexOf("\n") - 1] === "\r" && !/(?<!\r)\n|\r\r\n/.test(text);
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
    this.lineEnds ??= this.usesCrlf ? [...this.plain.matchAll(/\n/g)].map(({ index }) => index) : [];
    const restored = (offset: number): number =>
      offset + this.bom.length + binarySearch(this.lineEnds ?? [], (at) => at >= offset);
    return { start: restored(start), end: restored(end) };
  }
}
