// Links the names of a declaration as it is now to those of the file as it was read.
//
//     err := open()                 if err := open(); err != nil {
//     if err != nil {                   return err
//         return err         =>     }
//     }                             log(err)
//     log(err)
//
// Each name on the right was copied, so the history of edits leads back to its counterpart on the left. The variable
// that the `if` declares is the successor of the old `err`, since its declaring name was one of that variable's.
// The last `err` had that variable and now has none, which is what misresolved.ts looks for.
import type { SourceFile } from "../../go/file/source-file.js";
import type { Local } from "../../go/names/locals.js";
import type { Mention, Scopes } from "../../go/names/scopes.js";
import { elementsOf, field, type Node } from "../../go/tree.js";
import type { Span } from "../../text/span.js";
import type { OriginalCode, OriginalName } from "./original-code.js";

/** A mention in the file as it was read, and the scopes of its declaration. */
export interface OriginalMention extends Mention {
  readonly scopes: Scopes;
}

/** A local of the file as it was read. */
export interface OriginalLocal {
  readonly local: Local;
  readonly scopes: Scopes;
}

export class Comparison {
  private readonly predecessors = new Map<Local, OriginalLocal>();
  /** For an old local, the names of its successors. */
  private readonly successorNames = new Map<Local, Set<string>>();

  /** Throws a `SourceError` if the code that the declaration comes from does not parse. */
  constructor(
    readonly scopes: Scopes,
    private readonly code: SourceFile,
    private readonly original: OriginalCode,
  ) {
    for (const local of scopes.locals.byDeclaration.values()) this.link(local);
  }

  originOf(span: Span): Span {
    return this.code.originOf(span);
  }

  /** The name that this one is a copy of, or replaces. */
  counterpartOf(name: Node): OriginalName | undefined {
    return this.original.nameAt(this.originOf(name));
  }

  /** What a name was, if it was kept or captured; or if it was renamed together with its variable. */
  before(name: Node): OriginalMention | undefined {
    const mention = this.mentionAtOriginOf(name);
    if (!mention || mention.node.text === name.text) return mention;
    return mention.local && this.successorNames.get(mention.local)?.has(name.text) ? mention : undefined;
  }

  predecessorOf(local: Local): OriginalLocal | undefined {
    return this.predecessors.get(local);
  }

  /** Those of the declarations that this one was made from. */
  originalScopes(): Scopes[] {
    return this.original.scopesIn(this.originOf(this.scopes.root));
  }

  /** The old locals of this name whose declaration is gone. A new one of that name may be their rewritten form. */
  vanished(name: string): OriginalLocal[] {
    return this.originalScopes().flatMap((scopes) => {
      const locals = [...scopes.locals.byDeclaration.values()];
      const gone = locals.filter((local) => local.name === name && !this.hasSuccessor(local));
      return gone.map((local) => ({ local, scopes }));
    });
  }

  hasSuccessor(old: Local): boolean {
    return this.successorNames.has(old);
  }

  /** Whether both mean the same local, or both mean none. A variable declared by `x := x` counts as the one it copies. */
  meansTheSame(now: Mention, before: OriginalMention): boolean {
    const olds = withCopiedVariables(before.local, before.scopes);
    return withCopiedVariables(now.local, this.scopes).some((local) => olds.some((old) => this.succeeds(local, old)));
  }

  private succeeds(local: Local | undefined, old: Local | undefined): boolean {
    if (!local || !old) return local === old;
    const predecessor = this.predecessors.get(local);
    // Where one declaration went and another of its name came, it was rewritten.
    return predecessor ? predecessor.local === old : !this.hasSuccessor(old);
  }

  private mentionAtOriginOf(name: Node): OriginalMention | undefined {
    const counterpart = this.counterpartOf(name);
    const mention = counterpart?.scopes.mentionOf(counterpart.node);
    return counterpart && mention && { ...mention, scopes: counterpart.scopes };
  }

  /** Outer locals must be linked first: one that hides the successor of a variable is not another successor of it. */
  private link(local: Local): void {
    const mention = this.mentionAtOriginOf(local.declaration);
    const old = mention?.local;
    if (!old || (old.name !== local.name && mention.use !== "declares")) return;
    if (this.scopes.hiddenBy(local).some((hidden) => this.predecessors.get(hidden)?.local === old)) return;
    this.predecessors.set(local, { local: old, scopes: mention.scopes });
    this.successorNames.set(old, (this.successorNames.get(old) ?? new Set()).add(local.name));
  }
}

/** A local; and if it is declared by `x := x`, what that `x` means, and so on. None is a name outside the function. */
function withCopiedVariables(first: Local | undefined, scopes: Scopes): (Local | undefined)[] {
  const chain = [first];
  let value = first && initialValueOf(first);
  while (first && value?.kind === "Name" && value.text === first.name) {
    const copied = scopes.lookUp(value.text, value.start);
    chain.push(copied);
    value = copied && initialValueOf(copied);
  }
  return chain;
}

/** The `v` of `x := v`, `var x = v` or `x := v.(type)`. */
function initialValueOf({ declaration }: Local): Node | undefined {
  const names = declaration.parent;
  const values = elementsOf(field(names?.parent, "right") ?? field(names?.parent, "values"));
  const value = values.length === names?.children.length ? values[declaration.slot] : undefined;
  return value?.kind === "TypeGuard" ? field(value, "operand") : value;
}
