export const LIMITS = {
  /** In bytes. Twice this is the longest string that JavaScript has, which leaves the result room to grow. */
  fileSize: 256 << 20,
  /** In characters, for a declaration that must be parsed. */
  declarationSize: 16 << 20,
  /** Levels of brackets. */
  nesting: 2000,
  /** For one patch in one declaration, beyond quadratic work. They take a second or two. */
  searchSteps: 3_000_000,
  /** For one patch in one declaration, beyond one for each character. They take about a gigabyte. */
  matches: 500_000,
} as const;
