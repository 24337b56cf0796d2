// The changes in a chain of calls may be one edit, although no code moves between them:
//
//   Expect(len(xs)).To(Equal(3))     Expect(xs).To(HaveLen(3))
import type { Alignment } from "../compare/alignment.js";
import type { Change } from "../compare/change.js";
import { ancestorsOf, type Code, liesIn } from "../terms/code.js";
import { holdsRuns } from "../terms/heads.js";
import { partOf } from "../terms/term.js";

const MAX_CHANGES = 4;

/** For each chain with changes both in its last arguments and before them, all of those. */
export function changesOfChains(alignment: Alignment): (readonly Change[])[] {
  const chains = new Set(alignment.changes.flatMap(({ parent }) => ancestorsOf(parent).filter(isChain)));
  return [...chains].flatMap((chain) => {
    const changes = alignment.changesIn(chain);
    const blockOf = (code: Code): Code | undefined => ancestorsOf(code).find(holdsRuns);
    const staysInside = ({ parent, tied }: Change): boolean =>
      blockOf(parent) === blockOf(chain) && tied.every((each) => changes.includes(each));
    const list = partOf(chain, "arguments");
    const inArguments = changes.filter(({ parent }) => list && liesIn(parent, [list]));
    const isInBoth = inArguments.length > 0 && inArguments.length < changes.length;
    return isInBoth && changes.length <= MAX_CHANGES && changes.every(staysInside) ? [changes] : [];
  });
}

function isChain(code: Code): boolean {
  const callee = code.kind === "Call" ? partOf(code, "operand") : undefined;
  return callee?.kind === "Selector" && partOf(callee, "operand")?.kind === "Call";
}
