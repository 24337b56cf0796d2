// Bounds the search in one declaration. With repeated metavariables, matching is NP-complete: in `s ... t ... u ... s
// ... t ... u`, any three statements may be the ones, and each further metavariable multiplies the choices.
//
// A step is one end that an elision tries, or one element that a guard looks at. From each position at which a match
// may start, the search gets steps in proportion to the length of the list, so that all of them together are quadratic
// at most. What it takes beyond those comes out of one reserve, and when that is used up, the file fails.
import { LimitError } from "../../diagnostics/diagnostic.js";
import { LIMITS } from "../../go/limits.js";
import { lengthOf, pointAt, type Span } from "../../text/span.js";

/** Even in `f(1, 2, 3)`, that is enough for six elisions to try every element. */
const STEPS_PER_CHARACTER = 2;

export class SearchBudget {
  private reserve: number = LIMITS.searchSteps;
  private matchesLeft: number;
  /** The outermost list that is being searched, and the steps that it has left from the present start. */
  private list: Span | undefined;
  private allowance = 0;

  constructor(private readonly declaration: Span) {
    this.matchesLeft = LIMITS.matches + lengthOf(declaration);
  }

  /** Whether what is searched now is a part of the search of a list, and so may be repeated for each of its elements. */
  get isInsideList(): boolean {
    return this.list !== undefined;
  }

  /** Runs the search from one start in a list. Inside another such search, it shares the steps of that. */
  fromOneStart(list: Span, search: () => boolean): boolean {
    if (this.list) return search();
    this.list = list;
    this.allowance = STEPS_PER_CHARACTER * lengthOf(list);
    const matched = search();
    this.list = undefined;
    return matched;
  }

  countStep(): void {
    if (!this.list || this.allowance-- > 0 || this.reserve-- > 0) return;
    throw new LimitError(
      `the patch can fit this list in too many ways; the limit is ${inDigits(LIMITS.searchSteps)} extra steps`,
      pointAt(this.list.start),
      'use fewer "..." between repeated metavariables, or write out more of the code',
    );
  }

  /** Each match is kept until its declaration is printed, so their number decides the memory. */
  countMatches(count: number): void {
    this.matchesLeft -= count;
    if (this.matchesLeft >= 0) return;
    throw new LimitError(
      `the patch matches this declaration too often; the limit is ${inDigits(LIMITS.matches)} extra matches`,
      pointAt(this.declaration.start),
      "what a nest finds counts once for each match around it; write out more of the code",
    );
  }
}

function inDigits(number: number): string {
  return number.toLocaleString("en-US");
}
