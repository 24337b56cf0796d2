// The names and literals that Go accepts and gofmt leaves as they are. Rare spellings are left out.
import { KEYWORDS } from "../tokens.js";

export const WORD = String.raw`(?!(?:${[...KEYWORDS].join("|")})\b)[A-Za-z_]\w*`;
const ESCAPE = String.raw`[abfnrtv\\]|x[\da-fA-F]{2}|[0-3][0-7]{2}|u[\da-cefA-CEF][\da-fA-F]{3}|U0001[\da-fA-F]{4}`;

const sticky = (source: string): RegExp => new RegExp(source, "y");

export const NAME = sticky(WORD);
export const LABEL = sticky(String.raw`${WORD}:(?=\n)`);
export const NAMES = sticky(`${WORD}(?:, ${WORD})*`);
export const TYPE_NAME = sticky(String.raw`${WORD}(?:\.${WORD})?`);
export const SELECTORS = sticky(String.raw`${WORD}(?:\.${WORD}){0,20}`);
export const NUMBER = /(?:0x[\da-fA-F]+|0o?[0-7]+|0b[01]+|(?:0|[1-9]\d*)(?:\.\d+)?(?:e[-+]?\d+)?)(?![\w.])/y;
export const STRING = sticky(String.raw`"[^"\\\n]*(?:\\(?:"|${ESCAPE})[^"\\\n]*){0,1000}"`);
export const RUNE = sticky(String.raw`'(?:[^'\\\n]|\\(?:'|${ESCAPE}))'`);

/** After `for`. */
export const RANGE_START = sticky(` (?:${WORD}(?:, ${WORD})? :?= )?range `);
/** After `switch`. */
export const TYPE_GUARD_START = sticky(String.raw` (?:${WORD} := )?(?=[^;\n]*\.\(type\) \{)`);
/** After the `case` of a `select`. */
export const RECEIVER_START = sticky(`${WORD}(?:, ${WORD})? :?= `);
