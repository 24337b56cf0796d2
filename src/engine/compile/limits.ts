// Bounds on the size of a patch, far above what anyone writes. Beyond them it would take minutes, or overflow the stack.
// Those on its depth are in go/limits.ts.

/** The two sides of a list are aligned by comparing each element with each. */
export const MAX_ELEMENTS = 2000;

/** A nest is compiled once for each combination of the alternatives around it, so their numbers multiply. */
export const MAX_NESTED_COMBINATIONS = 4096;

/** Each may be computed from the one before, by recursion. */
export const MAX_COMPUTED = 500;

export const SPLIT_HINT = "split the patch into several";
