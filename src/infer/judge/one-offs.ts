// Code that was not edited is only not done yet, so three edits can stand for three hundred. But where the examples
// are whole files that someone has finished, they also hold edits by hand, whose rules would match far and wide.
// The patches so far show which it is: in finished files they leave nothing to do.
import { type EditedFile, wordsOf } from "../examples/edited-file.js";
import type { Replay } from "../replay.js";
import { isAnchor } from "../terms/heads.js";
import type { Rule } from "../terms/rule.js";
import { subtermsOf } from "../terms/term.js";
import type { Evidence } from "./evidence.js";

/** The files count as finished once patches with so many examples, in so many files, leave nothing to do. */
const FINISHED = { examples: 8, files: 3 } as const;

export class OneOffs {
  private finishedExamples = 0;
  private readonly finishedFiles = new Set<EditedFile>();
  /** The patches that have made an exception, by the words that they match. */
  private readonly excepting: ReadonlySet<string>[] = [];

  constructor(private readonly files: readonly EditedFile[]) {}

  isOneOff(rule: Rule, { examples }: Evidence, replay: Replay): boolean {
    // An odd edit that was made an exception is the only one left of its kind, but that does not make it the rule.
    const words = wordsOf(rule.minus);
    const wasException = this.excepting.some((others) => [...others].every((word) => words.has(word)));
    if (wasException && examples.length < 3) return true;
    return this.areFinished() && replay.leavesMoreThan(examples.length - 1, this.files, spellingsIn(rule));
  }

  noteTaken(rule: Rule, { examples }: Evidence, replay: Replay): void {
    if (rule.hasExceptions && subtermsOf(rule.minus).some(isAnchor)) this.excepting.push(wordsOf(rule.minus));
    if (this.areFinished() || examples.length < 2 || replay.leavesMoreThan(0, this.files, spellingsIn(rule))) return;
    this.finishedExamples += examples.length;
    for (const { declaration } of examples) this.finishedFiles.add(declaration.file);
  }

  private areFinished(): boolean {
    return this.finishedExamples >= FINISHED.examples && this.finishedFiles.size >= FINISHED.files;
  }
}

/** What the text of any match has. */
function spellingsIn({ minus }: Rule): string[] {
  return subtermsOf(minus).flatMap(({ kind, text }) => (kind === "Name" || kind === "Literal" ? [text] : []));
}
