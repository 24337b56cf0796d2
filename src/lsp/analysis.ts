// What the patches find in one version of a Go file. It runs twice if some patches need types:
//
//     untyped    the patches that need no types, at once
//     complete   all patches, when Go has answered
//
// Both only list matches. The edits of one, or of all, are worked out when an action is asked for.
import { once } from "node:events";
import { setTimeout } from "node:timers/promises";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { type Edit, type Match, type Patch, renderDiagnostic } from "../index.js";
import type { EditedFile, FileResult, LiveWorkspace } from "../node.js";
import type { Warn } from "./model.js";
import { needsTypes, type Patches } from "./patch-set.js";

/** In milliseconds. Both runs share a thread, so the second waits for a pause in the typing. */
const TYPING_PAUSE = 30;

export interface Run {
  readonly matches: readonly Match[];
  /** What applies all of them. */
  readonly edits: () => Promise<readonly Edit[]>;
}

/** Stands for a run that has failed, was dropped, or had no patch. */
export const NOTHING: Run = { matches: [], edits: async () => [] };

export class Analysis {
  readonly untyped: Promise<Run>;
  readonly complete: Promise<Run>;
  /** `complete` has resolved, or is the same as `untyped`. */
  isComplete: boolean;
  private readonly controller = new AbortController();

  constructor(
    /** It never changes. */
    readonly document: TextDocument,
    private readonly file: EditedFile,
    readonly patches: Patches,
    private readonly workspace: LiveWorkspace,
    private readonly warn: Warn,
  ) {
    this.isComplete = !this.needsTypes;
    this.untyped = this.run(patches.untyped).then((run) => run ?? NOTHING);
    const dropped = once(this.controller.signal, "abort").then(() => NOTHING);
    this.complete = this.isComplete ? this.untyped : Promise.race([this.withTypes(), dropped]);
  }

  get needsTypes(): boolean {
    return needsTypes(this.patches);
  }

  get isDropped(): boolean {
    return this.controller.signal.aborted;
  }

  /** Nobody waits for Go any longer, and its work stops at the next question. */
  drop(): void {
    this.controller.abort();
  }

  private async withTypes(): Promise<Run> {
    const untyped = await this.untyped;
    if (this.patches.untyped.length > 0) await setTimeout(TYPING_PAUSE);
    const run = await this.run(this.patches.all);
    this.isComplete = true;
    return run ?? untyped;
  }

  /** Nothing if it has failed or was dropped. */
  private async run(patches: readonly Patch[]): Promise<Run | undefined> {
    if (patches.length === 0 || this.isDropped) return undefined;
    const { workspace, file, controller } = this;
    const listed = await workspace.list(patches, file, { signal: controller.signal });
    if (!this.isSound(listed)) return undefined;

    let applied: Promise<FileResult | undefined> | undefined;
    const edits = async (): Promise<readonly Edit[]> => {
      applied ??= workspace.apply(patches, file);
      const result = await applied;
      return this.isSound(result) ? result.edits : [];
    };
    return { matches: listed.matches, edits };
  }

  /** Half-typed Go is no news. Other errors are. */
  private isSound(result: FileResult | undefined): result is FileResult {
    if (!result) return false;
    const errors = result.diagnostics.filter(({ severity }) => severity === "error");
    for (const error of errors) {
      const isNews = error.code === "toolchain" || error.code === "internal";
      if (isNews && !this.isDropped) this.warn(renderDiagnostic(error).trimEnd());
    }
    return errors.length === 0;
  }
}
