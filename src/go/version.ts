// The version of Go that a file may rely on. Versions are minor numbers: 21 stands for go1.21, and 0 for no promise.
import { codeAt, commentSpans, startsLine } from "./tokens.js";

export interface VersionedText {
  readonly text: string;
  /** The version that the file's module promises, such as "1.21". */
  readonly goVersion?: string | undefined;
}

/** From this version on, a build constraint can also lower the version of its file, though not below this one. */
const FIRST_WITH_DOWNGRADES = 21;

/** Below every version, even the 0 of the tag `go1`. */
const NO_VERSION = -1;

/** The N of the newest go1.N that the module or the file's build constraint promises; 0 if neither does. */
export function minorVersionOf({ text, goVersion = "" }: VersionedText): number {
  const ofModule = Number(/^(?:go)?1\.(\d+)/.exec(goVersion)?.[1] ?? 0);
  const ofConstraint = readOr(buildConstraintOf(text)).ifTrue;
  if (ofConstraint === NO_VERSION) return ofModule;
  return Math.max(ofConstraint, Math.min(ofModule, FIRST_WITH_DOWNGRADES));
}

export function hasBuildConstraint(text: string): boolean {
  return buildConstraintOf(text).length > 0;
}

/** The tokens of the `//go:build` comment that has a line to itself above the package clause; none without one. */
function buildConstraintOf(fileText: string): string[] {
  const text = fileText.replace(/^\ufeff/, "");
  for (const { start, end } of commentSpans(text, 0, codeAt(text, 0)?.start)) {
    const constraint = /^\/\/go:build\s(.*)/.exec(text.slice(start, end))?.[1];
    if (constraint && startsLine(text, start)) return constraint.match(/[\p{L}\p{Nd}_.]+|&&|\|\||[!()]/gu) ?? [];
  }
  return [];
}

/**
 * The oldest version in which an expression can be true, and in which it can be false, as `go/build/constraint`
 * works them out. `go1.22` is true only from 22 on, but may be false in any version.
 */
interface Oldest {
  readonly ifTrue: number;
  readonly ifFalse: number;
}

// A recursive descent, in which each function takes its tokens off the front of the list.

/** Either side may be the one that holds, so `go1.22 || go1.20` promises only the older. */
function readOr(tokens: string[]): Oldest {
  let left = readAnd(tokens);
  while (accept(tokens, "||")) {
    const right = readAnd(tokens);
    left = { ifTrue: Math.min(left.ifTrue, right.ifTrue), ifFalse: Math.max(left.ifFalse, right.ifFalse) };
  }
  return left;
}

/** Both sides hold, so `go1.22 && go1.20` promises the newer. */
function readAnd(tokens: string[]): Oldest {
  let left = readOperand(tokens);
  while (accept(tokens, "&&")) {
    const right = readOperand(tokens);
    left = { ifTrue: Math.max(left.ifTrue, right.ifTrue), ifFalse: Math.min(left.ifFalse, right.ifFalse) };
  }
  return left;
}

function readOperand(tokens: string[]): Oldest {
  if (accept(tokens, "!")) {
    const { ifTrue, ifFalse } = readOperand(tokens);
    return { ifTrue: ifFalse, ifFalse: ifTrue };
  }
  if (accept(tokens, "(")) {
    const inner = readOr(tokens);
    accept(tokens, ")");
    return inner;
  }
  return { ifTrue: versionOfTag(tokens.shift() ?? ""), ifFalse: NO_VERSION };
}

/** Go does not look at what stands before `go1.` in a tag. */
function versionOfTag(tag: string): number {
  if (tag === "go1") return 0;
  return Number(/go1\.(\d+)$/.exec(tag)?.[1] ?? NO_VERSION);
}

function accept(tokens: string[], wanted: string): boolean {
  if (tokens[0] !== wanted) return false;
  tokens.shift();
  return true;
}
