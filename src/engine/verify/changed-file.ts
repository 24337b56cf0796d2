// A file that the run has changed, and that can be made again with any of its matches left out.
import { SourceError } from "../../diagnostics/diagnostic.js";
import type { Outline } from "../../go/outline.js";
import { binarySearch } from "../../text/binary-search.js";
import { spanOfRange } from "../../text/lines.js";
import { append, memoized } from "../../text/maps.js";
import { itemAt } from "../../text/required.js";
import { type Span, touches } from "../../text/span.js";
import type { Findings, Match } from "../api.js";
import type { GivenFile } from "../file/given-file.js";
import { publicPatchOf } from "../patches.js";
import { type FileHistory, type MatchIdentity, Replay } from "../replay.js";
import { type Area, areaOf, changeOf } from "./changes.js";
import type { Change } from "./model.js";
import { Version } from "./version.js";

/** A search goes back and forth between a few versions of a file. */
const VERSIONS_KEPT = 6;

export class ChangedFile {
  readonly given: GivenFile;
  readonly changes: readonly Change[];
  private readonly declarations: readonly Outline[];
  private readonly whole: Version;
  private readonly versions = new Map<string, Version | SourceError>();

  constructor(
    readonly path: string,
    readonly findings: Findings,
    readonly history: FileHistory,
  ) {
    const { given } = history.input;
    this.given = given;
    this.declarations = history.code.original.declarations.map((each) => ({
      ...each,
      ...given.originOf(each, undefined),
    }));
    const matches = findings.matches.filter(({ patch }) => !patch.isSearch);
    const file = { path, text: given.source.text };
    this.changes = matches.map((match) => changeOf(match, file, this.areaAt(match.range.start.index)));
    this.whole = new Version(findings.text, new Set(matches), () => findings.diagnostics, given, history.code);
  }

  /** The declaration at an offset of the file as it was given, or else the one above; none in the header. */
  areaAt(offset: number): Area | undefined {
    const index = binarySearch(this.declarations, ({ start }) => start > offset) - 1;
    return index < 0 ? undefined : this.areaWithBody(index);
  }

  private readonly areaWithBody = memoized((index: number) => {
    return areaOf(this.given.source.text, itemAt(this.declarations, index));
  });

  /** An error if those changes do not make Go without the others. */
  with(changes: ReadonlySet<Change>): Version | SourceError {
    const key = this.changes.map((change) => (changes.has(change) ? "1" : "0")).join("");
    if (!key.includes("0")) return this.whole;
    const matches = (): Match[] => this.changes.filter((each) => changes.has(each)).map(({ match }) => match);
    const version = this.versions.get(key) ?? this.replay(matches());
    this.versions.delete(key);
    this.versions.set(key, version);
    const [oldest] = this.versions.keys();
    if (this.versions.size > VERSIONS_KEPT && oldest !== undefined) this.versions.delete(oldest);
    return version;
  }

  private replay(wanted: readonly Match[]): Version | SourceError {
    const { input, steps } = this.history;
    const applied = new Set<Match>();
    const isWanted = new Set(wanted);
    try {
      const replay = new Replay(input);
      for (const step of steps) {
        const patch = publicPatchOf(step.patch);
        const spans = wanted.filter((match) => match.patch === patch).map(({ range }) => spanOfRange(range));
        if (spans.length === 0) continue;
        const recognize = recognizerOf(this.findings.matches.filter((match) => match.patch === patch));
        const searches = (declaration: Span): boolean => spans.some((span) => touches(span, declaration));
        replay.apply(step, searches, (found) => {
          const match = recognize(found);
          if (match && isWanted.has(match)) applied.add(match);
          return match !== undefined && isWanted.has(match);
        });
      }
      const text = applied.size > 0 ? replay.text() : this.given.source.text;
      return new Version(text, applied, () => replay.warnings(), this.given, replay.code);
    } catch (error) {
      if (error instanceof SourceError) return error;
      throw error;
    }
  }
}

/** Tells which match of the run one of a replay is. One that the run did not have is none of them. */
function recognizerOf(matches: readonly Match[]): (found: MatchIdentity) => Match | undefined {
  const bySpan = new Map<string, Match[]>();
  for (const match of matches) append(bySpan, `${match.range.start.index} ${match.range.end.index}`, match);
  return ({ start, end, replacement }) => {
    const candidates = bySpan.get(`${start} ${end}`) ?? [];
    // The replacement differs if a fresh name does, or if a match inside was left out.
    const same = candidates.findIndex((match) => match.replacement?.replaceAll("\r", "") === replacement);
    return candidates.splice(Math.max(0, same), 1)[0];
  };
}
