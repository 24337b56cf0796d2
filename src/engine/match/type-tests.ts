// Puts the tests of a match in the order in which Go's checker runs them. The first to name a type metavariable binds
// it, so those that say most about it go first, however the patch orders its declarations:
//
//     1. code that is the type       the `T` of `T(x)`
//     2. shapes                      `xs` of `[]T`
//     3. `is T`, and then `of T`
//     4. tests with `not`, which bind nothing
//
// The tests on a type metavariable itself follow the one that binds it.
import { type Node, textOf } from "../../go/tree.js";
import type { RelationTest } from "../api.js";
import { textOfBinding } from "../bindings.js";
import type { Metavariable, TypeNeeds } from "../compile/model.js";
import { spellingOf } from "./spelt-types.js";

/** A metavariable, and code that it stands for. */
export interface Occurrence {
  readonly metavariable: Metavariable;
  readonly node: Node;
}

export interface PlannedTest {
  readonly test: RelationTest;
  readonly metavariable: Metavariable;
  /** None for a test on a type metavariable itself. */
  readonly code: string | undefined;
  /** The constraint, as the patch writes it. */
  readonly spelling: string;
  /** The type metavariables in it. */
  readonly names: readonly string[];
}

export class TestPlan {
  readonly tests: PlannedTest[] = [];
  private readonly bound = new Set<string>();

  constructor(private readonly needs: TypeNeeds) {}

  /** For a type that an earlier patch has bound. */
  addInherited({ metavariable, node }: Occurrence): void {
    const { name } = metavariable;
    const { text, packages = {} } = spellingOf(node) ?? { text: textOfBinding(node) };
    const test: RelationTest = { ...NO_TEST, of: "spelling", variable: name, type: text, packages };
    this.addInOrder([{ test, metavariable, code: text, spelling: `is ${name}`, names: [name] }]);
  }

  /** The occurrences of one pattern. Those of a pattern around it must have been added. */
  add(occurrences: readonly Occurrence[]): void {
    this.addInOrder(occurrences.flatMap(testsOfCode).sort((a, b) => rankOf(a) - rankOf(b)));
  }

  private addInOrder(tests: readonly PlannedTest[]): void {
    const negated: PlannedTest[] = [];
    const add = (planned: PlannedTest): void => {
      if (planned.test.negated) {
        negated.push(planned);
        return;
      }
      this.tests.push(planned);
      for (const metavariable of this.needs.related) {
        if (!planned.names.includes(metavariable.name) || this.bound.has(metavariable.name)) continue;
        this.bound.add(metavariable.name);
        for (const own of testsOf(metavariable, undefined)) add(own);
      }
    };
    for (const planned of tests) add(planned);
    this.tests.push(...negated);
  }
}

const NO_TEST = { start: 0, end: 0, variable: "", packages: {}, exact: true, negated: false } as const;

function testsOfCode({ metavariable, node }: Occurrence): PlannedTest[] {
  if (metavariable.kind !== "type") return testsOf(metavariable, node);
  const { name } = metavariable;
  const test: RelationTest = { ...NO_TEST, of: "type", start: node.start, end: node.end, type: name };
  return [{ test, metavariable, code: textOf(node), spelling: `is ${name}`, names: [name] }];
}

/** Its constraints, about some code or else about the type that it is bound to. */
function testsOf(metavariable: Metavariable, node: Node | undefined): PlannedTest[] {
  const of = node ? "value" : "variable";
  const variable = node ? "" : metavariable.name;
  const { start, end } = node ?? NO_TEST;
  return metavariable.constraints.flatMap(({ test, spelling }) => {
    if (!test) return [];
    const { type, packages, exact, negated, variables } = test;
    return {
      test: { of, start, end, variable, type, packages, exact, negated },
      metavariable,
      code: node && textOf(node),
      spelling,
      names: variables,
    };
  });
}

function rankOf({ test, names }: PlannedTest): number {
  if (test.of === "type") return 0;
  if (!names.includes(test.type)) return 1;
  return test.exact ? 2 : 3;
}
