// biome-ignore-all lint/suspicious/noTemplateCurlyInString: Go writes a group as ${name}
import { beforeAll, expect, test } from "vitest";
import { GoRegExp, loadRegExpEngine } from "../../src/engine/constraints/go-regexp.ts";

beforeAll(() => loadRegExpEngine());

const regExp = (source) => new GoRegExp({ text: `\`${source}\``, start: 0, end: source.length + 2 });

test.each([
  ["^Get", "GetName", "", "Name"],
  ["a", "banana", "o", "bonono"],
  ["x", "abc", "y", "abc"],
  ["(a)(b)", "ab", "$2$1$0", "baab"],
  ["(a)", "a", "${1}x", "ax"],
  ["(a)", "a", "$1x", ""],
  ["(?P<verb>Get)", "GetName", "Must${verb}", "MustGetName"],
  ["(a)|(b)", "ab", "[$2]", "[][b]"],
  ["a", "a", "$$1 $", "$1 $"],
  ["", "ab", "-", "-a-b-"],
  ["a*", "baac", "-", "-b-c-"],
])("%j in %j, replaced by %j, gives %j", (source, text, replacement, expected) => {
  expect(regExp(source).replace(text, replacement)).toBe(expected);
});

test.each([
  ["$0 $1 ${name} $$2", undefined],
  ["$1 $2 $3", "2"],
  ["$1x", "1x"],
  ["$constructor", "constructor"],
])("the first unknown group in %j is %j", (replacement, expected) => {
  expect(regExp("(?P<name>a)").unknownGroupIn(replacement)).toBe(expected);
});
