// The last step of a match that has type metavariables or writes a `visible`. These tie several pieces of code together,
// so the match as a whole makes one question for Go's checker, and the answer brings values:
//
//     var E type                    asked      `ids` fits []E;  then `id` is E;  how is E spelt at the match?
//     var xs expression of []E      answered   yes, and E is time.Duration, where time is "time"
//     var v expression is E
//
// A match in a nest or a `when` repeats the tests of the match around it, and so gets the same types.
import { quote } from "../../diagnostics/quote.js";
import { roleOfName } from "../../go/names/roles.js";
import { isType } from "../../go/names/type-or-value.js";
import { createNode, interiorOf, type Node, nameNode, textOf } from "../../go/tree.js";
import { append } from "../../text/maps.js";
import type { Span } from "../../text/span.js";
import type { RelationValue, TypeAnswer, TypeRelation } from "../api.js";
import { type Binding, type Bindings, isListSlice } from "../bindings.js";
import type { Metavariable, MetavariablePattern, TypeNeeds, WritePlace } from "../compile/model.js";
import { visibleOf, withFallbackInputs } from "../compile/visible.js";
import { isAssumed } from "../constraints/assumed.js";
import { brokenConstraint, type Facts, type Inquiry } from "../constraints/constraint.js";
import { whyUnknown } from "../constraints/type.js";
import { isInside } from "./implied-literals.js";
import { speltType } from "./spelt-types.js";
import { type Occurrence, type PlannedTest, TestPlan } from "./type-tests.js";

/** A match by syntax. */
export interface SyntaxMatch extends Span {
  readonly matchedCode: readonly Binding[];
  /** The values from outside the pattern. */
  readonly given: Bindings;
  /** All values. Those that types give are added. */
  readonly bindings: Map<string, Binding>;
}

/** Returns why the code does not match after all, or nothing if it does. */
export function relateTypes(needs: TypeNeeds, match: SyntaxMatch, facts: Facts): string | undefined {
  return new Relating(needs, match, facts).run();
}

interface OwnOccurrence extends Occurrence {
  /** For a type metavariable, if that is certain without Go's checker. */
  readonly isType: boolean | undefined;
}

class Relating {
  constructor(
    private readonly needs: TypeNeeds,
    private readonly match: SyntaxMatch,
    private readonly facts: Facts,
  ) {}

  run(): string | undefined {
    const { needs, match, facts } = this;
    const own = needs.patterns.map((pattern) => this.occurrenceOf(pattern));
    const value = own.find((each) => each.isType === false);
    if (value) return noType(value.metavariable, textOf(value.node));

    const tested = own.filter((each) => this.needsTest(each, own));
    const wanted = this.wantedValues();
    if (tested.length === 0 && wanted.length === 0) return undefined;

    const outside = tested.find(({ node }) => !isInside(facts.scopes.root, node));
    if (outside)
      return `the type ${quote(textOf(outside.node))} is implied by another declaration, and can't be tested`;

    const tests = this.testsFor(tested);
    const inquiry = this.inquiryFor(tests, wanted);
    const answer = facts.typeAnswer(inquiry, createNode("Opaque", facts.scopes.root.source, match));
    if (!answer) return "Go's checker was not asked about it";
    if (answer.verdict !== "yes") return whyRefused(answer, tests, inquiry);
    return isAssumed(answer) ? undefined : this.takeValues(answer.values ?? {});
  }

  private occurrenceOf(pattern: MetavariablePattern): OwnOccurrence {
    const { metavariable } = pattern;
    const matched = this.match.matchedCode[pattern.id] as Node;
    // The type that a literal leaves out is no part of the match, so only the value tells where it is written.
    const isImplied = matched.start === matched.end;
    const node = isImplied ? (this.match.bindings.get(metavariable.name) as Node) : matched;
    if (metavariable.kind !== "type") return { metavariable, node, isType: undefined };
    if (isImplied) return { metavariable, node, isType: true };
    // The `Duration` of `time.Duration` is a type only for a pattern that has the dot too.
    const isPart = isMember(node) && !isMember(pattern.node);
    return { metavariable, node, isType: !isPart && isType(node, this.facts.scopes) };
  }

  private needsTest({ metavariable: { name, kind } }: Occurrence, all: readonly OwnOccurrence[]): boolean {
    if (kind !== "type") return true;
    if (this.needs.variables.includes(name)) return true;
    return !this.match.given.has(name) && !all.some((each) => each.metavariable.name === name && each.isType);
  }

  private testsFor(own: readonly Occurrence[]): PlannedTest[] {
    const { needs, match } = this;
    const plan = new TestPlan(needs);
    const outer: Occurrence[] = [];
    for (const metavariable of needs.related) {
      const { name, kind, inheritedFrom } = metavariable;
      const node = match.given.get(name);
      if (!node || isListSlice(node) || (kind === "type" && !needs.variables.includes(name))) continue;
      // The name of an import stands in no tree.
      if (!inheritedFrom && node.parent) outer.push({ metavariable, node });
      const isMatchedHere = own.some((each) => each.metavariable.name === name);
      if (inheritedFrom && kind === "type" && !isMatchedHere) plan.addInherited({ metavariable, node });
    }
    plan.add(outer);
    plan.add(own);
    return plan.tests;
  }

