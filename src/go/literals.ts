// The values of literals. `16`, `0x10`, `1.6e1` and `'\x10'` have one value, and so have `"a"`, `"\141"` and `a` in backquotes.

/** A string that is equal for two literals if Go's `==` holds for them as constants. */
export function literalKey(literal: string): string {
  const body = literal.slice(1, -1);
  // Go drops carriage returns from a raw string.
  if (literal.startsWith("`")) return `string ${utf8Of(body.replaceAll("\r", ""))}`;
  if (literal.startsWith('"')) return `string ${(body.match(CHARACTER) ?? []).flatMap(bytesOf)}`;
  if (literal.startsWith("'")) return numberKey(String(codeOf(body)));
  return numberKey(literal.toLowerCase().replaceAll("_", ""));
}

/** One character of a string, or one escape. */
const CHARACTER = /\\x\w{2}|\\u\w{4}|\\U\w{8}|\\[0-7]{3}|\\.|./gsu;
const ESCAPED: Readonly<Record<string, string>> = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };
const MAX_CODE_POINT = 0x10ffff;

function codeOf(character: string): number {
  if (/^\\[xuU]/.test(character)) return Number.parseInt(character.slice(2), 16);
  if (/^\\[0-7]/.test(character)) return Number.parseInt(character.slice(1), 8);
  if (!character.startsWith("\\")) return character.codePointAt(0) ?? 0;
  const letter = character.slice(1);
  return (ESCAPED[letter] ?? letter).charCodeAt(0);
}

/** `\xff` is one byte, and `\u00ff` two. */
function bytesOf(character: string): number[] {
  const code = codeOf(character);
  const isCodePoint = !/^\\[x0-7]/.test(character) && code <= MAX_CODE_POINT;
  return isCodePoint ? utf8Of(String.fromCodePoint(code)) : [code];
}

function utf8Of(text: string): number[] {
  return [...new TextEncoder().encode(text)];
}

/** The number `digits × 2^twos × 5^fives`, which is exact and stays small for `1e9999`. */
interface Factors {
  readonly digits: bigint;
  readonly twos: number;
  readonly fives: number;
}

/** `number` is in lower case and has no `_`. */
function numberKey(number: string): string {
  const isImaginary = number.endsWith("i");
  // `017` is octal, but `017i` is decimal.
  const real = isImaginary ? number.slice(0, -1) : number.replace(/^0([0-7]+)$/, "0o$1");
  const factors = factorsOf(real);
  if (!factors) return number;
  let { digits, twos, fives } = factors;
  if (digits === 0n) return "0";
  for (; digits % 2n === 0n; digits /= 2n) twos++;
  for (; digits % 5n === 0n; digits /= 5n) fives++;
  return `${isImaginary ? "imaginary" : "real"} ${digits} ${twos} ${fives}`;
}

/** None if the number is malformed. */
function factorsOf(number: string): Factors | undefined {
  if (/^0(b[01]+|o[0-7]+)$/.test(number)) return { digits: BigInt(number), twos: 0, fives: 0 };
  const hexadecimal = /^0x([\da-f]*)\.?([\da-f]*)(?:p([+-]?\d+))?$/.exec(number);
  if (hexadecimal) {
    const [, whole, fraction = "", exponent = "0"] = hexadecimal;
    return { digits: BigInt(`0x0${whole}${fraction}`), twos: Number(exponent) - 4 * fraction.length, fives: 0 };
  }
  const decimal = /^(\d*)\.?(\d*)(?:e([+-]?\d+))?$/.exec(number);
  if (!decimal) return undefined;
  const [, whole, fraction = "", exponent = "0"] = decimal;
  const tens = Number(exponent) - fraction.length;
  return { digits: BigInt(`${whole}${fraction}`), twos: tens, fives: tens };
}
