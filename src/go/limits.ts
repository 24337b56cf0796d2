// Each is far above real code and patches, and low enough that a refusal comes before time or memory runs out.
export const LIMITS = {
  /** In bytes. Twice this is the longest string that JavaScript has, which leaves the result room to grow. */
  fileSize: 256 << 20,
  /** In characters, for a declaration that must be parsed. */
  declarationSize: 16 << 20,
  /** Levels of brackets, in source and in patches: see nesting.ts. */
  nesting: 2000,
  /** Levels of a pattern, which is compiled, matched and written by recursion. Each node is one, also in a chain. */
  patternLevels: 500,
  /** A nest is compiled once for each combination of the alternatives around it. So many take minutes. */
  nestedCombinations: 1 << 17,
  /** For one patch in one declaration, beyond quadratic work. They take some seconds. */
  searchSteps: 6_000_000,
  /** For one patch in one declaration, beyond one for each character. They take about two gigabytes. */
  matches: 1_000_000,
} as const;
