// The edits of `--tidy`. Each function returns nothing where there is no one obvious mending.
import { blockOf, isTypeSwitchGuard, type Local } from "../../go/names/locals.js";
import type { Scopes } from "../../go/names/scopes.js";
import { isPure } from "../../go/purity.js";
import { codeAt } from "../../go/tokens.js";
import { elementsOf, field, holdsStatements, isBracketed, type Node, walk } from "../../go/tree.js";
import type { Span } from "../../text/span.js";
import type { OriginalMention } from "./comparison.js";
import type { Mend } from "./model.js";

/** `err := f()` becomes `err = f()`, if it declares nothing new. */
export function asAssignment(statement: Node, scopes: Scopes): Mend | undefined {
  if (statement.kind === "RangeVariables") return withRangeVariables(statement, []);
  if (isTypeSwitchGuard(statement)) return withoutLeftSide(statement);
  const targets = elementsOf(field(statement, "left"));
  const canAssign = targets.every((name) => name.text === "_" || isVariable(scopes.locals.reused.get(name)));
  return canAssign ? withOperator(statement, "=") : undefined;
}

/** The mentions that no longer reach the variable that they meant, and the first of them for each variable. */
export interface Strays {
  readonly strays: { has(name: Node): boolean };
  readonly firstStrays: { has(name: Node): boolean };
}

/** `err = f()` becomes `err := f()`, if `name` is the first mention of a variable after its declaration has left. */
export function asDeclaration(name: Node, old: OriginalMention, scopes: Scopes, lost: Strays): Mend | undefined {
  const statement = plainAssignmentTo(name);
  const oldStatement = plainAssignmentTo(old.node);
  const block = statement?.parent;
  if (!statement || !oldStatement || !block || !holdsStatements(block)) return undefined;
  if (!isVariable(old.local) || blockOf(oldStatement) !== old.local?.block) return undefined;
  const isInBlock = (target: Node): boolean => scopes.lookUp(target.text, target.start)?.block === block;
  if (isInBlock(name)) return undefined;

  const targets = elementsOf(field(statement, "left"));
  const hidesNothing = (target: Node): boolean =>
    target.kind === "Name" && (target.text === "_" || lost.firstStrays.has(target) || isInBlock(target));
  const values = field(statement, "right");
  if (!values || !targets.every(hidesNothing)) return undefined;

  // `nil` has no type to give, and in `err = wrap(err)` the value is the first mention.
  let canDeclare = elementsOf(values)[name.slot]?.text !== "nil";
  walk(values, (node) => {
    if (lost.strays.has(node) && targets.some(({ text }) => text === node.text)) canDeclare = false;
  });
  return canDeclare ? withOperator(statement, ":=") : undefined;
}

/** For a variable that nothing reads. */
export function withoutVariable(local: Local, scopes: Scopes): Mend | undefined {
  const { declaration } = local;
  const names = declaration.parent;
  const declarer = names?.parent;
  const isAssignedTo = scopes.mentionsOf(local).some(({ use }) => use === "writes");
  if (local.kind !== "variable" || isAssignedTo || !names || !declarer) return undefined;

  const remaining = elementsOf(names).map((name) => (name === declaration ? "_" : name.text));
  if (names.kind === "RangeVariables") return withRangeVariables(names, remaining);
  const isCase = declarer.parent?.parent?.kind === "Clause" && !holdsStatements(declarer.parent);
  const needsNoLeftSide = isCase || (declarer.kind === "Assignment" && isTypeSwitchGuard(declarer));
  if (needsNoLeftSide && remaining.every((name) => name === "_")) return withoutLeftSide(declarer);
  if (remaining.length > 1) return edit(declarer, declaration, "_");
  return withoutSoleVariable(declarer, declaration, scopes);
}

/** `declarer` is `name := value`, or an entry of a `var`. */
function withoutSoleVariable(declarer: Node, name: Node, scopes: Scopes): Mend | undefined {
  const value = field(declarer, "right") ?? field(declarer, "values");
  const entries = declarer.kind === "ValueEntry" ? declarer.parent : undefined;
  const isGrouped = entries !== undefined && isBracketed(entries);
  const statement = isGrouped ? declarer : (entries?.parent ?? declarer);

  if (value && !isPure(value, scopes)) {
    if (isGrouped) return edit(declarer, name, "_");
    return edit(declarer, { start: statement.start, end: value.start }, "_ = ");
  }
  const holder = statement.parent;
  if (holder?.kind !== "Header" && holder?.kind !== "ForClause") return { type: "delete", statement };
  // A `for` keeps its semicolons.
  const semicolon = holder.kind === "Header" ? codeAt(statement.source, statement.end) : undefined;
  return edit(statement, { start: statement.start, end: semicolon?.text === ";" ? semicolon.end : statement.end }, "");
}

/** `for _, _ := range xs` is `for range xs`. */
function withRangeVariables(variables: Node, names: readonly string[]): Mend {
  const kept = names.slice(0, names.findLastIndex((name) => name !== "_") + 1);
  const [first, second] = elementsOf(variables);
  if (kept.length === 0 || !first || !second) return edit(variables, variables, "");
  if (kept.length === 1) return edit(variables, { start: first.end, end: second.end }, "");
  return edit(variables, first, "_");
}

function withoutLeftSide(assignment: Node): Mend {
  return edit(assignment, { start: assignment.start, end: field(assignment, "right")?.start ?? assignment.start }, "");
}

function withOperator(assignment: Node, operator: string): Mend | undefined {
  const old = codeAt(assignment.source, field(assignment, "left")?.end ?? assignment.start);
  return old && edit(assignment, old, operator);
}

function edit(statement: Node, { start, end }: Span, text: string): Mend {
  return { type: "edit", statement, edit: { start, end, text } };
}

/** The `name = ...` that a name is on the left of. */
function plainAssignmentTo(name: Node): Node | undefined {
  const statement = name.parent?.parent;
  const isTarget = statement?.kind === "Assignment" && name.parent === field(statement, "left");
  return isTarget && statement.text === "=" ? statement : undefined;
}

function isVariable(local: Local | undefined): boolean {
  return local?.kind === "variable" || local?.kind === "parameter" || local?.kind === "result";
}
