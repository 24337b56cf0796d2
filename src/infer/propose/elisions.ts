// Decides where a rule has `...`: for bodies, for other keys and members, and for lists that may have any length.
import { fieldNameOf, holdsFields } from "../../go/tree.js";
import { itemAt } from "../../text/required.js";
import type { Alignment } from "../compare/alignment.js";
import type { Code } from "../terms/code.js";
import { headOf, holdsKeys, holdsMembers, holdsRuns, isString } from "../terms/heads.js";
import { partsOf, subtermsOf } from "../terms/term.js";
import type { Site } from "./site.js";

interface ElisionInput {
  readonly site: Site;
  readonly alignment: Alignment;
  readonly isLoose: boolean;
  /** An argument that stays, although it follows a format. */
  readonly ofLastVerb: Code | undefined;
  isCarried(code: Code): boolean;
  /** Whether it will be a hole. */
  isAnyCode(code: Code): boolean;
}

/** The runs of an old list that each become one `...`. */
export function elidedRuns(list: Code, input: ElisionInput): Code[][] {
  const { site, alignment, isLoose, isCarried } = input;
  const isOpenEnded = holdsRuns(list) || holdsKeys(list) || (list.kind === "Entries" && list.text !== "");
  if (isOpenEnded) {
    const elided = partsOf(list).filter((code) => isCarried(code) && !standsBeforeInsertion(code, site));
    return runsOf(elided, alignment);
  }
  if (holdsFields(list.node)) {
    if (!isLoose && fieldNameOf(list.node) !== "receiver") return [];
    return runsOf(
      partsOf(list).filter((code) => isCarried(code) && !isUsedByNewCode(code, site)),
      alignment,
    );
  }
  if (list.kind !== "Arguments" && list.kind !== "Elements") return [];

  // Only the end of a call can vary in length.
  const tail = runsOf(partsOf(list).filter(isCarried), alignment).at(-1);
  if (!tail || tail.at(-1) !== list.children.at(-1)) return [];
  const newList = alignment.twinOf(itemAt(tail, 0))?.parent;
  if (newList?.kind !== "Arguments" && newList?.kind !== "Elements") return [];
  // A format that is spelt out says how many arguments follow it.
  const format = formatIn(list);
  if (format && !input.isAnyCode(format)) return [];
  if (format && tail.at(-1) === input.ofLastVerb) {
    const between = tail.slice(0, -1).filter(({ slot }) => slot > format.slot);
    return between.length > 0 ? [between] : [];
  }
  if (isLoose) return [tail];
  const variadic = tail.filter((code) => code.kind === "Spread" || (format && code.slot > format.slot));
  return variadic.length > 0 ? [variadic] : [];
}

/** Whether a list that both sides have gets a `...` at its start and at its end, although the example has nothing there. */
export function paddingOf(
  list: Code,
  twin: Code,
  elided: readonly Code[],
  isLoose: boolean,
): { start: boolean; end: boolean } {
  const [first] = list.children;
  const last = list.children.at(-1);
  if (!first || !last)
    return { start: false, end: holdsRuns(list) ? !holdsMembers(list) : isLoose && list.kind === "Parameters" };
  const isUnordered = holdsKeys(list) || holdsMembers(list) || (list.kind === "Entries" && twin.text !== "");
  return { start: isUnordered && !elided.includes(first), end: isUnordered && !elided.includes(last) };
}

/** Cuts elements into runs that stand together in the old list, and whose twins do in the new. */
export function runsOf(elements: readonly Code[], alignment: Alignment): Code[][] {
  const twinOf = (code: Code): Code | undefined => alignment.twinOf(code);
  const follows = (code: Code | undefined, other: Code | undefined): boolean =>
    code !== undefined && code.parent?.children[code.slot - 1] === other;
  const runs: Code[][] = [];
  for (const code of elements) {
    const run = runs.at(-1);
    const previous = run?.at(-1);
    if (run && previous && follows(code, previous) && follows(twinOf(code), twinOf(previous))) run.push(code);
    else runs.push([code]);
  }
  return runs;
}

/** An element in the middle of a list must be spelt out for a new one to be put after it. */
function standsBeforeInsertion({ parent, slot }: Code, { changes }: Site): boolean {
  const isLast = slot + 1 === parent?.children.length;
  return (
    !isLast &&
    changes.some((change) => change.parent === parent && change.oldSlot === slot + 1 && change.before.length === 0)
  );
}

function isUsedByNewCode(parameter: Code, { changes }: Site): boolean {
  const names = partsOf(parameter.children[0]).map(({ hash }) => hash);
  const newCode = changes.flatMap(({ after }) => after).flatMap((root) => subtermsOf(root));
  return newCode.some(({ hash, role }) => role !== "declares" && names.includes(hash));
}

/** The format of a call such as `Printf("%d", n)`, which takes any number of arguments after it. */
function formatIn(list: Code): Code | undefined {
  if (!headOf(list.parent)?.endsWith("f")) return undefined;
  return partsOf(list).find((code) => isString(code) && code.text.includes("%"));
}
