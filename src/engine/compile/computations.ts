// Checks the call in `var v identifier = fresh("v")`. The grammar takes any name as a function, so to add one:
//
// 1. Add a case to `Computation` in model.ts.
// 2. Add to `FUNCTIONS` what checks its arguments. If one is Go code that it may write, tell `codeOf`.
// 3. Work out its value in `derive` if that follows from the text of an `input`, and else in `ComputedValues`.

import { SourceError } from "../../diagnostics/diagnostic.js";
import { suggest } from "../../diagnostics/suggest.js";
import { isCode, isIdentifier, isName, type Token, tokenize, unquote } from "../../go/tokens.js";
import type { ComputationSyntax, Word } from "../../patch-parser/syntax.js";
import { GoRegExp } from "../constraints/go-regexp.js";
import { checkIsValue } from "./kinds.js";
import type { Computation, Metavariable, Metavariables } from "./model.js";
import { readTable, TABLE_HINT } from "./table.js";
import { compileVisible } from "./visible.js";

interface Call {
  readonly callee: Word;
  readonly arguments: readonly Word[];
}

/** `target` is the metavariable that gets the value. */
type CallCompiler = (call: Call, target: Metavariable, declared: Metavariables, patchText: string) => Computation;

const FUNCTIONS: ReadonlyMap<string, CallCompiler> = new Map<string, CallCompiler>([
  ["fresh", compileFresh],
  ["used", compileUsed],
  ["replace", compileReplace],
  ["table", compileTable],
  ["visible", compileVisible],
  ["exported", compileCaseChange("exported")],
  ["unexported", compileCaseChange("unexported")],
]);

export function compileComputation(
  { callee, arguments: spans }: ComputationSyntax,
  target: Metavariable,
  declared: Metavariables,
  patchText: string,
): Computation {
  const call = { callee, arguments: spans.map((span) => ({ ...span, text: patchText.slice(span.start, span.end) })) };
  if (target.kind !== "comment" || callee.text !== "replace") checkIsValue(target, callee);
  const compile = FUNCTIONS.get(callee.text);
  if (compile) return compile(call, target, declared, patchText);
  const hint = suggest(callee.text, [...FUNCTIONS.keys()], "functions");
  throw new SourceError(`unknown function "${callee.text}"`, callee, hint);
}

/** A metavariable, the one that it is computed from, and so on. */
export function inputsOf(metavariable: Metavariable): Metavariable[] {
  const { computation } = metavariable;
  if (!computation || !("input" in computation)) return [metavariable];
  return [metavariable, ...inputsOf(computation.input)];
}

/** The metavariable that `fresh` or `used` takes its name from. */
export function baseOf({ computation }: Metavariable): Metavariable | undefined {
  return computation && "base" in computation && typeof computation.base !== "string" ? computation.base : undefined;
}

/** The Go code in the declarations that may become the value of a metavariable. */
export function codeOf(metavariable: Metavariable): string[] {
  const { computation } = metavariable;
  if (computation?.function === "table") return [...computation.entries.values()];
  if (computation?.function === "visible") {
    // With the type, so that an import which only names its package is not left behind.
    const { type, fallback } = computation;
    const holes = fallback?.holes.filter((hole) => !inputsOf(hole).includes(metavariable)) ?? [];
    return [type.type, fallback?.node.source ?? "", ...holes.flatMap(codeOf)];
  }
  return computation?.function === "replace" ? codeOf(computation.input) : [];
}

/** Each `a.B` in such code, where `a` may be a package. */
export function qualifiersInCode(code: string): { qualifier: Token; member: Token }[] {
  const tokens = tokenize(code).filter(isCode);
  return tokens.flatMap((qualifier, index) => {
    const member = tokens[index + 2];
    const startsSelector =
      isIdentifier(qualifier) && tokens[index + 1]?.text === "." && tokens[index - 1]?.text !== ".";
    return startsSelector && member && isIdentifier(member) ? { qualifier, member } : [];
  });
}