  /** Those that only Go's checker can give, each with all the places where it may be written. */
  private wantedValues(): TypeRelation["wanted"] {
    const places = new Map<Metavariable, number[]>();
    for (const { metavariable, place } of this.needs.wanted) {
      for (const each of withFallbackInputs(metavariable)) {
        if (this.comesFromChecker(each)) append(places, each, this.offsetOf(place));
      }
    }
    return [...places].map(([metavariable, offsets]) => {
      const { type = "", packages = {} } = visibleOf(metavariable)?.type ?? {};
      return { name: metavariable.name, type, packages, places: offsets };
    });
  }

  private comesFromChecker(metavariable: Metavariable): boolean {
    const { name, kind, computation, inheritedFrom } = metavariable;
    const { variables, patterns } = this.needs;
    if (computation) return computation.function === "visible";
    if (inheritedFrom) return variables.includes(name) && !patterns.some((each) => each.metavariable === metavariable);
    return kind === "type" && !this.match.bindings.has(name);
  }

  private offsetOf(place: WritePlace | undefined): number {
    const code = place && this.match.matchedCode[place.minus.id];
    if (!place || !code) return this.match.start;
    if (!isListSlice(code)) return place.isAtEnd ? interiorOf(code).end : code.start;
    return code.elements[code.from]?.start ?? (code.list ? interiorOf(code.list).end : this.match.start);
  }

  private inquiryFor(tests: readonly PlannedTest[], wanted: TypeRelation["wanted"]): Inquiry {
    const variables = this.needs.related.filter(({ kind }) => kind === "type").map(({ name }) => name);
    const codes = [...new Set(tests.flatMap(({ code }) => code ?? []))];
    const parts = [
      ...tests.map(({ code, spelling }) => `${code} ${spelling}`),
      ...this.needs.wanted.map(({ metavariable, place }) => `${metavariable.name} ${place?.minus.patchOffset}`),
    ];
    return {
      key: parts.join("\0"),
      kind: "relation",
      type: "",
      packages: {},
      exact: false,
      about: (codes.length > 0 ? codes : wanted.map(({ name }) => name)).join(", "),
      relation: { variables, tests: tests.map(({ test }) => test), wanted },
    };
  }

  private takeValues(values: Readonly<Record<string, RelationValue>>): string | undefined {
    const { needs, match, facts } = this;
    const found = new Map(Object.entries(values));
    const types = needs.related.filter((each) => this.comesFromChecker(each));
    for (const { name } of types) {
      const value = found.get(name);
      const node = value && speltType(value);
      if (node) match.bindings.set(name, node);
    }
    for (const { name, constraints } of types) {
      const node = match.bindings.get(name);
      const broken = node && brokenConstraint(constraints, node, facts, match.bindings);
      if (broken) return `${name} is ${found.get(name)?.text}, which does not meet its constraint: ${broken.spelling}`;
    }
    for (const { metavariable } of needs.wanted) {
      const reason = this.takeWritten(metavariable, found);
      if (reason) return reason;
    }
    return undefined;
  }

  /** Returns why a value can't be written, if it can't. */
  private takeWritten(metavariable: Metavariable, found: ReadonlyMap<string, RelationValue>): string | undefined {
    const { bindings } = this.match;
    const { name, kind, computation } = metavariable;
    const value = found.get(name);
    if (computation?.function !== "visible") {
      if (kind !== "type" || computation) return undefined;
      if (!bindings.has(name)) return `nothing gives ${name} a type`;
      return value?.problem && `${name} is ${value.text}, which can't be written: ${value.problem}`;
    }
    if (value && !value.problem) {
      bindings.set(name, nameNode(value.text));
      return undefined;
    }
    const { type, fallback } = computation;
    if (!value || !fallback)
      return `visible(${type.spelling}) has no value: ${value?.problem ?? "the checker gives none"}`;
    bindings.set(name, fallback.node);
    return fallback.holes.map((hole) => this.takeWritten(hole, found)).find(Boolean);
  }
}

function isMember(node: Node): boolean {
  return node.kind === "Name" && node.parent?.kind === "Selector" && roleOfName(node) === "member";
}

function noType({ name }: Metavariable, code: string): string {
  return `${name} must be a type, and ${quote(code)} is none`;
}

function whyRefused(answer: TypeAnswer, tests: readonly PlannedTest[], { about = "" }: Inquiry): string {
  const failed = tests[(answer.failedTest ?? 0) - 1];
  if (answer.verdict === "unknown" || !failed) return whyUnknown(failed?.code ?? about, answer);
  const { test, metavariable, code, spelling } = failed;
  const values = Object.entries(answer.values ?? {}).filter(([name]) => failed.names.includes(name));
  const where = values.map(([name, { text }]) => `, where ${name} is ${text}`).join("");
  if (code === undefined)
    return `${metavariable.name} is ${answer.detail}, and the patch wants ${quote(spelling)}${where}`;
  if (test.of !== "type")
    return `${quote(code)} is of type ${answer.detail}, and the patch wants ${quote(spelling)}${where}`;
  if (answer.detail === NO_TYPE) return noType(metavariable, code);
  return `the patch wants ${metavariable.name} for ${quote(code)}${where}`;
}

/** The checker's `detail` for code that should be a type. */
const NO_TYPE = "(no type)";
