import type { TopLevelDeclaration } from "../../go/file/declarations.js";
import { Scopes } from "../../go/names/scopes.js";
import { required } from "../../text/required.js";
import type { WorkingFile } from "../file/working-file.js";
import { Comparison } from "./comparison.js";
import type { Problem } from "./model.js";
import { OriginalCode } from "./original-code.js";
import { problemsIn } from "./problems.js";
import { problemsBySpelling } from "./quick-look.js";
import { Surroundings } from "./surroundings.js";
import type { Trail } from "./trail.js";
import { unlessUnparsable } from "./unparsable.js";

export interface Review {
  readonly problems: readonly Problem[];
  /** None if the declaration's spelling was enough. */
  readonly comparison?: Comparison;
}

/** Finds the problems in the changed declarations of a file. Make one when all patches have run on the whole folder. */
export class Reviewer {
  readonly surroundings: Surroundings;
  readonly original: OriginalCode;
  /** By the index of the declaration, which no mend changes. */
  private readonly reviews = new Map<number, Review>();

  constructor(
    readonly file: WorkingFile,
    readonly trail: Trail,
    knowsPackage: boolean,
  ) {
    this.surroundings = new Surroundings(file, knowsPackage);
    this.original = new OriginalCode(file.code, this.surroundings);
  }

  /** The indices of the declarations that the patches have written. */
  changedDeclarations(): number[] {
    const { code } = this.file;
    if (!code.isChanged) return [];
    return code.declarations.flatMap(({ state }, index) => (state === "edited" || state === "placed" ? index : []));
  }

  /** Remembers the review. Its mends hold only until the file's text changes. */
  review(index: number): Review {
    const review = this.reviews.get(index) ?? this.bySpelling(index) ?? this.compare(index);
    this.reviews.set(index, review);
    return review;
  }

  /** For a declaration that has been mended, of which the trail knows nothing. */
  reviewAgain(index: number): Review {
    const review = this.compare(index);
    this.reviews.set(index, review);
    return review;
  }

  private bySpelling(index: number): Review | undefined {
    const { code } = this.file;
    const declaration = this.declarationAt(index);
    if (declaration.state === "placed") return undefined;
    const footprints = this.trail.around([code.originOf(declaration)]);
    const problems = problemsBySpelling(declaration, footprints, code, this.surroundings);
    return problems && { problems };
  }

  private compare(index: number): Review {
    const { code } = this.file;
    const review = unlessUnparsable(() => {
      const [root] = code.parse([this.declarationAt(index)]);
      const scopes = new Scopes(required(root, "the tree of a declaration"), this.surroundings.scope);
      const comparison = new Comparison(scopes, code, this.original);
      return { comparison, problems: problemsIn(comparison, this.surroundings) };
    });
    return review ?? { problems: [] };
  }

  private declarationAt(index: number): TopLevelDeclaration {
    return required(this.file.code.declarations[index], "a changed declaration");
  }
}
