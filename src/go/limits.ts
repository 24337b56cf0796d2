export const LIMITS = {
  /** In bytes. Twice this is the longest string that JavaScript has, which leaves the result room to grow. */
  fileSize: 256 << 20,
  /** In characters, for a declaration that must be parsed. */
  declarationSize: 16 << 20,
  /** Levels of brackets and prefixes, in source and in patches: see nesting.ts. */
  nesting: 2000,
  /** Levels of a pattern, which is compiled, matched and written by recursion. Each node is one, also in a chain. */
  patternLevels: 500,
  /** Elisions in a pattern, and the nodes around them. What follows each is matched before its call returns. */
  patternElisions: 1400,
  /** For one patch in one declaration, beyond quadratic work. They take a few seconds. */
  searchSteps: 1_500_000,
  /** For one patch in one declaration, beyond one for each character. They take about a gigabyte. */
  matches: 500_000,
} as const;
