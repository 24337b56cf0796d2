import { SourceError } from "../../diagnostics/diagnostic.js";
import { unquote } from "../../go/tokens.js";
import type { Word } from "../../patch-parser/syntax.js";

type Engine = typeof import("re2js");
type CompiledRegExp = InstanceType<Engine["RE2JS"]>;
type RegExpMatcher = ReturnType<CompiledRegExp["matcher"]>;

/** In a replacement: `$$` for a dollar sign, `${name}`, or `$name`, which takes all the letters and digits it can. */
const GROUP_REFERENCE = /\$(?:\$|\{(\w+)\}|(\w+))/g;

/** The same few names are tested again and again. A longer text would keep its whole file in memory, as a slice of it. */
const SHORT_TEXT = 12;
const MAX_VERDICTS = 4096;

let engine: Engine | undefined;

/** Must have finished before a `GoRegExp` is made. Few patches need it, so it is loaded apart. */
export async function loadRegExpEngine(): Promise<void> {
  engine ??= await import("re2js");
}

/** A regular expression in Go's syntax, matched in linear time. */
export class GoRegExp {
  private readonly compiled: CompiledRegExp;
  private readonly verdicts = new Map<string, boolean>();

  /** Throws a `SourceError` at `literal`, a Go string in the patch file, if that is no regular expression. */
  constructor(readonly literal: Word) {
    if (!engine) throw new Error("the regular expression engine is not loaded");
    try {
      this.compiled = engine.RE2JS.compile(unquote(literal.text));
    } catch (error) {
      const cause = (error as Error).message.replace(/^error parsing regexp: /, "");
      const hint = 'the syntax is that of Go\'s "regexp" package; a backslash takes the meaning from ( ) [ ] . * and +';
      throw new SourceError(`bad regular expression: ${cause}`, literal, hint);
    }
  }

  /** Whether it matches anywhere in the text. */
  test(text: string): boolean {
    if (text.length > SHORT_TEXT) return this.compiled.matcher(text).find();
    if (this.verdicts.size >= MAX_VERDICTS) this.verdicts.clear();
    const verdict = this.verdicts.get(text) ?? this.compiled.matcher(text).find();
    this.verdicts.set(text, verdict);
    return verdict;
  }

  /** The first `$name` in `replacement` that stands for no group, if there is one. */
  unknownGroupIn(replacement: string): string | undefined {
    for (const [, braced, bare] of replacement.matchAll(GROUP_REFERENCE)) {
      const name = braced ?? bare;
      if (name !== undefined && this.groupNumber(name) === undefined) return name;
    }
    return undefined;
  }

  /** As Go's `ReplaceAllString`. */
  replace(text: string, replacement: string): string {
    const matcher = this.compiled.matcher(text);
    let result = "";
    let previousEnd: number | undefined;
    while (matcher.find()) {
      const start = matcher.start();
      const end = matcher.end();
      // Go ignores an empty match directly after another match.
      if (start === end && start === previousEnd) continue;
      result += text.slice(previousEnd ?? 0, start) + this.expand(replacement, matcher);
      previousEnd = end;
    }
    return result + text.slice(previousEnd ?? 0);
  }

  /** Fills in the groups of the current match. One that is unknown, or took no part in it, is empty. */
  private expand(replacement: string, matcher: RegExpMatcher): string {
    return replacement.replace(GROUP_REFERENCE, (_, braced?: string, bare?: string) => {
      const name = braced ?? bare;
      if (name === undefined) return "$";
      const number = this.groupNumber(name);
      if (number === undefined) return "";
      return matcher.group(number) ?? "";
    });
  }

  /** `name` is a group's name, or its number in digits. */
  private groupNumber(name: string): number | undefined {
    if (/^\d+$/.test(name)) {
      const number = Number(name);
      return number <= this.compiled.groupCount() ? number : undefined;
    }
    const numbers = new Map(Object.entries(this.compiled.namedGroups()));
    return numbers.get(name);
  }
}
