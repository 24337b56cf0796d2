import type { Token } from "moo";
import nearley from "nearley";
import type { Span } from "../text/span.js";
import grammar from "./grammar.ne";
import type { PatchSyntax } from "./syntax.js";
import { explainSyntaxError } from "./syntax-errors.js";

/** The text that all offsets refer to: no byte-order mark, LF line ends, and a final one. */
export function normalize(text: string): string {
  const plain = text.replace(/^\ufeff/, "").replace(/\r+\n?/g, "\n");
  return plain.endsWith("\n") ? plain : `${plain}\n`;
}

/** Parses normalized text, or throws a `SourceError`. */
export function parsePatchFile(text: string): PatchSyntax[] {
  const parser = new nearley.Parser(nearley.Grammar.fromCompiled(grammar));
  // Nearley's own report lists every derivation, which is slow and of no use to the reader.
  Object.assign(parser, { reportError: () => "syntax error" });
  try {
    parser.feed(text);
  } catch (error) {
    const { token } = error as { token?: Token };
    throw token ? explainSyntaxError(text, token.offset) : error;
  }
  const [patches] = parser.results as PatchSyntax[][];
  if (!patches) throw explainSyntaxError(text, text.length);
  return patches;
}

/** The `#` lines directly above a header. */
export function descriptionAbove(text: string, header: Span): string[] {
  const lines: string[] = [];
  for (let end = header.start - 1; end > 0; ) {
    const start = text.lastIndexOf("\n", end - 1) + 1;
    const line = text.slice(start, end).trim();
    if (!line.startsWith("#")) break;
    lines.unshift(line.slice(1).trim());
    end = start - 1;
  }
  return lines;
}
