// What a search takes and what it finds.
import { membersOf } from "../../go/field-groups.js";
import { elementsOf, holdsFields, type Node } from "../../go/tree.js";
import type { Span } from "../../text/span.js";
import type { Binding, Bindings } from "../bindings.js";
import { type Alternative, childrenOf, type Guard, type Pattern, type PatternVariant } from "../compile/model.js";
import type { Facts } from "../constraints/constraint.js";
import type { SearchBudget } from "./budget.js";
import type { ListIndexer } from "./indexing.js";

/** An alternative, and the values that its metavariables have before it is tried. */
export interface BoundAlternative {
  readonly alternative: Alternative;
  readonly given: Bindings;
  /** Only those with the same number are rivals. */
  readonly round?: number;
}

/** One way in which the minus side of a variant fits the source. */
export interface PatternMatch extends Span {
  readonly bound: BoundAlternative;
  readonly variant: PatternVariant;
  /** The node that matched, or the list of which a slice did. */
  readonly root: Node;
  /** What each pattern of the minus side matched, by its `id`. */
  readonly matchedCode: readonly Binding[];
  readonly bindings: Bindings;
  /** What its nests matched. */
  readonly occurrences: readonly PatternMatch[];
}

export interface GuardCheck {
  /** The first guard that does not hold: a `when` that finds something, or a `<+... ...+>` that finds nothing. */
  readonly failed: Guard | undefined;
  /** What the failed guard found. If all guards hold, the occurrences of all the nests. */
  readonly found: readonly PatternMatch[];
  /** For a failed `when keeps`, the code that may change the value. */
  readonly change?: Node;
  /** For a failed `when confines`, the statement that reaches out. */
  readonly jump?: Node;
}

/** What matching needs to know beyond the pattern and the tree. */
export interface MatchEnvironment extends Facts {
  /** For a guard: whether a node lies in what a metavariable has matched in the patterns around it. */
  readonly isInOuterOccurrence?: (key: string, node: Node) => boolean;
  /** Without an index, every position of a list is tried. */
  readonly indexList?: ListIndexer | undefined;
  /** Without it, every element is searched inside. */
  readonly mayMatchIn?: ((alternatives: readonly BoundAlternative[], element: Node) => boolean) | undefined;
  readonly budget: SearchBudget;
  /** Only the syntax has to fit: guards and types are not checked. */
  readonly isTrial?: boolean;
  /**
   * For a search that only collects questions for Go's checker: how many it has asked so far. Whatever has asked one is
   * undecided. Such a guard lets the search go on, and such a match lets it try the next way.
   */
  readonly countQuestions?: () => number;
  /**
   * For a search that collects questions: called when all but its own types fit a match that is not in a guard.
   * What it returns is asked about those types, in place of `typeAnswer`.
   */
  readonly beforeLastStep?: (() => Facts["typeAnswer"]) | undefined;
  /** For `--explain`: told of code that fails only by its type metavariables or by `visible`. */
  readonly onRefusal?: (code: Span, reason: string) => void;
}

/** For the queries of an index. Whatever matches with some values of the metavariables also matches here with none. */
export function trialEnvironment(environment: MatchEnvironment): MatchEnvironment {
  // A declaration inside an occurrence hides nothing, so this turns off the comparison of variables.
  return { ...environment, isTrial: true, admitsDoubt: true, isInOuterOccurrence: () => true };
}

/**
 * The elements of `list` that a list pattern is matched against.
 * A pattern whose fields have at most one name each sees `a, b int` as the two fields `a int` and `b int`.
 */
export function elementsFor(pattern: Pattern, list: Node): readonly Node[] {
  if (holdsFields(list) && !childrenOf(pattern).some(isGroupOfNames)) return membersOf(list);
  return elementsOf(list);
}

/** Whether the pattern of a field has several names, or an elision that may stand for several. */
function isGroupOfNames(field: Pattern): boolean {
  const [nameList] = childrenOf(field);
  const names = childrenOf(nameList);
  return names.length > 1 || names[0]?.type === "elision";
}
