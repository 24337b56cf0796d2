/** A value that is known to be there. If it is not, that is a bug, and the error says what was missing. */
export function required<T>(value: T | undefined, what: string): T {
  if (value === undefined) throw new Error(`${what} is missing`);
  return value;
}

/** The item at an index that is known to be in range. */
export function itemAt<T>(items: ArrayLike<T | undefined>, index: number): T {
  const item = items[index];
  if (item === undefined) throw new Error(`there is no item at index ${index} of ${items.length}`);
  return item;
}
