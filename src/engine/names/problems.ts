// Finds what the run has done to the names of one declaration. What was wrong before is passed over.
import type { Local } from "../../go/names/locals.js";
import type { Mention, Scopes } from "../../go/names/scopes.js";
import { elementsOf, field, type Node, walk } from "../../go/tree.js";
import { addIfNew } from "../../text/maps.js";
import type { Span } from "../../text/span.js";
import { hiddenResults } from "./bare-returns.js";
import type { Comparison, OriginalMention } from "./comparison.js";
import { duplicateMembers } from "./members.js";
import { asAssignment, asDeclaration, withoutVariable } from "./mends.js";
import type { Problem } from "./model.js";
import type { Surroundings } from "./surroundings.js";

export function problemsIn(comparison: Comparison, surroundings: Surroundings): Problem[] {
  const duplicates = duplicateDeclarations(comparison);
  // Once a name is declared twice, what its uses mean is anyone's guess.
  const isSettled = ({ name }: Problem): boolean => !duplicates.some((duplicate) => duplicate.name === name);
  const { problems, misread } = misresolvedNames(comparison, surroundings);
  const misresolved = [...problems, ...hiddenResults(comparison)].filter(isSettled);
  const unused = unusedLocals(comparison, misread).filter(isSettled);
  return [
    ...duplicates,
    ...duplicateMembers(comparison),
    ...emptyShortDeclarations(comparison),
    ...misresolved,
    ...unused,
  ];
}

// Names that resolve to nothing, or to something else

interface Misresolved {
  readonly problems: Problem[];
  /** The variables that such names meant, and those that they mean now, unless a mend sets that right. */
  readonly misread: ReadonlySet<Local>;
}

function misresolvedNames(comparison: Comparison, surroundings: Surroundings): Misresolved {
  const problems: Problem[] = [];
  const misread = new Set<Local>();
  /** The first mention of each old variable that no longer reaches it. */
  const firstStrays = new Map<Node, { readonly old: OriginalMention; readonly index: number }>();
  const strayed = new Set<Local>();
  const strays = new Set<Node>();

  for (const mention of comparison.scopes.mentions) {
    const { node } = mention;
    const old = comparison.before(node);
    const kind = old ? changeOf(mention, old, comparison, surroundings) : writtenProblemOf(mention, surroundings);
    if (!kind) continue;
    if (old?.local) misread.add(old.local);
    if (mention.local) misread.add(mention.local);
    const declarations = [
      old?.local?.declaration,
      mention.local && comparison.originOf(mention.local.declaration),
    ].filter((span) => span !== undefined);
    if (old?.local && addIfNew(strayed, old.local)) firstStrays.set(node, { old, index: problems.length });
    strays.add(node);
    // A new declaration that hides the old one is the cause, and else what became of the old one.
    const isHidden = mention.local && !comparison.predecessorOf(mention.local);
    const clues = [...(isHidden ? declarations.toReversed() : declarations), comparison.originOf(node)];
    const isInDoubt = kind === "undeclared-name" && !isLabel(node) && !surroundings.lacks(node.text);
    const mayBePackage = kind === "undeclared-name" && !old?.local && node.parent?.kind === "Selector";
    problems.push({ kind, name: node.text, place: old?.node, clues, isInDoubt, mayBePackage });
  }

  for (const [node, { old, index }] of firstStrays) {
    const problem = problems[index];
    const mend = asDeclaration(node, old, comparison.scopes, { firstStrays, strays });
    if (problem) problems[index] = { ...problem, mend };
    if (mend && old.local) misread.delete(old.local);
  }
  return { problems, misread };
}

function writtenProblemOf({ node, local, use }: Mention, surroundings: Surroundings): Problem["kind"] | undefined {
  if (local || use === "declares" || use === "may-read") return undefined;
  return isLabel(node) || surroundings.lacks(node.text) ? "undeclared-name" : undefined;
}

function changeOf(
  now: Mention,
  old: OriginalMention,
  comparison: Comparison,
  surroundings: Surroundings,
): Problem["kind"] | undefined {
  const name = now.node.text;
  if (now.use === "may-read" || old.use === "may-read") return undefined;
  // A patch may declare a name that it has captured. Only an assignment that now declares has changed its meaning.
  if (now.use === "declares" && old.use !== "writes") return undefined;
  if (comparison.meansTheSame(now, old)) return undefined;

  if (now.local) {
    if (old.local) return "changed-meaning";
    const hasMovedIn = !surroundings.declaredNow(name);
    return surroundings.declaredBefore(name) && !hasMovedIn ? "changed-meaning" : undefined;
  }
  if (isLabel(now.node) || !surroundings.declaredNow(name)) return "undeclared-name";
  const hasMovedOut = !surroundings.declaredBefore(name);
  return hasMovedOut ? undefined : "changed-meaning";
}

