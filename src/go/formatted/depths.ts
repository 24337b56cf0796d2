// gofmt sets `+`, `*` and their like apart by blanks only at depth 1, and counts the depth by rules of its own:
//
//     f(a + b)        f(a+b, c)        x[a+b]        x == a+b
//
// The depth of `a+b` depends on what follows it. So reading an expression gives all depths at which it would be right.

/** Bit 0 stands for depth 1, bit 1 for depth 2, and so on. */
export type Depths = number;

export const ANY_DEPTH: Depths = -1;
export const ONLY_TOP: Depths = 1;
export const BELOW_TOP: Depths = ~ONLY_TOP;

/** The depths of a whole, from those of a part that is one deeper. */
export function fromDeeper(part: Depths): Depths {
  return part >> 1;
}

/** The same for a part that is one less deep, though never above the top. */
export function fromShallower(part: Depths): Depths {
  return (part << 1) | (part & ONLY_TOP);
}

export function suitsTop(depths: Depths): boolean {
  return (depths & ONLY_TOP) !== 0;
}
