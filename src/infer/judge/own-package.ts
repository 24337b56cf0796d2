// A name that moves is spelt in three ways, and two of them are right in one package only:
//
//   elsewhere            types.ListOptions    container.Options
//   in its old package   ListOptions          container.Options
//   in its new package   types.ListOptions    Options
import type { EditedFile } from "../examples/edited-file.js";
import type { Rule } from "../terms/rule.js";
import { subtermsOf, type Term } from "../terms/term.js";
import type { Place } from "./evidence.js";

/** The rule, kept to the package of its examples if it shows a move from inside. */
export function withinOwnPackage(rule: Rule, examples: readonly Place[], files: readonly EditedFile[]): Rule {
  if (!qualifies(rule.minus, rule.plus) && !qualifies(rule.plus, rule.minus)) return rule;
  const own = examples.map(({ declaration }) => declaration.file);
  const packageName = own[0]?.packageName;
  const isInside = (file: EditedFile): boolean => file.packageName === packageName;
  const hasDotImport = own.some(({ after }) => after.imports.some(({ name }) => name?.text === "."));
  return own.every(isInside) && !files.every(isInside) && !hasDotImport ? { ...rule, packageName } : rule;
}

/** Whether only `bare` has some exported name without a qualifier, and only `qualified` has some package. */
function qualifies(bare: Term, qualified: Term): boolean {
  const isBare = ({ kind, text, role, isLocal }: Term): boolean =>
    kind === "Name" && !isLocal && (role === "reads" || role === "writes") && /^\p{Lu}/u.test(text);
  return hasMore(bare, qualified, isBare) && hasMore(qualified, bare, ({ kind }) => kind === "Package");
}

function hasMore(side: Term, other: Term, counts: (term: Term) => boolean): boolean {
  const known = new Set(subtermsOf(other).flatMap((term) => (counts(term) ? [term.text] : [])));
  return subtermsOf(side).some((term) => counts(term) && !known.has(term.text));
}
