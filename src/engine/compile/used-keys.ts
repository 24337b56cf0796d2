import { bindingKeyOf, type Pattern } from "./model.js";

/** The keys whose values decide whether a pattern matches: its own, and those that its constraints look at. */
export function keysUsedBy(pattern: Pattern): string[] {
  const key = bindingKeyOf(pattern);
  if (key === undefined || pattern.type === "syntax") return [];
  const constraints = pattern.metavariable?.constraints ?? [];
  return [key, ...constraints.flatMap(({ compares }) => compares?.other ?? [])];
}
