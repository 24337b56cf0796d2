import { SourceError } from "../../diagnostics/diagnostic.js";
import { suggest } from "../../diagnostics/suggest.js";
import type { Word } from "../../patch-parser/syntax.js";
import type { CompiledPatch } from "./model.js";

/**
 * Whatever is asked of a broken patch is taken on trust, so that its error is reported once. The patch that asks is
 * then compiled only for its own errors: the file is rejected in any case.
 */
export type EarlierPatch = CompiledPatch | "broken";

/** A hint compares a name with others. To compare each of thousands with all would take quadratic time. */
const NEARBY_NAMES = 20;

/** The patches above the one that is being compiled, which it may depend on or inherit from. */
export class EarlierPatches {
  /** Of two with one name, the later. */
  private readonly byName = new Map<string, EarlierPatch>();
  private readonly names: string[] = [];
  private hasComparedAll = false;

  add(name: Word | undefined, patch: EarlierPatch): void {
    if (!name) return;
    this.byName.set(name.text, patch);
    this.names.push(name.text);
  }

  has(name: Word): boolean {
    return this.byName.has(name.text);
  }

  /** Throws a `SourceError` if there is none. */
  named(name: Word): EarlierPatch {
    const patch = this.byName.get(name.text);
    if (patch) return patch;
    throw new SourceError(`no patch above this one is named "${name.text}"`, name, this.hintFor(name.text));
  }

  /** The first unknown name of a file is compared with all names, and later ones with those nearby. */
  private hintFor(unknown: string): string {
    if (this.hasComparedAll && this.names.length > NEARBY_NAMES) {
      return suggest(unknown, this.names.slice(-NEARBY_NAMES), "nearest named patches above it");
    }
    this.hasComparedAll = true;
    return suggest(unknown, this.names, "named patches above it");
  }
}
