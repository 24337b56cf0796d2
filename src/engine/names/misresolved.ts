// The names of a declaration that now resolve to nothing, or to something else.
//
//     err := open()           if err := open(); err != nil {
//     if err != nil {             return
//         return        =>    }
//     }                       err = close()      `err` is not declared; the mend is `:=`
//     err = close()           log(err)           nor is this one, but only a variable's first stray gets a mend
//     log(err)
//
// A stray is a mention that no longer reaches what it meant, or that a patch wrote and that reaches nothing.
import type { Local } from "../../go/names/locals.js";
import type { Mention } from "../../go/names/scopes.js";
import type { Node } from "../../go/tree.js";
import { addIfNew } from "../../text/maps.js";
import type { Span } from "../../text/span.js";
import type { Comparison, OriginalMention } from "./comparison.js";
import { asDeclaration } from "./mends.js";
import type { Problem, ProblemKind } from "./model.js";
import type { Surroundings } from "./surroundings.js";

interface Stray {
  readonly kind: ProblemKind;
  readonly now: Mention;
  /** None if a patch wrote the name. */
  readonly old: OriginalMention | undefined;
}

interface Misresolved {
  readonly problems: Problem[];
  /** The variables that the strays meant, and those that they mean now, unless a mend sets that right. */
  readonly misread: ReadonlySet<Local>;
}

export function misresolvedNames(comparison: Comparison, surroundings: Surroundings): Misresolved {
  const strays = straysIn(comparison, surroundings);
  const names = { strays: new Set(strays.map(({ now }) => now.node)), firstStrays: firstOfEachVariable(strays) };
  const misread = new Set(
    strays.flatMap(({ now, old }) => [old?.local, now.local].filter((each) => each !== undefined)),
  );

  const problems: Problem[] = [];
  for (const stray of strays) {
    const { now, old } = stray;
    const isFirst = old !== undefined && names.firstStrays.has(now.node);
    const mend = isFirst ? asDeclaration(now.node, old, comparison.scopes, names) : undefined;
    if (mend && old?.local) misread.delete(old.local);
    problems.push({ ...problemOf(stray, comparison, surroundings), mend });
  }
  return { problems, misread };
}

function straysIn(comparison: Comparison, surroundings: Surroundings): Stray[] {
  const strays: Stray[] = [];
  for (const now of comparison.scopes.mentions) {
    const old = comparison.before(now.node);
    const kind = old ? kindOfKeptName(now, old, comparison, surroundings) : kindOfWrittenName(now, surroundings);
    if (kind) strays.push({ kind, now, old });
  }
  return strays;
}

function firstOfEachVariable(strays: readonly Stray[]): Set<Node> {
  const seen = new Set<Local>();
  const firsts = new Set<Node>();
  for (const { now, old } of strays) {
    if (old?.local && addIfNew(seen, old.local)) firsts.add(now.node);
  }
  return firsts;
}

function problemOf(stray: Stray, comparison: Comparison, surroundings: Surroundings): Problem {
  const { kind, now, old } = stray;
  const { node } = now;
  const problem = { kind, name: node.text, place: old?.node, clues: cluesFor(stray, comparison) };
  if (kind !== "undeclared-name") return problem;
  return {
    ...problem,
    isInDoubt: !isLabel(node) && !surroundings.lacks(node.text),
    mayBePackage: !old?.local && node.parent?.kind === "Selector",
  };
}

/** A new declaration that hides the old one is the likeliest cause, and else what became of the old one. */
function cluesFor({ now, old }: Stray, comparison: Comparison): Span[] {
  const clues: Span[] = [];
  if (old?.local) clues.push(old.local.declaration);
  if (now.local) {
    const declaration = comparison.originOf(now.local.declaration);
    if (comparison.predecessorOf(now.local)) clues.push(declaration);
    else clues.unshift(declaration);
  }
  clues.push(comparison.originOf(now.node));
  return clues;
}

function kindOfWrittenName({ node, local, use }: Mention, surroundings: Surroundings): ProblemKind | undefined {
  if (local || use === "declares" || use === "may-read") return undefined;
  return isLabel(node) || surroundings.lacks(node.text) ? "undeclared-name" : undefined;
}

function kindOfKeptName(
  now: Mention,
  old: OriginalMention,
  comparison: Comparison,
  surroundings: Surroundings,
): ProblemKind | undefined {
  const name = now.node.text;
  if (now.use === "may-read" || old.use === "may-read") return undefined;
  // A patch may declare a name that it has captured. Only an assignment that now declares has changed its meaning.
  if (now.use === "declares" && old.use !== "writes") return undefined;
  if (comparison.meansTheSame(now, old)) return undefined;

  if (now.local) {
    if (old.local) return "changed-meaning";
    // If the outer declaration is gone, it has only moved into the function.
    const hidesOuterName = surroundings.declaredBefore(name) && surroundings.declaredNow(name);
    return hidesOuterName ? "changed-meaning" : undefined;
  }
  if (isLabel(now.node) || !surroundings.declaredNow(name)) return "undeclared-name";
  // If the outer declaration is new, it has only moved out of the function.
  return surroundings.declaredBefore(name) ? "changed-meaning" : undefined;
}

function isLabel(name: Node): boolean {
  return name.parent?.kind === "Branch";
}
