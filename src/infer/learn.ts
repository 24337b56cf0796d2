// Picks patches, one at a time: the candidate that explains most, narrowed if it must be, and proved by a replay.
// The old code then is what that patch leaves, so the next patch may be about an edit around or inside this one.
import type { EditedDeclaration, EditedFile } from "./examples/edited-file.js";
import { type Evidence, evidenceFor, examplesOf, type Place } from "./judge/evidence.js";
import { matchesIn } from "./judge/match.js";
import { type Mended, mended } from "./judge/mend.js";
import { withSharedEnding } from "./judge/narrow.js";
import { OneOffs } from "./judge/one-offs.js";
import { withinOwnPackage } from "./judge/own-package.js";
import { withinScope } from "./judge/scope.js";
import { sparingNewText, withOwnShields } from "./judge/shields.js";
import { neededExamples } from "./judge/trust.js";
import { type Candidate, candidatesFrom } from "./propose/candidates.js";
import { Replay } from "./replay.js";
import { liesIn } from "./terms/code.js";
import { hasWordsOf, wordsOf } from "./terms/indexes.js";
import { keyOf, type Rule } from "./terms/rule.js";
import type { AliasOf } from "./write/packages.js";
import { writePatch } from "./write/write-patch.js";

/** A candidate, as it was last weighed. */
interface Entry {
  readonly candidate: Candidate;
  readonly rule: Rule;
  readonly rank: number;
  /** The changes that it makes. */
  readonly score: number;
  /** It has had its chance to go first. */
  wasRival?: boolean;
}

/** Each round proposes anew, for the edits that earlier patches have made simpler. */
const MAX_ROUNDS = 4;
/** A rule with more context than its edit suggests at first must have so many examples, or all that there are. */
const ENOUGH_EXAMPLES = 3;
/** A rule with one example is not narrowed against more counter-examples than this. */
const MAX_AGAINST_ONE = 5;

/** A narrowing that costs less has kept a function, a constant or a string, and so names a kind of edit. */
const PLAIN_NARROWING = 1;

const NOT_IDEMPOTENT = "It would change the edited places again: apply it to the old code, or only to other files.";

export class Learner {
  readonly patches: string[] = [];
  private declarations: readonly EditedDeclaration[];
  private queue: Entry[] = [];
  /** How many examples each candidate had when the round began. */
  private readonly exampleCounts = new Map<Candidate, number>();
  /** The keys of the rules that have been taken, or have failed their proof. */
  private readonly tried = new Set<string>();
  private readonly oneOffs: OneOffs;

  constructor(
    private readonly files: readonly EditedFile[],
    editCount: number,
    private readonly aliasOf: AliasOf,
  ) {
    this.declarations = files.flatMap(({ progress }) => progress.declarations);
    this.oneOffs = new OneOffs(files, editCount);
  }

