import { expect, test } from "vitest";
import { textsFittedBy } from "../../src/engine/constraints/regexp-texts.js";

test.each([
  ["^Dial$", ["Dial"]],
  ["^Dial(Timeout|Context)?$", ["Dial", "DialContext", "DialTimeout"]],
  ["^(Len|Num(In|Out))$", ["Len", "NumIn", "NumOut"]],
  ["^a|b$", undefined],
  ["^(a)|(b)$", undefined],
  ["^ab?$", undefined],
  ["^(a)?$", undefined],
  ["^(a)+$", undefined],
  ["^Get", undefined],
])("the texts that %s fits", (source, texts) => {
  expect(textsFittedBy(source)).toEqual(texts);
});
