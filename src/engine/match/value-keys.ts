// A failure is remembered under the values that it depends on. What a later occurrence of a metavariable may be depends
// on the syntax of the first, on its variables, and on what any occurrence so far declares: see same-variables.ts.
import type { Scopes } from "../../go/names/scopes.js";
import type { Node } from "../../go/tree.js";
import { memoized } from "../../text/maps.js";
import { type Binding, isListSlice, keyOfBinding } from "../bindings.js";
import { keyOfDeclarations, keyOfVariables } from "./same-variables.js";

/** The keys of a node are worked out once. A slice is a new object each time, so there is nothing to find it by. */
export class ValueKeys {
  private readonly numbers = new Map<string, number>();
  private readonly numberOfNode = memoized((node: Node) => this.numberOf(node));
  private readonly declarationsOfNode = memoized((node: Node) => keyOfDeclarations(node, this.scopes));

  constructor(private readonly scopes: Scopes) {}

  ofFirst(value: Binding): number {
    return isListSlice(value) ? this.numberOf(value) : this.numberOfNode(value);
  }

  ofRepeat(value: Binding): string {
    return isListSlice(value) ? keyOfDeclarations(value, this.scopes) : this.declarationsOfNode(value);
  }

  /** The whole key is as long as the code, so a number stands for it. */
  private numberOf(value: Binding): number {
    const key = `${keyOfBinding(value)} ${keyOfVariables(value, this.scopes)}${this.ofRepeat(value)}`;
    const number = this.numbers.get(key) ?? this.numbers.size;
    this.numbers.set(key, number);
    return number;
  }
}
