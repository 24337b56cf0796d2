// An open Go file: when it is analysed, and what is published of it.
import type { Diagnostic } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Analysis, Run } from "./analysis.js";
import { diagnosticOfMatch, movedTo } from "./diagnostics.js";

/** In milliseconds. Changes that come in a burst are analysed once. */
const BURST = 4;

export interface GoDocumentHost {
  /** Analyses the text as it is when called. */
  readonly analyse: () => Promise<Analysis>;
  readonly publish: (version: number, diagnostics: Diagnostic[]) => void;
  readonly onError: (error: unknown) => void;
}

export class GoDocument {
  /** None while it is outdated. */
  private latest: Promise<Analysis> | undefined;
  private timer: NodeJS.Timeout | undefined;
  /** The last matches that needed types. They stay on show until Go has answered again, or they would flicker. */
  private typed: { readonly document: TextDocument; readonly diagnostics: readonly Diagnostic[] } | undefined;

  constructor(private readonly host: GoDocumentHost) {}

  /** Drops what is known, and soon starts again. */
  invalidate(delay = BURST): void {
    this.close();
    this.timer = setTimeout(() => this.analysis().catch(this.host.onError), delay);
  }

  close(): void {
    clearTimeout(this.timer);
    this.latest?.then((analysis) => analysis.drop(), this.host.onError);
    this.latest = undefined;
  }

  /** That of the present text. */
  analysis(): Promise<Analysis> {
    if (!this.latest) {
      this.latest = this.host.analyse();
      this.publish(this.latest).catch(this.host.onError);
    }
    return this.latest;
  }

  /** The diagnostics that are on show, and that Go has yet to confirm. */
  unconfirmed({ document, isComplete }: Analysis): Diagnostic[] {
    return this.typed && !isComplete ? movedTo(document, this.typed.document, this.typed.diagnostics) : [];
  }

  private async publish(pending: Promise<Analysis>): Promise<void> {
    const analysis = await pending;
    const { document, patches } = analysis;
    const diagnosticsOf = ({ matches }: Run): Diagnostic[] =>
      matches.map((match) => diagnosticOfMatch(document, match));

    if (!analysis.isComplete && patches.untyped.length > 0) {
      const untyped = await analysis.untyped;
      if (this.latest !== pending) return;
      const diagnostics = this.unconfirmed(analysis);
      this.typed = { document, diagnostics };
      this.host.publish(document.version, [...diagnosticsOf(untyped), ...diagnostics]);
    }
    const complete = await analysis.complete;
    if (this.latest !== pending) return;
    const diagnostics = diagnosticsOf(complete);
    const untyped = new Set(patches.untyped);
    const typed = complete.matches.filter(({ patch }) => !untyped.has(patch));
    this.typed = { document, diagnostics: diagnosticsOf({ ...complete, matches: typed }) };
    this.host.publish(document.version, diagnostics);
  }
}
