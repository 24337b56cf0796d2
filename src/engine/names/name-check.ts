// After the last patch, holds the names of a file against what they were.
//
//   footprints.ts, trail.ts    what each match wrote and dropped, noted while the patches run
//   quick-look.ts              settles most changed declarations by their spelling
//   comparison.ts              links the names of the others to those of the file as it was read
//   problems.ts                gathers what is now undeclared, unused or declared twice there, or means something else
//   top-level.ts               does the same for the names of the file and the package
//   mends.ts, doc-comments.ts  what `--tidy` does about it
//   warnings.ts                says what is left
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { finalText, type Style, type UnformattedListener } from "../file/final-text.js";
import type { WorkingFile } from "../file/working-file.js";
import { renamesIn, withRenamesInComments } from "./doc-comments.js";
import { Reviewer } from "./reviewer.js";
import { mendAll } from "./tidy.js";
import type { Trail } from "./trail.js";
import { warningsOf } from "./warnings.js";

/** How much of the code around a match is at hand. Standard input is a "file"; some statements are an "excerpt". */
export type KnownCode = "package" | "file" | "excerpt";

export interface NameOptions {
  readonly known: KnownCode;
  readonly tidy?: boolean | undefined;
}

/** Make one when all patches have run on the whole folder. */
export class NameCheck {
  /** In an excerpt, any name may be declared or used out of sight. */
  private readonly reviewer: Reviewer | undefined;

  constructor(
    private readonly file: WorkingFile,
    trail: Trail,
    private readonly options: NameOptions,
  ) {
    if (options.known !== "excerpt") this.reviewer = new Reviewer(file, trail, options.known === "package");
  }

  /** As `finalText`, after the mends if they are asked for. These change the file. */
  finalText(style: Style, onUnformatted?: UnformattedListener): string {
    const { reviewer, file } = this;
    if (!reviewer || !this.options.tidy) return finalText(file, style, onUnformatted);
    const comparisons = reviewer.changedDeclarations().flatMap((index) => reviewer.review(index).comparison ?? []);
    const renames = comparisons.flatMap(renamesIn);
    mendAll(reviewer);
    // Doc comments lie outside the declarations, which are all that a `SourceFile` edits.
    return withRenamesInComments(finalText(file, style, onUnformatted), renames);
  }

  warnings(): Diagnostic[] {
    return this.reviewer ? warningsOf(this.reviewer) : [];
  }
}
