import { SourceError } from "../../diagnostics/diagnostic.js";
import { unquote } from "../../go/tokens.js";
import type { Word } from "../../patch-parser/syntax.js";

type Engine = typeof import("re2js");
let engine: Engine | undefined;

/** Must have finished before a `GoRegExp` is made. Few patches need it, so it is loaded apart. */
export async function loadRegExpEngine(): Promise<void> {
  engine ??= await import("re2js");
}

/** A regular expression in Go's syntax, matched in linear time. */
export class GoRegExp {
  private readonly compiled: InstanceType<Engine["RE2JS"]>;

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

  test(text: string): boolean {
    return this.compiled.matcher(text).find();
  }

  /** The first `$name` in `replacement` that stands for no group, if there is one. */
  unknownGroupIn(replacement: string): string | undefined {
    const names = [...replacement.matchAll(REFERENCE)].map(([, braced, bare]) => braced ?? bare);
    return names.find((name) => name !== undefined && this.groupNamed(name) === undefined);
  }

  /** As Go's `ReplaceAllString`. */
  replace(text: string, replacement: string): string {
    const matcher = this.compiled.matcher(text);
    let result = "";
    let copied = 0;
    let previousEnd = -1;
    while (matcher.find()) {
      const [start, end] = [matcher.start(), matcher.end()];
      // Go ignores an empty match that abuts the one before.
      if (start === end && start === previousEnd) continue;
      const expanded = replacement.replace(REFERENCE, (_, braced?: string, bare?: string) => {
        const name = braced ?? bare;
        const group = name === undefined ? undefined : this.groupNamed(name);
        return name === undefined ? "$" : ((group === undefined ? "" : matcher.group(group)) ?? "");
      });
      result += text.slice(copied, start) + expanded;
      copied = previousEnd = end;
    }
    return result + text.slice(copied);
  }

  private groupNamed(name: string): number | undefined {
    if (/^\d+$/.test(name)) return Number(name) <= this.compiled.groupCount() ? Number(name) : undefined;
    return new Map(Object.entries(this.compiled.namedGroups())).get(name);
  }
}

const REFERENCE = /\$(?:\$|\{(\w+)\}|(\w+))/g;
