// The brackets of a list can depend on what is left in it: `func() error` becomes `func() (int, error)`.
import { elementsOf, field, isBracketed, type Node } from "../../go/tree.js";
import { type ElementItem, printedNodeOf } from "./layout.js";

/** The text before and after the elements of a list. */
export interface ListDelimiters {
  readonly open: string;
  readonly close: string;
}

const NONE: ListDelimiters = { open: "", close: "" };
const CLOSING_BRACKETS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };

export function delimitersOf(list: Node, elements: readonly ElementItem[]): ListDelimiters {
  const isEmpty = elements.length === 0;
  // A list that was not written at all, like the values of a bare `return`, has no blank yet to set it off.
  const blank = list.start === list.end && !isEmpty ? " " : "";
  const close = CLOSING_BRACKETS[list.text] ?? "";
  switch (list.kind) {
    case "Results":
      if (elements.length > 1 || elements.some(isNamed)) return { open: `${blank}(`, close: ")" };
      return { open: blank, close: "" };
    case "Entries":
      return elements.length === 1 && !isBracketed(list) ? NONE : { open: "(", close: ")" };
    case "RangeVariables":
      return isEmpty ? NONE : { open: "", close: ` ${list.text || ":="}${blank}` };
    case "Indices":
    case "TypeParameters":
      return isEmpty ? NONE : { open: "[", close: "]" };
    case "Expressions":
      return { open: blank, close };
    default:
      return { open: list.text, close };
  }
}

export function areBrackets({ open }: ListDelimiters): boolean {
  return /[([{]$/.test(open);
}

function isNamed(result: ElementItem): boolean {
  return elementsOf(field(printedNodeOf(result), "names")).length > 0;
}
