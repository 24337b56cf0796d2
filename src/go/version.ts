// The version of Go that a file may rely on. Versions are minor numbers: 21 stands for go1.21, and 0 for no promise.
import { codeAt } from "./tokens.js";

export interface VersionedText {
  readonly text: string;
  /** The version that the file's module promises, such as "1.21". */
  readonly goVersion?: string | undefined;
}

/** From this version on, a build constraint can also lower the version of its file, though not below this one. */
const FIRST_WITH_DOWNGRADES = 21;

/** The N of the newest go1.N that the module or the file's build constraint promises; 0 if neither does. */
export function minorVersionOf({ text, goVersion = "" }: VersionedText): number {
  const ofModule = Number(/^(?:go)?1\.(\d+)/.exec(goVersion)?.[1] ?? 0);
  const ofConstraint = promisedByOr(buildConstraintOf(text));
  if (ofConstraint === 0) return ofModule;
  return Math.max(ofConstraint, Math.min(ofModule, FIRST_WITH_DOWNGRADES));
}

/** The tokens of the `//go:build` line above the package clause; none if there is no such line. */
function buildConstraintOf(text: string): string[] {
  const firstCode = codeAt(text, text.startsWith("\ufeff") ? 1 : 0);
  const comments = text.slice(0, firstCode?.start);
  const constraint = /^\ufeff?\/\/go:build (.*)/m.exec(comments)?.[1];
  return constraint?.match(/[\w.]+|&&|\|\||[!()]/g) ?? [];
}

// A recursive descent, in which each function takes its tokens off the front of the list.

/** Either side may be the one that holds, so `go1.22 || go1.20` promises only the older. */
function promisedByOr(tokens: string[]): number {
  let version = promisedByAnd(tokens);
  while (accept(tokens, "||")) version = Math.min(version, promisedByAnd(tokens));
  return version;
}

/** Both sides hold, so `go1.22 && linux` promises the newer. */
function promisedByAnd(tokens: string[]): number {
  let version = promisedByOperand(tokens);
  while (accept(tokens, "&&")) version = Math.max(version, promisedByOperand(tokens));
  return version;
}

function promisedByOperand(tokens: string[]): number {
  if (accept(tokens, "!")) {
    // `!go1.22` holds for any older version, so a negation promises nothing.
    promisedByOperand(tokens);
    return 0;
  }
  if (accept(tokens, "(")) {
    const version = promisedByOr(tokens);
    tokens.shift(); // The closing parenthesis.
    return version;
  }
  const tag = tokens.shift() ?? "";
  return Number(/^go1\.(\d+)$/.exec(tag)?.[1] ?? 0);
}

function accept(tokens: string[], wanted: string): boolean {
  if (tokens[0] !== wanted) return false;
  tokens.shift();
  return true;
}