  async learn(): Promise<void> {
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const known = this.patches.length;
      this.queue = candidatesFrom(this.declarations).map((candidate) => this.firstEntryOf(candidate));
      this.queue.sort(worstFirst);
      for (let entry = this.queue.pop(); entry; entry = this.queue.pop()) await this.consider(entry);
      if (this.patches.length === known) return;
    }
  }

  private firstEntryOf(candidate: Candidate): Entry {
    const shielded = withOwnShields(candidate.rule);
    const examples = this.examplesOf(shielded);
    const ending = withSharedEnding(shielded, examples);
    const placed = withinOwnPackage(ending === shielded ? shielded : withOwnShields(ending), examples, this.files);
    const rule = withinScope(placed, this.declarations) ?? placed;
    this.exampleCounts.set(candidate, examples.length);
    return { candidate, rule, rank: candidate.rank, score: examples.length * candidate.changeCount };
  }

  private async consider(entry: Entry): Promise<void> {
    const { candidate, rule } = entry;
    if (entry.score === 0 || this.tried.has(keyOf(rule))) return;
    const count = this.examplesOf(rule).length;
    if (!this.hasEnough(candidate, count)) return;
    const score = count * candidate.changeCount;
    if (score < entry.score) return this.enqueue({ ...entry, score });

    const evidence = await this.afterRivals(entry);
    if (evidence.counterExamples.length === 0) return this.take(rule, evidence);
    const narrower = this.mend(entry, evidence);
    if (!narrower) return;
    const narrowerScore = narrower.evidence.examples.length * candidate.changeCount;
    this.enqueue({ candidate, rule: narrower.rule, rank: entry.rank + narrower.cost, score: narrowerScore });
  }

  /** Lets the more specific patches go first. Returns the evidence that is then left. */
  private async afterRivals(entry: Entry): Promise<Evidence> {
    for (const rival of this.rivalsOf(entry, this.weigh(entry.rule))) {
      if (rival.wasRival) continue;
      rival.wasRival = true;
      await this.takeIfSound(rival);
    }
    return this.weigh(entry.rule);
  }

  /** The candidates that must go before this one: those for places edited in another way, and those that would match its result. */
  private rivalsOf({ candidate, rule }: Entry, { counterExamples, unknown }: Evidence): Entry[] {
    const odd = [...counterExamples, ...unknown].filter(({ verdict }) => verdict !== "left alone");
    const files = new Set(odd.map(({ declaration }) => declaration.file));
    const declarations = [...new Set(odd.map(({ declaration }) => declaration))];
    return this.queue.toReversed().filter((other) => {
      if (other.candidate === candidate || other.score === 0 || other.wasRival) return false;
      if (this.wouldMatch(other, rule)) return true;
      if (![...other.candidate.declarations].some(({ file }) => files.has(file))) return false;
      return examplesOf(other.rule, declarations).some((example) =>
        odd.some((place) => place.declaration === example.declaration && overlap(example, place)),
      );
    });
  }

  /** If `a` becomes `b`, and `b` becomes `c`, the second must come first. */
  private wouldMatch(other: Entry, rule: Rule): boolean {
    if (other.candidate.first || wordsOf(other.rule.minus).size === 0 || !hasWordsOf(other.rule.minus, rule.plus))
      return false;
    return matchesIn(other.rule.minus, rule.plus) && !matchesIn(other.rule.minus, rule.minus);
  }

  /** A rival is narrowed only if it has several examples, and keeps them all. One odd edit is an exception, and no kind. */
  private async takeIfSound(entry: Entry): Promise<void> {
    const count = this.examplesOf(entry.rule).length;
    if (!this.hasEnough(entry.candidate, count) || (count === 1 && entry.candidate.first)) return;
    const evidence = count > 1 || !this.oneOffs.areMany ? await this.afterRivals(entry) : this.weigh(entry.rule);
    if (evidence.counterExamples.length === 0) return this.take(entry.rule, evidence);
    const narrower = count > 1 ? this.mend(entry, evidence) : undefined;
    if (narrower?.keepsAll && narrower.cost < PLAIN_NARROWING) await this.take(narrower.rule, narrower.evidence);
  }

  private mend({ candidate, rule }: Entry, evidence: Evidence): Mended | undefined {
    // Enough narrowing fits any one edit, but gives no rule.
    const isOutnumbered = evidence.counterExamples.length > MAX_AGAINST_ONE || this.oneOffs.areMany;
    if (evidence.examples.length === 1 && isOutnumbered) return undefined;
    const narrower = mended(rule, evidence, this.declarations);
    const count = narrower?.evidence.examples.length ?? 0;
    const least = Math.min(ENOUGH_EXAMPLES, this.exampleCounts.get(candidate) ?? 1);
    return count >= least && this.hasEnough(candidate, count) ? narrower : undefined;
  }

  private hasEnough({ rule, first, isFarFetched }: Candidate, count: number): boolean {
    const ofFirst = (first && this.exampleCounts.get(first)) ?? (isFarFetched ? 2 : 1);
    return count >= Math.max(neededExamples(rule), Math.min(ENOUGH_EXAMPLES, ofFirst));
  }

  private async take(rule: Rule, evidence: Evidence): Promise<void> {
    if (this.tried.has(keyOf(rule)) || evidence.examples.length === 0) return;
    this.tried.add(keyOf(rule));
    if (this.oneOffs.isTooSpecial(rule, evidence)) return;
    const narrower = this.oneOffs.narrowedByFinishedCode(rule, evidence, this.declarations) ?? rule;
    await this.prove(narrower, this.weigh(narrower));
  }

  /** Adds its patch, if that passes the proof. */
  private async prove(rule: Rule, evidence: Evidence): Promise<void> {
    const sparing = sparingNewText(rule, evidence, this.declarations);
    if (!sparing && this.oneOffs.areMany && evidence.examples.length === 1) return;
    const text = writePatch(sparing ?? rule, evidence.examples, this.aliasOf, sparing ? [] : [NOT_IDEMPOTENT]);
    const replay = await Replay.of(text);
    if (!replay || this.oneOffs.leavesTooMuch(rule, evidence, replay)) return;

    const mayMatch = ({ progress }: EditedFile): boolean =>
      progress.declarations.some(({ alignment }) => hasWordsOf(rule.minus, alignment.before));
    const progresses = replay.progressOf(this.files.filter(mayMatch), evidence);
    if (!progresses) return;
    for (const [file, progress] of progresses) file.progress = progress;
    this.declarations = this.files.flatMap(({ progress }) => progress.declarations);
    this.oneOffs.noteTaken(rule, evidence, replay);
    this.patches.push(text);
  }

  private weigh(rule: Rule): Evidence {
    return evidenceFor(rule, this.declarations);
  }

  private examplesOf(rule: Rule): Place[] {
    return examplesOf(rule, this.declarations);
  }

  private enqueue(entry: Entry): void {
    this.queue.splice(this.queue.findLastIndex((other) => worstFirst(other, entry) <= 0) + 1, 0, entry);
  }
}

function worstFirst(a: Entry, b: Entry): number {
  return a.score - b.score || b.rank - a.rank || b.rule.minus.size - a.rule.minus.size;
}

function overlap(first: Place, second: Place): boolean {
  const holds = (outer: Place, inner: Place): boolean => inner.roots.some((root) => liesIn(root, outer.roots));
  return holds(first, second) || holds(second, first);
}
