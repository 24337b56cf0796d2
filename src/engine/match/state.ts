import type { Node } from "../../go/tree.js";
import { contains } from "../../text/span.js";
import { type Binding, type Bindings, nodesOf, sameBinding, spanOfBinding } from "../bindings.js";
import {
  type ElisionPattern,
  isTypedMetavariable,
  type Metavariable,
  type MetavariablePattern,
  type Pattern,
} from "../compile/model.js";
import { brokenConstraint, type Facts } from "../constraints/constraint.js";
import { isOfKind } from "./leaves.js";
import type { MatchEnvironment } from "./model.js";
import { haveSameVariables } from "./same-variables.js";
import { ValueKeys } from "./value-keys.js";

/** What the match in progress has found so far, with the means to take it back. */
export class MatchState {
  readonly bindings: Map<string, Binding>;
  /** By the `id` of a pattern. It is never undone, since a match that succeeds has overwritten every entry. */
  readonly matchedCode: Binding[] = [];
  /** The keys of `bindings` in the order in which they were bound, without the given ones. */
  private readonly undoStack: string[] = [];
  /** The occurrences of metavariables after their first. */
  private readonly repeats: { readonly key: string; readonly value: Binding }[] = [];
  /** Made on demand, since most patterns have no elision in the middle. */
  private valueKeys: ValueKeys | undefined;

  constructor(
    given: Bindings,
    private readonly facts: MatchEnvironment,
  ) {
    this.bindings = new Map(given);
  }

  /** Calls `match` and then forgets what it bound, whether it succeeded or not. */
  tentatively(match: () => boolean): boolean {
    const depth = this.undoStack.length;
    const repeatCount = this.repeats.length;
    const matched = match();
    if (this.repeats.length > repeatCount) this.repeats.length = repeatCount;
    while (this.undoStack.length > depth) {
      const key = this.undoStack.pop();
      if (key !== undefined) this.bindings.delete(key);
    }
    return matched;
  }

  bindVariable({ id, metavariable }: MetavariablePattern, node: Node): boolean {
    this.matchedCode[id] = node;
    return isOfKind(metavariable, node) && this.bind(metavariable.name, node, metavariable);
  }

  bindElision({ id, key, metavariable }: ElisionPattern, value: Binding): boolean {
    this.matchedCode[id] = value;
    if (metavariable) return this.bind(key, value, metavariable);
    // A plain `...` occurs once, so its value need not be undone: a match that succeeds has overwritten it.
    this.bindings.set(key, value);
    return true;
  }

  /**
   * Whether a complete match meets its `of` and `is` constraints.
   * It goes on after a failure, since the questions for Go's checker are collected by asking them.
   */
  hasWantedTypes(patterns: readonly Pattern[], facts: Facts): boolean {
    let allHold = true;
    for (const { id, metavariable } of patterns.filter(isTypedMetavariable)) {
      const value = this.matchedCode[id];
      if (!value) continue;
      for (const constraint of metavariable.constraints) {
        if (constraint.needs === "types" && !constraint.holds(value, facts, this.bindings)) allHold = false;
      }
    }
    return allHold;
  }

  /** A string that is equal at two moments if the same code would pass as further occurrences of these names. */
  keyOfValues(names: readonly string[]): string {
    this.valueKeys ??= new ValueKeys(this.facts.scopes);
    let key = "";
    for (const name of names) {
      const first = this.bindings.get(name);
      key += first ? ` ${this.valueKeys.ofFirst(first)}` : " ";
      for (const repeat of this.repeats) {
        if (repeat.key === name) key += this.valueKeys.ofRepeat(repeat.value);
      }
    }
    return key;
  }

  /** Fails if the key has another value already, or if the value breaks a constraint. */
  private bind(key: string, value: Binding, metavariable: Metavariable | undefined): boolean {
    const earlier = this.bindings.get(key);
    if (earlier && !sameBinding(earlier, value)) return false;
    if (metavariable && brokenConstraint(metavariable.constraints, value, this.facts, this.bindings)) return false;
    if (earlier) return this.addRepeat(key, earlier, value, metavariable);
    this.bindings.set(key, value);
    this.undoStack.push(key);
    return true;
  }

  private addRepeat(key: string, first: Binding, value: Binding, metavariable: Metavariable | undefined): boolean {
    this.repeats.push({ key, value });
    // A value from an earlier patch or from the imports is only a spelling: it stands nowhere in this tree.
    if (metavariable?.inheritedFrom || !nodesOf(first)[0]?.parent) return true;
    return haveSameVariables(first, value, this.facts.scopes, (name) => this.isInOccurrence(key, name));
  }

  /** Whether a node lies in what a metavariable has matched so far, in this pattern or in one around it. */
  readonly isInOccurrence = (key: string, node: Node): boolean => {
    const holdsNode = (value: Binding | undefined): boolean => {
      const span = value && spanOfBinding(value);
      return span !== undefined && contains(span, node);
    };
    if (holdsNode(this.bindings.get(key))) return true;
    if (this.repeats.some((repeat) => repeat.key === key && holdsNode(repeat.value))) return true;
    return this.facts.isInOuterOccurrence?.(key, node) ?? false;
  };
}
