// Prints a pattern as Go, laid out much as gofmt would.
import { type Kind, separatorOf } from "../../go/tree.js";
import { holdsKeys } from "../terms/heads.js";
import { isHole, partsOf, subtermsOf, type Term } from "../terms/term.js";

const INDENT = "  ";

/** `spell` gives the text of holes, packages and extended strings. `among` are the patterns to lay out alike. */
export function printCode(pattern: Term, spell: (term: Term) => string, among: readonly Term[]): string {
  // With a line for each key, the diff shows only those that change.
  const keyed = among.flatMap((each) => subtermsOf(each)).filter(holdsKeys);
  const elisionsAmongKeys = new Set(keyed.flatMap(elisionsIn));

  function print(term: Term | undefined, indent: string): string {
    if (!term) return "";
    if (isHole(term) || term.kind === "Package" || term.kind === "Extended") return spell(term);
    const separator = term.kind === "Run" ? ";" : separatorOf(term.kind as Kind);
    if (separator === ";") return printLines(term, indent);
    if (separator === ",") return printList(term, indent);
    return printFields(term, (slot) => print(term.children[slot], indent));
  }

  function printLines(list: Term, indent: string): string {
    const linesAt = (depth: string): string[] => partsOf(list).map((element) => depth + print(element, depth));
    if (list.text === "" && list.kind !== "Body") return linesAt(indent).join("\n").trimStart();
    // Clauses stand as deep as their `switch`.
    const lines = linesAt(list.kind === "Clauses" ? indent : indent + INDENT);
    if (list.kind === "Body") return ["", ...lines].join("\n");
    return bracketed(list, lines.length === 0 ? "" : `\n${lines.join("\n")}\n${indent}`);
  }

  function printList(list: Term, indent: string): string {
    const elements = partsOf(list);
    const hasElision = elisionsIn(list).length > 0;
    const isBroken = hasElision
      ? elisionsIn(list).some((each) => elisionsAmongKeys.has(each))
      : list.kind === "Elements" && list.isBroken;
    if (isBroken) {
      const lines = elements.map((element) => `${indent}${INDENT}${print(element, indent + INDENT)},\n`);
      return `{\n${lines.join("")}${indent}}`;
    }
    const text = elements.map((element) => print(element, indent)).join(", ");
    if (list.kind === "RangeVariables") return text && `${text} ${list.text} `;
    if (list.kind !== "Results") return bracketed(list, text);
    const isBare = elements.length <= 1 && !hasElision && partsOf(elements[0]?.children[0]).length === 0;
    return isBare ? text : `(${text})`;
  }

  return print(pattern, "");
}

function elisionsIn(list: Term): string[] {
  return partsOf(list).flatMap(({ kind, text }) => (kind === "Elision" ? [text] : []));
}

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };

function bracketed({ text }: Term, inside: string): string {
  return `${text}${inside}${CLOSERS[text] ?? ""}`;
}

/** `part` prints the child in a slot. */
function printFields({ kind, text, children }: Term, part: (slot: number) => string): string {
  const spaced = (...pieces: string[]): string => pieces.filter((piece) => piece !== "").join(" ");
  switch (kind) {
    case "Paren":
      return `(${part(0)})`;
    case "Selector":
      return `${part(0)}.${part(1)}`;
    case "Index":
    case "Call":
    case "Composite":
      return part(0) + part(1);
    case "Slice":
      return `${part(0)}[${part(1)}:${part(2)}${children[3] ? `:${part(3)}` : ""}]`;
    case "Assertion":
      return `${part(0)}.(${part(1)})`;
    case "TypeGuard":
      return `${part(0)}.(type)`;
    case "Spread":
      return `${part(0)}...`;
    case "Unary":
    case "Variadic":
      // `- -x` is not `--x`.
      return /^(?:--|\+\+|&&|&\^)/.test(text + part(0)) ? spaced(text, part(0)) : text + part(0);
    case "Binary":
    case "Assignment":
      return `${part(0)} ${text} ${part(1)}`;
    case "KeyValue":
      return `${part(0)}: ${part(1)}`;
    case "ArrayType":
      return `[${part(0)}]${part(1)}`;
    case "MapType":
      return `map[${part(0)}]${part(1)}`;
    case "FuncType":
      return spaced(`func${part(0)}`, part(1));
    case "StructType":
      return `struct${partsOf(children[0]).length > 0 ? " " : ""}${part(0)}`;
    case "InterfaceType":
      return `interface${partsOf(children[0]).length > 0 ? " " : ""}${part(0)}`;
    case "FuncLiteral":
    case "Field":
    case "ExpressionStatement":
      return spaced(part(0), part(1), part(2));
    case "Method":
      return spaced(part(0) + part(1), part(2));
    case "Send":
      return `${part(0)} <- ${part(1)}`;
    case "IncDec":
      return part(0) + text;
    case "ChanType":
    case "Launch":
    case "Branch":
    case "Declaration":
      return spaced(text, part(0));
    case "Return":
    case "For":
    case "Switch":
    case "Select":
      return spaced(kind.toLowerCase(), part(0), part(1));
    case "Label":
      return `${part(0)}:`;
    case "If":
      return spaced("if", part(0), part(1), children[2] ? `else ${part(2)}` : "");
    case "Header":
      return spaced(children[0] ? `${part(0)};` : "", part(1));
    case "ForClause":
      return children[0] || children[2] ? `${part(0)}; ${part(1)}; ${part(2)}`.trimEnd() : part(1);
    case "Range":
      return `${part(0)}range ${part(1)}`;
    case "Clause":
      return `${spaced(text, part(0))}:${part(1)}`;
    case "ValueEntry":
      return spaced(part(0), part(1), children[2] ? `= ${part(2)}` : "");
    case "TypeEntry":
      return spaced(part(0) + part(1), text, part(2));
    case "Function":
      return spaced("func", part(0), part(1) + part(2) + part(3), part(4), part(5));
    default:
      return text;
  }
}
