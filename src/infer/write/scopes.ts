// Keeps a patch to where a variable is in scope. That takes two: one for a parameter, and one for a local.
import { type DiffLine, type PatchParts, signed } from "../../patch-parser/print.js";

/** `newName` gives a metavariable a name that the patch does not use. */
export function inScopeOf(variable: string, patch: PatchParts, newName: (word: string) => string): PatchParts[] {
  const { description = [], metavariables, alternatives } = patch;
  const [title, ...notes] = description;
  const nest = [...context("<+..."), ...choiceOf(alternatives), ...context("...+>")];

  const name = newName("name");
  const type = newName("Type");
  const signature = `${name}(..., ${variable} ${type}, ...) (...) {`;
  const headers = choiceOf([context(`func ${signature}`), context(`func (...) ${signature}`)]);
  const forParameter = {
    ...patch,
    description: [`${title}, where ${variable} is a parameter`, ...notes],
    metavariables: [{ name, kind: "identifier" }, { name: type, kind: "expression" }, ...metavariables],
    alternatives: [[...headers, ...nest, ...context("}")]],
  };
  const forLocal = {
    ...patch,
    description: [`${title}, where ${variable} is a local variable`, ...notes],
    alternatives: [[...context(`${variable}, ... := ...`), ...nest]],
  };
  return [forParameter, forLocal];
}

function context(code: string): DiffLine[] {
  return signed(" ", code);
}

function choiceOf(alternatives: PatchParts["alternatives"]): DiffLine[] {
  if (alternatives.length === 1) return alternatives.flat();
  const lines = alternatives.flatMap((each, index) => [...context(index === 0 ? "(|" : "|"), ...each]);
  return [...lines, ...context("|)")];
}
