// Code that was not edited is only not done yet, so three edits can stand for three hundred. But where the examples
// are whole files that someone has finished, they also hold edits by hand, whose rules would match far and wide.
// The patches so far show which it is: in finished files they leave nothing to do.
import type { EditedFile } from "../examples/edited-file.js";
import type { Replay } from "../replay.js";
import { isAnchor, isString } from "../terms/heads.js";
import { wordsOf } from "../terms/indexes.js";
import type { Rule } from "../terms/rule.js";
import { partsOf, subtermsOf } from "../terms/term.js";
import type { Evidence } from "./evidence.js";
import { swapsVariables } from "./trust.js";

/** The files count as finished once patches with so many examples, in so many files, leave nothing to do. */
const FINISHED = { examples: 8, files: 3 } as const;

const MANY_EDITS = 20;
/** In nodes, on both sides together. */
const SMALL = 28;

export class OneOffs {
  private finishedExamples = 0;
  private readonly finishedFiles = new Set<EditedFile>();
  /** The patches that have made an exception, by the words that they match. */
  private readonly excepting: ReadonlySet<string>[] = [];

  /** There are so many edits that some will follow no rule. */
  readonly areMany: boolean;

  constructor(private readonly files: readonly EditedFile[]) {
    this.areMany = files.flatMap((file) => file.openEdits()).length >= MANY_EDITS;
  }

  isTooSpecial(rule: Rule, { examples }: Evidence): boolean {
    // An odd edit that was made an exception is the only one left of its kind, but that does not make it the rule.
    const words = wordsOf(rule.minus);
    const wasException = this.excepting.some((others) => [...others].every((word) => words.has(word)));
    if (wasException && examples.length < 3) return true;
    return this.areMany && examples.length === 1 && !isSmall(rule);
  }

  leavesTooMuch(rule: Rule, { examples }: Evidence, replay: Replay): boolean {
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

/** As the patches of a migration are. A reworded message is no rule, and neither is a long rewrite. */
function isSmall({ minus, plus }: Rule): boolean {
  if (swapsVariables({ minus, plus })) return false;
  // The declaration of a type or variable stands in one place.
  if (partsOf(minus).some(({ kind }) => kind === "Declaration")) return false;
  return (
    minus.size + plus.size <= SMALL && !subtermsOf(minus).some((term) => isString(term) && term.text.includes(" "))
  );
}

/** What the text of any match has. */
function spellingsIn({ minus }: Rule): string[] {
  return subtermsOf(minus).flatMap(({ kind, text }) => (kind === "Name" || kind === "Literal" ? [text] : []));
}
