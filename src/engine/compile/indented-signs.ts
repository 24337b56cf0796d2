// Finds a `-` or `+` that is meant to mark its line, but is indented. Go would read it as an operator, and the patch
// would be a search that finds nothing:
//
//   @@
//   @@
//     -old(x)       an error, at the `-`
//     +fresh(x)
//
// A context line may well start with a sign, as `-1,` does among arguments. So a sign is reported only where it makes
// no sense as an operator.
import { SourceError } from "../../diagnostics/diagnostic.js";
import {
  closesBracket,
  endsStatement,
  isCode,
  lineStart,
  opensBracket,
  type Token,
  tokenize,
} from "../../go/tokens.js";
import type { Sides, Template } from "../../patch-parser/templates.js";
import { itemAt } from "../../text/required.js";

/** A context line that starts with a sign. */
interface SignedLine {
  /** Without comments. The first is the sign. */
  readonly tokens: readonly Token[];
  /** The last token above the line. */
  readonly previous: Token | undefined;
  /** The offset of the sign in the patch file, and the blanks before it. */
  readonly offset: number;
  readonly indentation: string;
}

export function checkNoIndentedSigns({ minus, plus }: Sides): void {
  const lines = linesOfCode(minus);
  const signed = signedLines(lines, minus);
  const [first] = signed;
  if (!first) return;

  const hasChanges = [...minus.lines, ...plus.lines].some(({ hunk }) => hunk !== undefined);
  const isMarker = (line: SignedLine): boolean => {
    if (!hasChanges && isNeedlessPlus(line)) return true;
    if (line.previous) return startsStatement(line, line.previous);
    return !isOneStatement(lines) || !(hasChanges || looksLikeNegation(line));
  };
  const marker = signed.find(isMarker);
  if (!marker) return;

  // Where no line is marked, all signs are indented, and the first is the one to show.
  const { offset, tokens } = hasChanges ? marker : first;
  const message = `this "${tokens[0]?.text}" is indented, so it does not mark the line`;
  const hint = 'put "-" and "+" in the first column, and indent the code after them';
  throw new SourceError(message, { start: offset, end: offset + 1 }, hint);
}

/** The tokens of each line that has code. */
function linesOfCode({ text }: Template): Token[][] {
  const lines: Token[][] = [[]];
  for (const token of tokenize(text)) {
    if (token.type === "newline") lines.push([]);
    else if (isCode(token)) lines.at(-1)?.push(token);
  }
  return lines.filter((line) => line.length > 0);
}

function signedLines(lines: readonly Token[][], template: Template): SignedLine[] {
  const { derived } = template;
  const signed: SignedLine[] = [];
  for (const [index, tokens] of lines.entries()) {
    const { text, start } = itemAt(tokens, 0);
    if (text !== "-" && text !== "+") continue;
    const offset = derived.startOf(start);
    const indentation = derived.original.slice(lineStart(derived.original, offset), offset);
    // Otherwise it follows a marker, or a `when !=`.
    if (indentation.trim() === "") signed.push({ tokens, previous: lines[index - 1]?.at(-1), offset, indentation });
  }
  return signed;
}

/** `+1` is sometimes written for its looks, but `+x` is not. */
function isNeedlessPlus({ tokens: [sign, operand] }: SignedLine): boolean {
  return sign?.text === "+" && !isNumber(operand);
}

/** A search for a negation: ` -x` after the one blank of context, or a negative number. */
function looksLikeNegation({ tokens, indentation }: SignedLine): boolean {
  return indentation === " " || isNumber(tokens[1]);
}

function isNumber(token: Token | undefined): boolean {
  return token?.type === "literal" && /^[\d.]/.test(token.text);
}

/** No statement can start with a sign. */
function startsStatement({ tokens }: SignedLine, previous: Token): boolean {
  if (endsStatement(previous)) return true;
  if (previous.text !== "{" && previous.text !== ":") return false;
  // After these it may also be an element of a literal, which a comma or a brace ends.
  const last = itemAt(tokens, tokens.length - 1);
  return endsStatement(last) && last.text !== "}";
}

function isOneStatement(lines: readonly Token[][]): boolean {
  let depth = 0;
  for (const tokens of lines.slice(0, -1)) {
    depth += tokens.filter(opensBracket).length - tokens.filter(closesBracket).length;
    if (depth === 0 && endsStatement(itemAt(tokens, tokens.length - 1))) return false;
  }
  return true;
}
