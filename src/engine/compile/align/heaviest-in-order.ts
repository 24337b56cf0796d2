export interface Weighted {
  readonly position: number;
  readonly weight: number;
}

/** Items with rising positions, held by the last of them. */
interface Chain<T> {
  readonly last: T;
  readonly rest: Chain<T> | undefined;
  readonly totalWeight: number;
}

/**
 * Picks items whose positions rise and whose weights have the greatest sum. Earlier items win a tie.
 * Of the positions 2, 0, 1 it picks 0 and 1, unless 2 weighs as much as both of them.
 */
export function heaviestInOrder<T extends Weighted>(items: readonly T[]): T[] {
  // For each item so far, the heaviest chain that ends with it.
  const chains: Chain<T>[] = [];
  for (const item of items) {
    const rest = heaviest(chains.filter((chain) => chain.last.position < item.position));
    chains.push({ last: item, rest, totalWeight: item.weight + (rest?.totalWeight ?? 0) });
  }

  const picked: T[] = [];
  for (let chain = heaviest(chains); chain; chain = chain.rest) picked.push(chain.last);
  return picked.reverse();
}

function heaviest<T>(chains: readonly Chain<T>[]): Chain<T> | undefined {
  let best: Chain<T> | undefined;
  for (const chain of chains) {
    if (!best || chain.totalWeight > best.totalWeight) best = chain;
  }
  return best;
}
