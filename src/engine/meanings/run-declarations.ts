// The declarations that patches have matched in all folders of a run, for `means decl.name`.
import { append } from "../../text/maps.js";
import type { Bindings, MatchedPlace } from "../bindings.js";
import type { CompiledPatch } from "../compile/model.js";

/** What one metavariable has matched in one match. */
export interface MatchedDeclaration {
  readonly metavariable: string;
  /** What Go's checker calls the declaration. */
  readonly label: string;
  readonly place: MatchedPlace;
  /** Those of the match that later patches inherit. */
  readonly values: Bindings;
}

export class RunDeclarations {
  private readonly spellings = new Map<CompiledPatch, Set<string>>();
  private readonly byPatch = new Map<CompiledPatch, Map<string, MatchedDeclaration[]>>();
  /** The labels that were added, and whose file has not yet ended well. */
  private readonly unconfirmed = new Set<string>();

  /** `withdrawn` are the labels that an earlier try of this run left unconfirmed. */
  constructor(private readonly withdrawn: ReadonlySet<string> = new Set()) {}

  addSpelling(patch: CompiledPatch, spelling: string): void {
    this.spellings.set(patch, (this.spellings.get(patch) ?? new Set()).add(spelling));
  }

  spellingsOf(patch: CompiledPatch): ReadonlySet<string> {
    return this.spellings.get(patch) ?? new Set();
  }

  add(patch: CompiledPatch, declaration: MatchedDeclaration): void {
    if (this.withdrawn.has(declaration.label)) return;
    const byLabel = this.byPatch.get(patch) ?? new Map<string, MatchedDeclaration[]>();
    this.byPatch.set(patch, byLabel);
    append(byLabel, declaration.label, declaration);
    this.unconfirmed.add(declaration.label);
  }

  withLabel(patch: CompiledPatch, label: string): readonly MatchedDeclaration[] {
    return this.byPatch.get(patch)?.get(label) ?? [];
  }

  all(patch: CompiledPatch): MatchedDeclaration[] {
    return [...(this.byPatch.get(patch)?.values() ?? [])].flat();
  }

  /** The match of this declaration stands. */
  confirm(label: string): void {
    this.unconfirmed.delete(label);
  }

  /**
   * Once all folders are done: nothing if their results stand. If a match has fallen after other folders followed it,
   * as when its file fails, they must start over with what this returns.
   */
  forAnotherTry(): RunDeclarations | undefined {
    if (this.unconfirmed.size === 0) return undefined;
    return new RunDeclarations(new Set([...this.withdrawn, ...this.unconfirmed]));
  }
}
