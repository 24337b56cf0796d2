export const LIMITS = {
  /** In bytes. Twice this is the longest string that JavaScript has, which leaves the result room to grow. */
  fileSize: 256 << 20,
  /** In characters, for a declaration that must be parsed. */
  declarationSize: 16 << 20,
  /** Levels of brackets. */
  nesting: 2000,
} as const;
