import { touches } from "../../text/span.js";
import type { Change, NewError } from "./model.js";

/** Which changes stay so far, and why each of the others does not. */
export class Verdict {
  readonly kept: Set<Change>;
  readonly takenBack = new Map<Change, NewError>();

  constructor(changes: readonly Change[]) {
    this.kept = new Set(changes);
  }

  takeBack(change: Change, error: NewError): void {
    this.kept.delete(change);
    this.takenBack.set(change, error);
  }

  /** For changes that can't be made without others that were taken back. They go for the same reason. */
  takeBackDependents(changes: readonly Change[]): void {
    const reasons = [...this.takenBack];
    for (const change of changes) {
      const inFile = reasons.filter(([{ path }]) => path === change.path);
      const [, error] = inFile.find(([{ span }]) => touches(span, change.span)) ?? inFile[0] ?? [];
      if (error) this.takeBack(change, error);
    }
  }

  putBack(change: Change): void {
    this.takenBack.delete(change);
    this.kept.add(change);
  }
}
