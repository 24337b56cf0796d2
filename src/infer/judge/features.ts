// A feature is a pattern for the code of a hole that says one thing about it: its function, its value, how it ends.
import type { Code } from "../terms/code.js";
import { holdsRuns, isAnchor, isConstant } from "../terms/heads.js";
import { createTerm, isListTerm, partOf, partsOf, subtermsOf, type Term, withChildren } from "../terms/term.js";
import { matchAt } from "./match.js";

export interface Feature {
  /** A run, since an elision holds any number of terms. */
  readonly pattern: Term;
  /** From 0, for a function or a constant, to 3, for the name of a variable, which other code need not share. */
  readonly cost: number;
}

/** How many of the arguments in an elision are looked at. */
const MAX_ARGUMENTS = 3;

export function hasFeature(codes: readonly Code[], { pattern }: Feature): boolean {
  return matchAt(pattern, codes, 0, codes.length) !== undefined;
}

export function featuresOf(hole: Term, codes: readonly Code[]): Feature[] {
  let count = 0;
  // The rule may hold the holes of an earlier feature, but those have been numbered since.
  const newHole: NewHole = (kind = "Hole") => createTerm(kind, `new ${count++}`);
  const feature = (patterns: Term[], cost: number): Feature => ({ pattern: createTerm("Run", "", patterns), cost });
  const last = codes.at(-1);
  if (!last) return [];
  if (hole.kind === "Hole") return outlinesOf(last, newHole).map((each) => feature([each], costOf(each)));
  if (hole.kind !== "Elision") return [];

  if (holdsRuns(last.parent)) {
    const ending = endingLike(last, newHole);
    return ending ? [feature([newHole("Elision"), ending], 0)] : [];
  }
  if (last.parent?.kind !== "Arguments") return [];
  return codes.slice(0, MAX_ARGUMENTS).flatMap((code, index) => {
    if (code.kind === "Spread") return [];
    count = 0;
    const others = Array.from({ length: index }, () => newHole());
    const rest = newHole("Elision");
    return outlinesOf(code, newHole).map((each) => feature([...others, each, rest], costOf(each)));
  });
}

type NewHole = (kind?: "Hole" | "LiteralHole" | "Elision") => Term;

/** A statement that leaves its block, with any values. */
function endingLike(statement: Code, newHole: NewHole): Term | undefined {
  if (statement.kind === "Return")
    return withChildren(statement, [createTerm("Expressions", "", [newHole("Elision")])]);
  return statement.kind === "Branch" && partsOf(statement).length === 0 ? statement : undefined;
}

function outlinesOf(code: Code, hole: NewHole): Term[] {
  const outlineOf = (term: Code): Term => {
    const children = term.children.map((child) => {
      if (!child) return undefined;
      if (isListTerm(child)) return withChildren(child, [hole("Elision")]);
      const isHead = child === partOf(term, "name") || child === partOf(term, "type") || child.kind === "Package";
      if (isHead || (isConstant(child) && term.kind === "Binary")) return child;
      return term.kind === "Call" || term.kind === "Unary" ? outlineOf(child) : hole();
    });
    return term.isLocal && term !== code ? hole() : withChildren(term, children);
  };
  if (code.kind === "FuncLiteral") return [];
  // As `Expect(err)`, which says of its one argument what that is.
  const [argument, other] = partsOf(partOf(code, "arguments"));
  if (code.kind === "Call" && argument?.kind === "Name" && !other) return [outlineOf(code), code];
  return code.kind === "Literal" ? [code, hole("LiteralHole")] : [outlineOf(code)];
}

function costOf(outline: Term): number {
  if (subtermsOf(outline).some(({ isLocal }) => isLocal)) return 3;
  if (outline.kind === "LiteralHole") return 2;
  return outline.kind === "Literal" && isAnchor(outline) ? 1 : 0;
}
