// An open Go file: when it is analysed, and what is published of it. After a keystroke that is up to three times:
//
//     a draft                in a long file, of the function that was edited
//     the untyped matches    at once, or after a draft when the typing pauses
//     all matches            when Go has answered
import { isDeepStrictEqual } from "node:util";
import type { Diagnostic } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Match } from "../index.js";
import { type Analysis, NOTHING } from "./analysis.js";
import { diagnosticOfMatch, movedTo } from "./diagnostics.js";
import type { Shown } from "./draft.js";

/** In milliseconds. Changes that come in a burst are analysed once. */
const BURST = 4;
/** In milliseconds: how long after a draft the analysis starts. */
const DRAFT_LIFE = 200;

export interface GoDocumentHost {
  /** Both work on the text as it is when they are called. */
  readonly analyse: () => Promise<Analysis>;
  readonly draft: (shown: Shown) => Promise<Shown | undefined>;
  readonly publish: (version: number, diagnostics: Diagnostic[]) => void;
  readonly onError: (error: unknown) => void;
}

export class GoDocument {
  /** None while it is outdated. */
  private latest: Promise<Analysis> | undefined;
  /** For the next step. There is one at a time. */
  private timer: NodeJS.Timeout | undefined;
  /** The last matches that needed no types, if only the text has changed since. A draft starts from them. */
  private untyped: Shown | undefined;
  /** The last matches that needed types. They stay on show until Go has answered again, or they would flicker. */
  private typed: Shown | undefined;
  /** What is on show, if it is a draft of the present text. */
  private draft: Diagnostic[] | undefined;

  constructor(private readonly host: GoDocumentHost) {}

  /** The text has changed, and nothing else. */
  noteEdit(): void {
    this.stop();
    this.schedule(BURST, () => this.publishDraft());
  }

  /** Drops what is known, and soon starts again. */
  invalidate(delay = BURST): void {
    this.stop();
    this.untyped = undefined;
    this.schedule(delay, () => this.analysis());
  }

  /** Nothing that is under way gets published. */
  stop(): void {
    this.unschedule();
    this.latest?.then((analysis) => analysis.drop(), this.host.onError);
    this.latest = undefined;
    this.draft = undefined;
  }

  /** That of the present text. */
  analysis(): Promise<Analysis> {
    if (!this.latest) {
      this.unschedule();
      this.latest = this.host.analyse();
      this.publishAnalysis(this.latest).catch(this.host.onError);
    }
    return this.latest;
  }

  /** The diagnostics that are on show, and that Go has yet to confirm. */
  unconfirmed({ document, isComplete }: Analysis): Diagnostic[] {
    return isComplete ? [] : this.typedIn(document);
  }

  private typedIn(document: TextDocument): Diagnostic[] {
    return this.typed ? movedTo(document, this.typed.document, this.typed.diagnostics) : [];
  }

  private schedule(delay: number, step: () => Promise<unknown>): void {
    this.timer = setTimeout(() => step().catch(this.host.onError), delay);
  }

  private unschedule(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  private async publishDraft(): Promise<void> {
    const { timer } = this;
    const draft = this.untyped && (await this.host.draft(this.untyped));
    // An edit or an analysis has overtaken it.
    if (this.timer !== timer) return;
    if (!draft) {
      await this.analysis();
      return;
    }
    this.untyped = draft;
    this.draft = [...draft.diagnostics, ...this.typedIn(draft.document)];
    this.host.publish(draft.document.version, this.draft);
    this.schedule(DRAFT_LIFE, () => this.analysis());
  }

  private async publishAnalysis(pending: Promise<Analysis>): Promise<void> {
    const analysis = await pending;
    const { document, patches } = analysis;
    const diagnosticsOf = (matches: readonly Match[]): Diagnostic[] =>
      matches.map((match) => diagnosticOfMatch(document, match));

    const untyped = await analysis.untyped;
    if (this.latest !== pending) return;
    const first = diagnosticsOf(untyped.matches);
    const unconfirmed = analysis.needsTypes ? this.typedIn(document) : [];
    this.untyped = untyped === NOTHING ? undefined : { document, diagnostics: first };
    this.typed = { document, diagnostics: unconfirmed };
    // With only typed patches there is no news yet.
    if (patches.untyped.length > 0 || !analysis.needsTypes) this.publish(document, [...first, ...unconfirmed]);
    if (!analysis.needsTypes) return;

    const { matches } = await analysis.complete;
    if (this.latest !== pending) return;
    const typed = matches.filter(({ patch }) => !patches.untyped.includes(patch));
    this.typed = { document, diagnostics: diagnosticsOf(typed) };
    this.publish(document, diagnosticsOf(matches));
  }

  /** A draft that was right is not sent again. */
  private publish({ version }: TextDocument, diagnostics: Diagnostic[]): void {
    if (isDeepStrictEqual(diagnostics, this.draft)) return;
    this.draft = undefined;
    this.host.publish(version, diagnostics);
  }
}
