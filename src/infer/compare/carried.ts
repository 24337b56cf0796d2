// Finds the code that changes carry over, and ties the changes between which it moves:
//
//   clamp(0, 11, level)       one change drops `level` and another adds it,
//   clamp(level, 0, 11)       so the two are one edit
//
// It looks inside each change first, then across the changes of a statement, then across those of a block.
import { append } from "../../text/maps.js";
import { ancestorsOf, type Code } from "../terms/code.js";
import { headOf, holdsRuns, isString, isValue } from "../terms/heads.js";
import { isListTerm, subtermsOf } from "../terms/term.js";
import { type Change, tie } from "./change.js";
import { likeness } from "./likeness.js";

export interface Twins {
  /** May add changes, for what differs inside. */
  pair(before: Code, after: Code): void;
  twinOf(code: Code): Code | undefined;
}

interface Piece {
  readonly code: Code;
  readonly change: Change;
}

const ALIKE = 0.5;
/** How many old pieces of the same head a new one is compared with. */
const MAX_COMPARISONS = 20;

export function findCarried(changes: readonly Change[], twins: Twins): void {
  const finder = new CarriedCode(twins);
  const byStatement = new Map<Code | undefined, Change[]>();
  const byBlock = new Map<Code | undefined, Change[]>();
  // The list grows while it is read.
  for (const change of changes) {
    finder.findIn([change], () => true);
    const ancestors = ancestorsOf(change.parent);
    const block = ancestors.find(holdsRuns);
    append(byBlock, block, change);
    if (block !== change.parent)
      append(
        byStatement,
        ancestors.find((each) => each.parent === block),
        change,
      );
  }
  for (const together of byStatement.values()) {
    if (together.length > 1) finder.findIn(together, () => true);
  }
  for (const [block, together] of byBlock) {
    // Any two statements may have a name in common.
    const isTelling = (code: Code): boolean => code.size > 1 || isString(code);
    const movesStatements = together.some(({ parent }) => parent === block);
    if (movesStatements && together.length > 1) finder.findIn(together, isTelling);
  }
}

class CarriedCode {
  /** Code that has a twin, or holds one. */
  private readonly taken = new Set<Code>();

  constructor(private readonly twins: Twins) {}

  findIn(changes: readonly Change[], counts: (code: Code) => boolean): void {
    const oldByHash = new Map<number, Piece[]>();
    const oldByFamily = new Map<string | undefined, Piece[]>();
    for (const piece of piecesOf(changes, "before")) {
      append(oldByHash, piece.code.hash, piece);
      append(oldByFamily, familyOf(piece.code), piece);
    }
    oldByFamily.delete(undefined);

    const largestFirst = piecesOf(changes, "after").sort((a, b) => b.code.size - a.code.size);
    for (const fresh of largestFirst) {
      if (!counts(fresh.code) || !this.isFree(fresh)) continue;
      const isFree = (old: Piece): boolean => this.isFree(old);
      const isAlike = (old: Piece): boolean => old.change === fresh.change && likeness(old.code, fresh.code) >= ALIKE;
      const family = oldByFamily.get(familyOf(fresh.code))?.slice(0, MAX_COMPARISONS);
      const old = oldByHash.get(fresh.code.hash)?.find(isFree) ?? family?.filter(isFree).find(isAlike);
      if (old) this.link(old, fresh);
    }
  }

  private isFree({ code, change }: Piece): boolean {
    if (this.taken.has(code)) return false;
    for (let each: Code | undefined = code; each; each = each.parent) {
      if (each === change.parent || each === change.newParent) return true;
      if (this.taken.has(each) && this.twins.twinOf(each)) return false;
    }
    return true;
  }

  private link(old: Piece, fresh: Piece): void {
    this.twins.pair(old.code, fresh.code);
    for (const code of [...ancestorsOf(old.code), ...ancestorsOf(fresh.code)]) this.taken.add(code);
    tie(old.change, fresh.change);
  }
}

/** The values, keyed elements and statements in one side of the changes. */
function piecesOf(changes: readonly Change[], side: "before" | "after"): Piece[] {
  const isPiece = (code: Code): boolean =>
    isValue(code) ||
    (!isListTerm(code) && (holdsRuns(code.parent) || code.kind === "KeyValue" || code.kind === "Spread"));
  return changes.flatMap((change) => {
    const all = change[side].flatMap((root) => subtermsOf(root));
    return all.filter(isPiece).map((code) => ({ code, change }));
  });
}

/**
 * Pieces of one family may be twins although they differ. Calls must have the same function, or `Compare(a, b) == 0`
 * and `Equal(a, b)` would be two edits: a renamed function, and a dropped `== 0`.
 */
function familyOf(code: Code): string | undefined {
  const head = headOf(code);
  if (code.kind === "Call" || code.kind === "Composite") return head && `${code.kind} ${head}`;
  return code.kind === "FuncLiteral" || holdsRuns(code.parent) ? `${code.kind} ${code.text} ${head}` : undefined;
}