/** `fresh("v")` and `fresh(x)` */
function compileFresh(call: Call, target: Metavariable, declared: Metavariables): Computation {
  const [literal, extra] = call.arguments;
  if (literal && !extra && target.kind === "identifier" && declared.has(literal.text)) {
    return { function: "fresh", base: inputNamed(literal, target, declared) };
  }
  const base = isString(literal) && !extra ? unquote(literal.text) : "";
  if (!isName(base) || base === "_" || target.kind !== "identifier") {
    const hint = 'as in: var v identifier = fresh("v")';
    throw new SourceError("fresh makes an identifier from a name in quotes", call.callee, hint);
  }
  return { function: "fresh", base };
}

/** `used(v)` */
function compileUsed(call: Call, target: Metavariable, declared: Metavariables): Computation {
  const [name, extra] = call.arguments;
  if (!name || !isName(name.text) || extra || target.kind !== "identifier") {
    const hint = "as in: var first identifier = used(v)";
    throw new SourceError("used makes an identifier from one metavariable", call.callee, hint);
  }
  return { function: "used", base: inputNamed(name, target, declared) };
}

/** `replace(f, "^Get", "")` */
function compileReplace(call: Call, target: Metavariable, declared: Metavariables): Computation {
  const [name, regExpLiteral, replacementLiteral, extra] = call.arguments;
  if (!name || !isName(name.text) || !isString(regExpLiteral) || !isString(replacementLiteral) || extra) {
    const hint = 'as in: replace(f, `^Get`, "")';
    throw new SourceError("replace takes a metavariable and two strings", call.callee, hint);
  }

  const input = inputNamed(name, target, declared);
  const regexp = new GoRegExp(regExpLiteral);
  const replacement = unquote(replacementLiteral.text);
  const unknown = regexp.unknownGroupIn(replacement);
  if (unknown !== undefined) {
    const hint = "put a group's number in braces where a letter follows it, and write $$ for a dollar sign";
    throw new SourceError(`the regular expression has no group "${unknown}"`, replacementLiteral, hint);
  }
  return { function: "replace", input, regexp, replacement };
}

/** `table(x, {Ok: NoError})` */
function compileTable(call: Call, target: Metavariable, declared: Metavariables): Computation {
  const [name, table, extra] = call.arguments;
  if (!name || !isName(name.text) || !table || extra) {
    throw new SourceError("table takes a metavariable and entries in braces", call.callee, TABLE_HINT);
  }
  return { function: "table", input: inputNamed(name, target, declared), entries: readTable(table, target) };
}

/** `exported(x)` and `unexported(x)` */
function compileCaseChange(change: "exported" | "unexported"): CallCompiler {
  return (call, target, declared) => {
    const [name, extra] = call.arguments;
    if (!name || !isName(name.text) || extra || (target.kind !== "identifier" && target.kind !== "expression")) {
      const hint = `as in: var y identifier = ${change}(x)`;
      throw new SourceError(`${change} makes an identifier from one metavariable`, call.callee, hint);
    }
    return { function: change, input: inputNamed(name, target, declared) };
  };
}

/** The metavariable that an argument names. */
function inputNamed(name: Word, target: Metavariable, declared: Metavariables): Metavariable {
  const input = declared.get(name.text);
  if (!input) {
    const hint = suggest(name.text, [...declared.keys()], "metavariables");
    throw new SourceError(`"${name.text}" is not a metavariable`, name, hint);
  }
  if (dependsOn(input, target)) {
    const hint = "compute it from a metavariable of the - side";
    throw new SourceError(`"${target.name}" is computed from itself`, name, hint);
  }
  return input;
}

function dependsOn(metavariable: Metavariable, other: Metavariable): boolean {
  return inputsOf(metavariable).some((input) => {
    const base = baseOf(input);
    return input === other || (base !== undefined && dependsOn(base, other));
  });
}

function isString(argument: Word | undefined): argument is Word {
  return argument !== undefined && /^(?:`[^`]*`|"(?:[^"\\]|\\.)*")$/.test(argument.text);
}
