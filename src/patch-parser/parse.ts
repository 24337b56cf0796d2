// From the text of a patch file to its syntax, one patch at a time, so that an error in one does not hide the others.
import type { Token } from "moo";
import nearley from "nearley";
import type { Span } from "../text/span.js";
import grammar from "./grammar.ne";
import { PatchTokens } from "./lexer.js";
import { nextPatchAfter, type ParseFailure, patchNameIn } from "./recovery.js";
import type { BrokenPatch, PatchSyntax } from "./syntax.js";
import { SyntaxErrors } from "./syntax-errors.js";

const GRAMMAR = nearley.Grammar.fromCompiled(grammar);

/** The text that all offsets refer to: no byte-order mark, LF line ends, and a final one. */
export function normalize(text: string): string {
  const plain = text.replace(/^\ufeff/, "").replace(/\r+\n?/g, "\n");
  return plain.endsWith("\n") ? plain : `${plain}\n`;
}

/** The patches of a normalized text, in order. */
export function parsePatchFile(text: string): (PatchSyntax | BrokenPatch)[] {
  const patches: (PatchSyntax | BrokenPatch)[] = [];
  const errors = new SyntaxErrors(text);
  let start = 0;
  while (start < text.length) {
    const result = parsePatchAt(text, start);
    if (result.type === "failure") {
      const span = { start, end: nextPatchAfter(result, text) };
      start = span.end;
      patches.push({ type: "broken", span, name: patchNameIn(result), error: errors.explain(result, start) });
    } else {
      start = result.end;
      if (result.patch) patches.push(result.patch);
    }
  }
  return patches;
}

interface ParseSuccess {
  readonly type: "success";
  /** None if there are only blank lines and comments. */
  readonly patch: PatchSyntax | null;
  readonly end: number;
}

function parsePatchAt(text: string, start: number): ParseSuccess | ParseFailure {
  const tokens = new PatchTokens(start);
  const parser = new nearley.Parser(GRAMMAR, { lexer: tokens });
  // Nearley's own report lists every derivation, which is slow and of no use to the reader.
  Object.assign(parser, { reportError: () => "syntax error" });
  try {
    parser.feed(text.slice(start));
  } catch (error) {
    const { token } = error as { token?: Token };
    if (!token) throw error;
    return { type: "failure", accepted: tokens.seen.slice(0, -1), token };
  }

  const [makePatch]: ((() => PatchSyntax) | null)[] = parser.results;
  const isUnfinished = makePatch === undefined;
  if (isUnfinished) return { type: "failure", accepted: tokens.seen, token: tokens.nextHeader };
  const patch = makePatch ? makePatch() : null;
  return { type: "success", patch, end: tokens.nextHeader?.offset ?? text.length };
}

/** The `#` lines directly above a header, without the `#`. */
export function descriptionAbove(text: string, header: Span): string[] {
  const lines: string[] = [];
  let end = header.start - 1;
  while (end > 0) {
    const start = text.lastIndexOf("\n", end - 1) + 1;
    const line = text.slice(start, end).trim();
    if (!line.startsWith("#")) break;
    lines.push(line.slice(1).trim());
    end = start - 1;
  }
  return lines.reverse();
}
