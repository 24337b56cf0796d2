// A site is a change with some of the code around it. Each change has several, from the narrowest outwards:
//
//   limit                        time.Duration(limit)
//   c.SetTimeout(limit)          c.SetTimeout(time.Duration(limit))
//   err := c.SetTimeout(limit)   err := c.SetTimeout(time.Duration(limit))
//
// They are listed in the order in which a person would try them, which here is the second before the first.
import { isExpression, isSimpleStatement } from "../../go/tree.js";
import { itemAt } from "../../text/required.js";
import type { Alignment } from "../compare/alignment.js";
import type { Change } from "../compare/change.js";
import { ancestorsOf, type Code, liesIn } from "../terms/code.js";
import { holdsMembers, holdsRuns, isAnchor, isCallee, isConstant, isQualified } from "../terms/heads.js";
import { partOf, subtermsOf } from "../terms/term.js";
import { runsAround } from "./runs.js";
import { FAR_FETCHED, type Site } from "./site.js";

const MAX_SITES_AROUND = 3;
/** A longer list is a table, and tells nothing about one of its elements. */
const MAX_SIBLINGS = 60;

/** The sites of changes that are tied to each other. */
export function sitesOf(changes: readonly Change[], alignment: Alignment): Site[] {
  if (changes.some(dropsImpliedType)) return [];
  const holder = commonHolder(changes);
  const own = holdsRuns(holder) ? runsAround(holder, changes, alignment) : replacedExpression(changes);
  const sites = likeliestFirst([...own, ...sitesAround(holder, changes, alignment)], alignment);
  return sites.map((site, index) => ({
    ...site,
    widening: own.includes(site) ? (site.widening ?? 0) : index + (site.widening ?? 0),
  }));
}

/** A site that needs context comes after the next one. */
function likeliestFirst(sites: readonly Site[], alignment: Alignment): Site[] {
  const count = sites.findIndex((site) => !needsContext(site, alignment)) + 1;
  if (count === 0) return sites.toReversed();
  return [...sites.slice(0, count).reverse(), ...likeliestFirst(sites.slice(count), alignment)];
}

/** A pattern can't tell a literal that writes its type from one that leaves it implied. */
function dropsImpliedType({ parent, oldSlot, after }: Change): boolean {
  return parent.kind === "Composite" && oldSlot === 0 && after.length === 0;
}

function commonHolder(changes: readonly Change[]): Code {
  const holdsAll = (code: Code): boolean => changes.every(({ parent }) => liesIn(parent, [code]));
  return itemAt(ancestorsOf(itemAt(changes, 0).parent).filter(holdsAll), 0);
}

function replacedExpression(changes: readonly Change[]): Site[] {
  const { before, after } = itemAt(changes, 0);
  const isOneForOne = changes.length === 1 && before.length === 1 && after.length === 1;
  if (!isOneForOne) return [];
  const form = formOf(itemAt(before, 0));
  const fresh = itemAt(after, 0);
  const newForm = fresh.isLocal ? "expression" : formOf(fresh);
  return form && form === newForm ? [{ form, before, after, context: [], changes }] : [];
}

/** `holder` and the terms around it, as far as the statement around its own. */
function sitesAround(holder: Code, changes: readonly Change[], alignment: Alignment): Site[] {
  const sites: Site[] = [];
  let blocks = 0;
  for (const code of ancestorsOf(holder)) {
    const twin = alignment.twinOf(code);
    if (holdsRuns(code)) blocks++;
    else if (code.children.length > MAX_SIBLINGS) break;
    if (!twin || blocks > 1 || sites.length === MAX_SITES_AROUND) break;
    // A function's name says nothing about one expression in its body.
    if (code.kind === "Function" && blocks > 0 && !holdsRuns(holder)) break;
    if (code.kind === "Composite" && editsTable(code, changes)) break;
    const form = movesUnderItsName(code, twin) ? "expression" : formOf(code);
    const leavesStatement = blocks > 0 && code.kind !== "Declaration" && code.kind !== "Function";
    if (form)
      sites.push({
        form,
        before: [code],
        after: [twin],
        context: [],
        changes,
        widening: leavesStatement ? FAR_FETCHED : 0,
      });
  }
  return sites;
}

/** A function that moves does so with any arguments, and also where it is not called. */
function movesUnderItsName(before: Code, after: Code): boolean {
  return isQualified(before) && isQualified(after) && partOf(before, "name")?.hash === partOf(after, "name")?.hash;
}

/** Rows that come or go in a slice or a map are data. */
function editsTable(literal: Code, changes: readonly Change[]): boolean {
  const type = (partOf(literal, "type") ?? literal.impliedType)?.kind;
  const isRow = ({ parent, before, after }: Change): boolean =>
    parent.parent === literal && before.length !== after.length;
  return (type === "ArrayType" || type === "MapType") && changes.some(isRow);
}

/** None for code that can't be the whole of a patch, or should not: `x.Get` is meant with its call. */
function formOf(code: Code): Site["form"] | undefined {
  const { kind, node, parent, role } = code;
  if (kind === "Block") return undefined;
  if (holdsRuns(parent) || isSimpleStatement(node) || kind === "If") return "run";
  if (kind === "KeyValue") return "expression";
  if (!isExpression(node) || isCallee(code) || code.isLocal) return undefined;
  if (kind === "Package" || kind === "Variadic" || kind === "Dots" || kind === "TypeGuard") return undefined;
  if (kind === "Name") return role === "reads" || role === "writes" ? "expression" : undefined;
  if (kind === "Composite") return partOf(code, "type") || code.impliedType ? "expression" : undefined;
  // These are parts of a function literal and of a type's declaration.
  return parent?.kind === "FuncLiteral" || parent?.kind === "TypeEntry" ? undefined : "expression";
}

/** Whether the edit is likely about the code around the site: another argument for that call, and no renaming. */
function needsContext(site: Site, alignment: Alignment): boolean {
  const [before] = site.before;
  const [after] = site.after;
  // Members and keys are meant with their type.
  if (holdsMembers(before?.parent) || before?.kind === "KeyValue") return true;
  if (site.form === "run" || !before?.parent || !after) return false;
  const { parent } = before;
  const isPassed = parent.kind === "Arguments" || parent.kind === "KeyValue" || parent.kind === "Selector";
  if (isConstant(before)) return true;
  if (isPlainName(before) && !isPlainName(after)) return true;
  if (!isPassed) return false;

  const isWrapped = liesIn(alignment.twinOf(before), [after]) && alignment.twinOf(before) !== after;
  const isUnwrapped = liesIn(alignment.twinOf(after), [before]) && alignment.twinOf(after) !== before;
  // A method says little about the call that gives its receiver.
  if (isWrapped || isUnwrapped) return parent.kind !== "Selector" || before.kind !== "Call";
  return isPlainName(before) && !areSpeltAlike(before, after);
}

/** `Name` or `pkg.Name`, which Go does not predeclare. */
function isPlainName(code: Code): boolean {
  return isQualified(code) || (code.kind === "Name" && isAnchor(code));
}

/** As `Missing` and `store.ErrMissing`. */
function areSpeltAlike(before: Code, after: Code): boolean {
  const lastWord = (code: Code): string => subtermsOf(code).at(-1)?.text.toLowerCase().replaceAll("_", "") ?? "";
  return lastWord(before).includes(lastWord(after)) || lastWord(after).includes(lastWord(before));
}
