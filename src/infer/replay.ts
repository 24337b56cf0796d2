// The proof of a patch: the engine applies its text to the old code, and the result is compared with the new code.
import { DiagnosticError } from "../diagnostics/diagnostic.js";
import type { Findings } from "../engine/api.js";
import { applyToFolder } from "../engine/apply-to-folder.js";
import { compilePatchFile } from "../engine/compile/compile.js";
import type { CompiledPatch } from "../engine/compile/model.js";
import { unlessUnparsable } from "../engine/names/unparsable.js";
import { registerPatches } from "../engine/patches.js";
import { answerNow } from "../engine/types/asking.js";
import { itemAt } from "../text/required.js";
import { distanceOf } from "./compare/edits.js";
import type { EditedFile, FileProgress } from "./examples/edited-file.js";
import type { Evidence } from "./judge/evidence.js";

export class Replay {
  private constructor(private readonly patches: readonly CompiledPatch[]) {}

  /** None if the text is no patch: not all Go can be a pattern. */
  static async of(patchText: string): Promise<Replay | undefined> {
    try {
      const patches = await compilePatchFile(patchText, undefined);
      registerPatches(patches);
      return new Replay(patches);
    } catch (error) {
      if (error instanceof DiagnosticError) return undefined;
      throw error;
    }
  }

  /** What the patch makes of each file that it changes. None unless it takes the code nearer to its new text. */
  progressOf(files: readonly EditedFile[], { examples, unknown }: Evidence): Map<EditedFile, FileProgress> | undefined {
    // Beside edits by hand, a right result may compare worse. So only a change that was not foreseen must come nearer.
    const foreseen = new Set([...examples, ...unknown].map(({ declaration }) => declaration));
    const progresses = new Map<EditedFile, FileProgress>();
    let gain = 0;
    for (const file of files) {
      const { text } = this.apply(file.progress.excerpt, file.path);
      if (text === file.progress.excerpt) continue;
      const progress = unlessUnparsable(() => file.progressTo(text));
      if (!progress) return undefined;
      for (const [index, declaration] of progress.declarations.entries()) {
        const earlier = itemAt(file.progress.declarations, index);
        if (earlier === declaration) continue;
        const nearer = distanceOf(earlier.alignment) - distanceOf(declaration.alignment);
        if (nearer <= 0 && !foreseen.has(earlier)) return undefined;
        gain += nearer;
      }
      progresses.set(file, progress);
    }
    return gain > 0 ? progresses : undefined;
  }

  /** Whether the patch has more than `limit` matches in the declarations that were not edited. */
  leavesMoreThan(limit: number, files: readonly EditedFile[], words: readonly string[]): boolean {
    let count = 0;
    for (const { untouched, path } of files) {
      if (words.every((word) => untouched.includes(word))) count += this.apply(untouched, path).matchCount;
      if (count > limit) return true;
    }
    return false;
  }

  changes(text: string): boolean {
    return this.apply(text, undefined).text !== text;
  }

  private apply(text: string, path: string | undefined): Findings {
    const options = { gofmt: "off", listMatches: false, known: "excerpt" } as const;
    return itemAt(answerNow(applyToFolder(this.patches, [{ text, path }], options), undefined), 0);
  }
}
