// An attempt to put one change back, with the others that it turns out to need.
//
//     func fetch(id int, fresh bool)     the trial starts with this change alone
//     fetch(1)                           "not enough arguments": a change was taken back here, so it joins
//     var f func(int) = fetch            "cannot use fetch": no change can mend this, so the trial fails
import type { Change, NewError } from "./model.js";
import { Suspects } from "./suspects.js";
import { closestTo, shareAWord, wordsBroughtBy, wordsOf } from "./words.js";

/** An error, and the members of the trial that it points to. */
export interface Accusation {
  readonly error: NewError;
  readonly members: readonly Change[];
  /** The error lies in their code. */
  readonly isHeld: boolean;
}

export class Trial {
  readonly members: Set<Change>;
  /** Set once it has failed. */
  failure: NewError | undefined;
  /** It has caused an error outside its own code. */
  reachesOut = false;
  /** Changes that have joined and were then blamed. They can't join again. */
  private readonly dismissed = new Map<Change, NewError>();

  constructor(readonly first: Change) {
    this.members = new Set([first]);
  }

  /**
   * Does one of three things, so that the next check differs: gains members, loses members, or fails.
   * `spare` has the changes that were taken back, and `isFree` tells whether one is in no trial.
   */
  answer(accusations: readonly Accusation[], spare: Suspects, isFree: (change: Change) => boolean): void {
    this.reachesOut ||= accusations.some(({ isHeld }) => !isHeld);
    const mayJoin = (change: Change): boolean =>
      isFree(change) && !this.dismissed.has(change) && (!this.first.isLocal || change.isLocal);
    const helpers = accusations.flatMap((accusation) => this.helpersFor(accusation, spare)).filter(mayJoin);
    if (helpers.length > 0) {
      for (const helper of helpers) this.members.add(helper);
      return;
    }

    const sizeBefore = this.members.size;
    const joined = new Suspects([...this.members].filter((member) => member !== this.first));
    for (const accusation of accusations) {
      for (const member of this.likeliestCauses(accusation, joined)) {
        if (this.members.delete(member)) this.dismissed.set(member, accusation.error);
      }
    }
    if (this.members.size < sizeBefore) return;

    // Where a change that it needs does not compile, that error says more than the one for the lack of it.
    const dismissed = accusations.flatMap(({ error }) => spare.beside(error)).find((each) => this.dismissed.has(each));
    this.failure = (dismissed && this.dismissed.get(dismissed)) ?? accusations[0]?.error;
  }

  /**
   * Of the members that have joined. An error may point to several, of which one is enough to cause it; the others get
   * their turn if it stays. Go often reports just beside the cause: at `b` for "cannot call b.Size".
   */
  private likeliestCauses({ error, members, isHeld }: Accusation, joined: Suspects): readonly Change[] {
    const accused = members.filter((member) => member !== this.first);
    if (isHeld) return accused;
    const messageWords = wordsOf(error.message);
    const onLine = joined.beside(error).filter((member) => shareAWord(wordsBroughtBy(member), messageWords));
    if (onLine.length === 0) return closestTo(error, accused);
    const distanceOf = ({ span }: Change): number => Math.max(span.start - error.span.end, error.span.start - span.end);
    return onLine.toSorted((a, b) => distanceOf(a) - distanceOf(b)).slice(0, 1);
  }

  /** The changes that might mend an error: those at its place, and those that declare or use a name in its message. */
  private helpersFor({ error, members, isHeld }: Accusation, spare: Suspects): Change[] {
    const declared = members.flatMap(({ declares }) => [...declares]);
    const messageWords = wordsOf(error.message);
    const named = new Set(declared.filter((name) => messageWords.has(name)));
    return [
      ...(isHeld && named.size === 0 ? [] : spare.beside(error)),
      ...spare.declaring(error.message, error),
      ...(named.size > 0 ? spare.inArea(error).filter(({ words }) => shareAWord(words, named)) : []),
    ];
  }
}
