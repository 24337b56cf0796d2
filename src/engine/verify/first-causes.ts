// Once one change of a group is taken back, the others fail for the lack of it. Those errors would send the user astray,
// since the patches never cause them. So such a change is given the error that began it all:
//
//     func fetch(id int, fresh bool)     goes for "cannot use fetch"
//     fetch(1, true)                     goes for "too many arguments", and is given "cannot use fetch"
//     var f func(int) = fetch            no patch has changed this, and only this is to be mended
import type { Change, NewError } from "./model.js";
import { Suspects } from "./suspects.js";
import type { Verdict } from "./verdict.js";

/**
 * `ofWholeRun` are the errors with all changes in place, and `firstBlame` has the error for which each change was
 * first taken back.
 */
export function nameFirstCauses(
  verdict: Verdict,
  ofWholeRun: readonly NewError[],
  firstBlame: ReadonlyMap<Change, NewError>,
): void {
  const keys = new Set(ofWholeRun.map(keyOf));
  const isOfWholeRun = (error: NewError | undefined): boolean => error !== undefined && keys.has(keyOf(error));
  const lost = new Suspects([...verdict.takenBack.keys()]);

  const causes = new Map<Change, NewError>();
  /** For each change whose error may come from the lack of others, those others. */
  const lacking = new Map<Change, Change[]>();
  for (const [change, error] of verdict.takenBack) {
    const blame = firstBlame.get(change);
    const cause = [error, blame].find(isOfWholeRun);
    if (cause) causes.set(change, cause);
    if (cause === error) continue;
    const others = [error, blame ?? error].flatMap((each) => pointedToBy(each, lost)).filter((each) => each !== change);
    if (others.length > 0) lacking.set(change, others);
  }

  let sizeBefore = Infinity;
  while (lacking.size < sizeBefore) {
    sizeBefore = lacking.size;
    for (const [change, others] of lacking) {
      const source = [change, ...others].find((each) => causes.has(each));
      const cause = source && causes.get(source);
      if (!cause) continue;
      causes.set(change, cause);
      verdict.takeBack(change, cause);
      lacking.delete(change);
    }
  }
}

function pointedToBy(error: NewError, changes: Suspects): Change[] {
  return [
    ...changes.declaring(error.message, error),
    ...changes.beside(error),
    ...changes.declaring(error.lineText, error),
  ];
}

function keyOf({ path, span, message }: NewError): string {
  return `${path} ${span.start} ${message}`;
}
