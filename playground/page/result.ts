// The pane that shows an answer. From the top: notes, an inferred patch, a diff, and the matches.
import { counted } from "../../src/formats/messages.js";
import { Editor, readOnly } from "../editor/editor.js";
import { diffLanguage, patchLanguage } from "../editor/patch-language.js";
import { type Answer, type Applied, type Diff, type Inferred, NO_DIFF, type Problem } from "../protocol.js";
import { card, type GoTo, listed, matchRow, missCard, paragraph, problemCard } from "./cards.js";
import { button, element, fill, part } from "./dom.js";

interface Content {
  readonly status: string;
  readonly tone: "good" | "wary" | "bad" | "plain";
  readonly notes: readonly HTMLElement[];
  readonly patch?: string;
  readonly diff?: Diff;
  readonly matches?: readonly HTMLElement[];
}

export class ResultPane {
  private readonly patch = new Editor(part("inferred"), "Inferred patch", "", patchLanguage, readOnly);
  private readonly diff = new Editor(part("diff"), "Diff", "", diffLanguage, readOnly);

  constructor(private readonly goTo: GoTo) {}

  get inferredPatch(): string {
    return `${this.patch.text}\n`;
  }

  scrollToTop(): void {
    part("result").scrollTo(0, 0);
  }

  /** What is shown no longer belongs to the inputs. */
  showOutdated(): void {
    part("result").ariaBusy = "true";
  }

  showSlow(): void {
    this.showStatus("Still working… An edit starts over.", "plain");
    part("result").classList.add("slow");
  }

  showFailure(message: string): void {
    const note = card("error", message, paragraph("The next edit tries again."));
    this.show({ status: "The engine has stopped", tone: "bad", notes: [note] });
  }

  showAnswer(answer: Answer): void {
    part("result").dataset.mode = answer.mode;
    const problems = listed(answer.problems, (problem) => problemCard(problem, this.goTo));
    const errorCount = answer.problems.filter(isError).length;
    if (errorCount > 0) this.show({ status: counted(errorCount, "error"), tone: "bad", notes: problems });
    else this.show(answer.mode === "apply" ? this.applied(answer, problems) : this.inferred(answer, problems));
  }

  private applied(answer: Applied, warnings: readonly HTMLElement[]): Content {
    const { matches, misses, diff, needsTypes, isRecorded } = answer;
    const notes = needsTypes ? [typesNote(isRecorded), ...warnings] : warnings;
    if (isRecorded) return { status: "Recorded: needs the command", tone: "plain", notes, diff };
    if (matches.length === 0) {
      const reasons = [missesNote(misses.length), ...misses.map((miss) => missCard(miss, this.goTo))];
      const status = needsTypes ? "No match without types" : "No match";
      return { status, tone: "plain", notes: [...notes, ...reasons], diff };
    }
    const count = counted(matches.length, "match", "matches");
    const status = [needsTypes ? `${count} without types` : count];
    if (diff.text === "") status.push("no change");
    if (answer.problems.length > 0) status.push(counted(answer.problems.length, "warning"));
    const rows = listed(matches, (match) => matchRow(match, this.goTo));
    return { status: status.join(", "), tone: notes.length > 0 ? "wary" : "good", notes, diff, matches: rows };
  }

  private inferred({ patch, editCount, unexplained, diff }: Inferred, warnings: readonly HTMLElement[]): Content {
    if (editCount === 0) {
      const advice = "Change the code under “After” in a place or two. Imports, comments and layout don’t count.";
      return { status: "No edit", tone: "plain", notes: [...warnings, element("p", "lead", advice)] };
    }
    const unexplainedCards = listed(unexplained, (line) => {
      const link = button("link", () => this.goTo("after", line - 1, 0), `After, line ${line}`);
      return card("warning", "No patch was found for this edit", link);
    });
    return {
      status: `Explains ${editCount - unexplained.length} of ${counted(editCount, "edit")}`,
      tone: unexplained.length === 0 ? "good" : "wary",
      notes: [...warnings, ...unexplainedCards],
      patch,
      diff,
    };
  }

  private show({ status, tone, notes, patch = "", diff = NO_DIFF, matches = [] }: Content): void {
    this.showStatus(status, tone);
    fill(part("notes"), ...notes);
    fill(part("matches"), ...matches);
    this.patch.text = patch.replace(/\n$/, "");
    this.diff.text = diff.text;
    this.diff.mark(diff.changedWords.map((span) => ({ ...span, kind: "changed" })));
    part("inferred-section").hidden = patch === "";
    part("diff-section").hidden = diff.text === "";
    part("matches-section").hidden = matches.length === 0;
    part("result").classList.remove("slow");
    part("result").ariaBusy = "false";
  }

  private showStatus(text: string, tone: Content["tone"]): void {
    const status = part("status");
    status.className = tone;
    // A screen reader would say the same words again.
    if (status.textContent !== text) status.textContent = text;
  }
}

function isError({ severity }: Problem): boolean {
  return severity === "error";
}

function typesNote(isRecorded: boolean): HTMLElement {
  const below = isRecorded
    ? "The diff below was not made here: it is recorded from the command’s test of this example, and goes when you edit."
    : "Whatever depends on a type does not match here, so the command may give another result.";
  return card(
    "note",
    "Typed patches need the command",
    paragraph(`This patch asks Go’s type checker, which does not run in this page. ${below}`),
    paragraph("Save it as fix.patch, and run ", element("code", "", "gopatch -d -p fix.patch ./...")),
  );
}

function missesNote(count: number): HTMLElement {
  if (count === 0) return element("p", "lead", "Nothing in the Go code comes near the patch.");
  return element("p", "lead", count === 1 ? "The nearest miss:" : "The nearest misses:");
}
