import { expect, test } from "vitest";
import { literalKey } from "../../src/go/literals.js";

const EQUAL = [
  ["16", "0x10", "0X_10", "020", "0o20", "0b1_0000", "16.", "016.0", "1.6e1", "0x1p4", "0x.8p5", "'\\x10'", "'\\020'"],
  ["0", "00", "0.0", "0i", "'\\000'"],
  ["0.5", ".5", "5e-1", "0x1p-1"],
  ["16i", "016i", "0x10i", "0o20i"],
  ["9007199254740992"],
  ["9007199254740993"],
  ["1e999999999", "10e999999998"],
  ["'é'", "'\\u00e9'", "'\\xe9'", "233"],
  ["'\\''", "39"],
  ['"é\\n"', '"\\xc3\\251\\012"', '"\\U000000e9\\x0a"', "`é\r\n`"],
  ['"\\xe9"'],
  ['"\\xe8"'],
  ['"\\b"', '"\\x08"'],
  ['"\\\\b"', "`\\b`"],
  ['"😀"', '"\\U0001F600"'],
  ['""', "``"],
];

test.each(EQUAL)("the spellings of %s have one key", (...spellings) => {
  const key = literalKey(spellings[0]);
  expect(EQUAL.flat().filter((each) => literalKey(each) === key)).toEqual(spellings);
});
