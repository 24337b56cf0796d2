// Lists all that a simple regular expression fits: `^Dial(Timeout|Context)?$` fits Dial, DialTimeout and DialContext.

const MAX_TEXTS = 64;
const ONLY_WORDS_AND_GROUPS = /^\^((?:[\w|(]|\)\??)+)\$$/;
const INNERMOST_GROUP = /\(([\w|]*)\)(\??)/;

/** None unless the expression is anchored at both ends, and has only words and groups of choices. */
export function textsFittedBy(source: string): string[] | undefined {
  const body = ONLY_WORDS_AND_GROUPS.exec(source)?.[1];
  if (body === undefined) return undefined;
  const texts = new Set<string>();
  const pending = [body];
  for (let next = pending.pop(), steps = 0; next !== undefined; next = pending.pop(), steps++) {
    if (steps > MAX_TEXTS * MAX_TEXTS) return undefined;
    const group = INNERMOST_GROUP.exec(next);
    if (!group) {
      texts.add(next);
      continue;
    }
    const [whole, inside = "", isOptional] = group;
    for (const choice of [...inside.split("|"), ...(isOptional ? [""] : [])]) {
      pending.push(next.slice(0, group.index) + choice + next.slice(group.index + whole.length));
    }
  }
  // In `^a|b$` each choice has only one anchor.
  const areWords = [...texts].every((text) => /^\w+$/.test(text));
  return areWords && texts.size <= MAX_TEXTS ? [...texts].sort() : undefined;
}
