// Anti-unification: the narrowest rule that does what two rules do. Where they differ, it has a hole.
//
//   open(x, false) -> create(x)
//   open(x, true)  -> create(x)       open(x, y) -> create(x)
import { headOf } from "../terms/heads.js";
import { changesOnlyBody, createRule, isWellFormed, type Rule } from "../terms/rule.js";
import {
  createTerm,
  type HoleKind,
  isHole,
  isListTerm,
  partOf,
  partsOf,
  subtermsOf,
  type Term,
  withChildren,
} from "../terms/term.js";
import { canBeValue } from "../terms/values.js";

/** None if they differ in a head, or in new code that does not come from the old. */
export function merged(first: Rule, second: Rule): Rule | undefined {
  // Such a rule may be about many functions, whatever they are called.
  const merger = new Merger(changesOnlyBody(first) || dropsImportedParameter(first));
  const minus = merger.merge(first.minus, second.minus, "head");
  const plus = minus && merger.merge(first.plus, second.plus, "value");
  return minus && plus && isWellFormed(minus, plus) ? createRule(minus, plus) : undefined;
}

/** Whether a function loses a parameter whose type is of some package, as in `func TestX(c *check.C)`. */
function dropsImportedParameter({ minus, plus }: Rule): boolean {
  const packagesIn = ({ children: [only] }: Term): string[] => {
    const parameters = only?.kind === "Function" ? partOf(only, "parameters") : undefined;
    return parameters ? subtermsOf(parameters).flatMap(({ kind, text }) => (kind === "Package" ? [text] : [])) : [];
  };
  return packagesIn(minus).some((path) => !packagesIn(plus).includes(path));
}

/** Rules can merge only if they have the same one. */
export function familyOf(rule: Rule): string {
  const outlineOf = (side: Term): string => {
    const roots = side.kind === "Run" ? partsOf(side) : [side];
    return roots.map((root) => `${root.kind}${root.kind === "Function" ? "" : headOf(root)}`).join();
  };
  return `${outlineOf(rule.minus)} ${partsOf(rule.plus).length}`;
}

class Merger {
  /** The same two terms get the same hole wherever they meet. */
  private readonly numbers = new Map<string, string>();

  constructor(private readonly takesAnyFunction: boolean) {}

  merge(first: Term, second: Term, place: "head" | "value"): Term | undefined {
    if (isHole(first) && first.kind === second.kind) return this.holeFor(first.kind as HoleKind, [first], [second]);
    const isSameNode = first.kind === second.kind && first.text === second.text;
    const together = isSameNode ? this.mergeChildren(first, second) : undefined;
    if (together || place === "head" || !canBeValue(first) || !canBeValue(second)) return together;
    return this.holeFor("Hole", [first], [second]);
  }

  private mergeChildren(first: Term, second: Term): Term | undefined {
    if (first.children.length !== second.children.length) {
      return first.kind === "Arguments" || first.kind === "Block" ? this.mergeLengths(first, second) : undefined;
    }
    const children: (Term | undefined)[] = [];
    for (const [slot, child] of first.children.entries()) {
      const other = second.children[slot];
      if (!child && !other) {
        children.push(undefined);
        continue;
      }
      const together = child && other && this.mergeChild(first, child, other);
      if (!together) return undefined;
      children.push(together);
    }
    return withChildren(first, children);
  }

  private mergeChild(parent: Term, child: Term, other: Term): Term | undefined {
    const isAnyName = this.takesAnyFunction && parent.kind === "Function" && child.kind !== "Parameters";
    if (isAnyName && child === partOf(parent, "name") && child.hash !== other.hash) {
      return this.holeFor("NameHole", [child], [other]);
    }
    if (parent.kind === "Names" && child.isLocal && other.isLocal && child.hash !== other.hash) {
      return this.holeFor("NameHole", [child], [other]);
    }
    return this.merge(child, other, holdsHead(parent, child) ? "head" : "value");
  }

  /** What both lists start with stays, and the rest becomes `...`. */
  private mergeLengths(first: Term, second: Term): Term | undefined {
    const hasHoles = (term: Term | undefined): boolean =>
      term !== undefined && subtermsOf(term).some(({ kind }) => kind !== "Elision" && kind.endsWith("Hole"));
    const count = Math.max(partsOf(first).findLastIndex(hasHoles), partsOf(second).findLastIndex(hasHoles)) + 1;
    if (count > Math.min(first.children.length, second.children.length)) return undefined;
    const startOf = (list: Term): Term => withChildren(list, list.children.slice(0, count));
    const start = this.mergeChildren(startOf(first), startOf(second));
    const rest = this.holeFor("Elision", partsOf(first).slice(count), partsOf(second).slice(count));
    return start && withChildren(first, [...start.children, rest]);
  }

  private holeFor(kind: HoleKind, first: readonly Term[], second: readonly Term[]): Term {
    const key = [first, second].map((terms) => terms.map(({ hash }) => hash)).join(" ");
    const number = this.numbers.get(key) ?? String(this.numbers.size);
    this.numbers.set(key, number);
    return createTerm(kind, number);
  }
}

function holdsHead(parent: Term, child: Term): boolean {
  if (isListTerm(parent)) return parent.kind === "Names";
  if (parent.kind === "Call") return child === partOf(parent, "operand");
  if (parent.kind === "ExpressionStatement" || parent.kind === "Launch") return true;
  if (parent.kind === "ValueEntry") return false;
  return [partOf(parent, "name"), partOf(parent, "key"), partOf(parent, "type")].includes(child);
}