function isLabel(name: Node): boolean {
  return name.parent?.kind === "Branch";
}

// Variables and labels that nothing uses

function unusedLocals(comparison: Comparison, misread: ReadonlySet<Local>): Problem[] {
  const { scopes } = comparison;
  const problems: Problem[] = [];
  for (const local of scopes.locals.byDeclaration.values()) {
    if ((local.kind !== "variable" && local.kind !== "label") || usesOf(local, scopes).length > 0) continue;
    const predecessor = comparison.predecessorOf(local);
    const olds = predecessor ? [predecessor] : comparison.vanished(local.name);
    const oldUses = olds.map((old) => usesOf(old.local, old.scopes));
    const wasUnused = olds.some((old, index) => old.local.kind === local.kind && oldUses[index]?.length === 0);
    if (wasUnused) continue;
    // To remove a variable whose uses are still there would bury the real problem.
    const isMisread = misread.has(local) || olds.some((old) => misread.has(old.local));
    const hasStrayUses = isMisread || (!predecessor && isHiddenFromNewCode(local, comparison));
    problems.push({
      kind: "unused-variable",
      name: local.name,
      place: comparison.before(local.declaration)?.node,
      clues: [...oldUses.flat().toReversed(), comparison.originOf(local.declaration)],
      mend: hasStrayUses ? undefined : withoutVariable(local, scopes),
    });
  }
  return problems;
}

/** Whether a patch has written the name of a local where another one hides it. */
function isHiddenFromNewCode(hidden: Local, comparison: Comparison): boolean {
  const { scopes } = comparison;
  return scopes.mentions.some(({ node, local, use }) => {
    if (local?.name !== hidden.name || use !== "reads" || comparison.before(node)) return false;
    return comparison.predecessorOf(local) !== undefined && scopes.hiddenBy(local).includes(hidden);
  });
}

function usesOf(local: Local, scopes: Scopes): Node[] {
  const uses = scopes.mentionsOf(local).filter(({ use }) => use === "reads" || use === "may-read");
  return uses.map(({ node }) => node);
}

// Names that are declared twice

function duplicateDeclarations(comparison: Comparison): Problem[] {
  const { locals } = comparison.scopes;
  const wasDuplicate = ({ declaration }: Local): boolean => {
    const old = comparison.before(declaration);
    return old?.local !== undefined && old.scopes.locals.duplicates.includes(old.local);
  };
  return locals.duplicates
    .filter((local) => !wasDuplicate(local))
    .map((local) => redeclaration(local.declaration, locals.inBlock(local.block, local.name), comparison));
}

/** Each `:=` that now declares nothing new. */
function emptyShortDeclarations(comparison: Comparison): Problem[] {
  const { scopes } = comparison;
  const problems: Problem[] = [];
  walk(scopes.root, (statement) => {
    const names = namesOfEmptyDeclaration(statement, scopes);
    const name = names.find(({ text }) => text !== "_") ?? names[0];
    if (!name) return;
    const wasEmpty = names.some((each) => {
      const old = comparison.counterpartOf(each);
      const list = old?.node.parent;
      const oldStatement = list?.kind === "RangeVariables" ? list : list?.parent;
      return old && oldStatement && namesOfEmptyDeclaration(oldStatement, old.scopes).includes(old.node);
    });
    if (wasEmpty) return;
    const problem = redeclaration(name, scopes.locals.reused.get(name), comparison);
    problems.push({ ...problem, mend: asAssignment(statement, scopes) });
  });
  return problems;
}

/** The left side of a `:=` that declares nothing new; for any other node, nothing. */
function namesOfEmptyDeclaration(node: Node, { locals }: Scopes): readonly Node[] {
  if (node.text !== ":=") return [];
  const names = elementsOf(node.kind === "RangeVariables" ? node : field(node, "left"));
  return names.some((name) => locals.byDeclaration.has(name)) ? [] : names;
}

function redeclaration(name: Node, first: Local | undefined, comparison: Comparison): Problem {
  const old = comparison.before(name);
  const clues: Span[] = [comparison.originOf(name)];
  if (first) clues.push(comparison.originOf(first.declaration));
  // A name that was captured from a use says little about where the declaration is.
  const place = old && old.use !== "reads" ? old.node : undefined;
  return { kind: "redeclared-name", name: name.text, place, clues };
}
