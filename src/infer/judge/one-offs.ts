// Code that was not edited is only not done yet, so three edits can stand for three hundred. But where the examples
// are whole files that someone has finished, they also hold edits by hand, whose rules would match far and wide.
// The patches so far show which it is: in finished files they leave nothing to do.
import type { EditedDeclaration, EditedFile } from "../examples/edited-file.js";
import type { Replay } from "../replay.js";
import { isAnchor, isString } from "../terms/heads.js";
import { wordsOf } from "../terms/indexes.js";
import type { Rule } from "../terms/rule.js";
import { partsOf, subtermsOf } from "../terms/term.js";
import { type Evidence, evidenceFor } from "./evidence.js";
import { mended } from "./mend.js";
import { onlyTunes, swapsVariables } from "./trust.js";

/** The files count as finished once patches with so many examples, in so many files, leave nothing to do. */
const FINISHED = { examples: 3, files: 3 } as const;
/** With so many examples of its own, a rule that can be narrowed to leave nothing to do shows the same. */
const MANY_EXAMPLES = 8;
/** How many declarations without an edit a rule is held against. */
const MAX_UNTOUCHED = 100;
/** The share of its examples that a rule must keep when they narrow it. */
const KEPT_SHARE = 0.5;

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

  constructor(
    private readonly files: readonly EditedFile[],
    editCount: number,
  ) {
    this.areMany = editCount >= MANY_EDITS;
  }

  isTooSpecial(rule: Rule, { examples }: Evidence): boolean {
    // An odd edit that was made an exception is the only one left of its kind, but that does not make it the rule.
    const words = wordsOf(rule.minus);
    const wasException = this.excepting.some((others) => [...others].every((word) => words.has(word)));
    if (wasException && examples.length < 3) return true;
    if (examples.length === 1 && onlyTunes(rule) && (this.areMany || this.areFinished())) return true;
    return this.areMany && examples.length === 1 && !isSmall(rule);
  }

  /** In finished files, code without an edit was left alone on purpose. None if that tells nothing about the rule. */
  narrowedByFinishedCode(rule: Rule, { examples }: Evidence, edited: readonly EditedDeclaration[]): Rule | undefined {
    const files = new Set(examples.map(({ declaration }) => declaration.file));
    const isFinished = this.areFinished() || (examples.length >= MANY_EXAMPLES && files.size >= FINISHED.files);
    const words = spellingsIn(rule);
    if (!isFinished || examples.length < FINISHED.examples || words.length === 0) return undefined;

    const packages = subtermsOf(rule.minus).flatMap(({ kind, text }) => (kind === "Package" ? [text] : []));
    const declarations = [...edited];
    for (const file of this.files) {
      if (declarations.length < edited.length + MAX_UNTOUCHED)
        declarations.push(...file.untouchedWith(words, packages));
    }
    const evidence = evidenceFor(rule, declarations);
    const narrower = evidence.counterExamples.length > 0 ? mended(rule, evidence, declarations) : undefined;
    // A few places that fit no pattern were overlooked.
    if (!narrower || narrower.rule.hasExceptions) return undefined;
    const keepsEnough = narrower.evidence.examples.length >= KEPT_SHARE * examples.length && this.areFinished();
    return narrower.keepsAll || keepsEnough ? narrower.rule : undefined;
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
