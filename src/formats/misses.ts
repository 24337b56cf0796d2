// Which misses a front end shows.
import type { Miss } from "../engine/api.js";

const SHOWN_MISSES = 3;
/** A miss that is this much further off than the nearest only distracts. */
const MAX_LAG = 0.2;

/** Of misses that are ordered by nearness, the first few: one for each cause, and one for each place. */
export function nearestOf(misses: readonly Miss[]): Miss[] {
  const least = (misses[0]?.nearness ?? 0) - MAX_LAG;
  const causes = new Set<string>();
  const places = new Set<string>();
  const nearest: Miss[] = [];
  for (const miss of misses) {
    if (miss.nearness < least || causes.has(miss.message)) continue;
    causes.add(miss.message);
    const place = `${miss.path}:${miss.place.line}:${miss.place.column}`;
    if (!places.has(place)) nearest.push(miss);
    places.add(place);
  }
  return nearest.slice(0, SHOWN_MISSES);
}
