// Names a metavariable after what it holds in the examples: `key` for `key`, `conn` for `s.conn`, `format` for "%d".
import { unexportedName } from "../../go/names/exported.js";
import { PREDECLARED } from "../../go/names/universe.js";
import { KEYWORDS } from "../../go/tokens.js";
import type { Code } from "../terms/code.js";
import { headOf, isString, isType } from "../terms/heads.js";
import { partOf, partsOf } from "../terms/term.js";

const CONDITIONS = /^(?:[=!<>]=|[<>!]|&&|\|\||true|false)$/;
const MAX_LENGTH = 14;
const TYPICAL_SHARE = 0.5;

/** `taken` gains the name. */
export function nameFor(values: readonly Code[], taken: Set<string>, fallback: string): string {
  const votes = new Map<string, number>();
  for (const value of values) {
    const word = wordFor(value);
    // A variable's own name says more than a guess.
    if (word && isUsable(word)) votes.set(word, (votes.get(word) ?? 0) + (value.isLocal ? 1.5 : 1));
  }
  const words = [...votes].sort((a, b) => b[1] - a[1]).map(([word]) => word);
  // Where the examples hold all sorts of things, the word of one of them would mislead.
  const isTypical = (word: string): boolean => (votes.get(word) ?? 0) >= TYPICAL_SHARE * values.length;
  if (!words.some(isTypical)) words.splice(0, words.length, ...wordsForPlaceOf(values[0]));
  if (words[0] === "T") words.push("Type");
  const [best = fallback] = words;
  let name = words.find((word) => !taken.has(word)) ?? best;
  for (let number = 2; taken.has(name); number++) name = `${best}${number}`;
  taken.add(name);
  return name;
}

function wordsForPlaceOf(value: Code | undefined): string[] {
  if (value?.parent?.kind === "Selector") return ["receiver"];
  return value?.parent?.kind === "Arguments" ? ["arg"] : [];
}

function isUsable(word: string): boolean {
  return /^(?:\p{Ll}|T$)/u.test(word) && word.length <= MAX_LENGTH && !KEYWORDS.has(word) && !PREDECLARED.has(word);
}

function wordFor(value: Code): string | undefined {
  const { kind, text, parent } = value;
  if (value.isLocal && text !== "_") return unexportedName(text).replace(/(?<=\D)\d+$/, "");
  if (isType(value)) return "T";
  if (parent?.kind === "Function" || value.role === "member") return "name";
  if (isString(value)) return value.node.text.includes("%") ? "format" : "text";
  if (kind === "Literal") return "n";
  if (kind === "FuncLiteral") return "fn";
  if (CONDITIONS.test(text)) return "cond";
  if (kind === "Unary" || kind === "Index" || kind === "Slice" || kind === "Paren")
    return wordFor(partsOf(value)[0] ?? value);
  const head = headOf(value)?.replace(/.*\./, "");
  // A constant's name says which value it is, and not what for.
  if (head?.includes("_")) return undefined;
  if (/^[Ee]rr\p{Lu}|^EOF$/u.test(head ?? "")) return "target";
  if (head === "len" || head === "cap") return "n";
  // The name of most functions says what they do, and not what they return.
  const noun = kind === "Call" ? /^(?:[Nn]ew|[Gg]et|[Mm]ake)(\p{Lu}.*)/u.exec(head ?? "")?.[1] : head;
  const key = parent?.kind === "KeyValue" ? partOf(parent, "key")?.text : undefined;
  const word = noun ?? key ?? (kind === "Call" && parent?.kind === "Expressions" ? "call" : undefined);
  return word && unexportedName(word);
}
