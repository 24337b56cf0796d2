// Spares most changed declarations the two parses that a comparison takes. Replacing one call by another moves no
// scope, so it can only write a name that is not declared, or take the last use of a variable. Often the spelling of
// those few names shows that neither has happened, or that the first has for certain.
import type { SourceFile } from "../../go/file/source-file.js";
import { declaringSpellingsOf, mayDeclareVariable, spellingsOf } from "../../go/names/spellings.js";
import { type Span, touches } from "../../text/span.js";
import type { Footprint } from "./footprints.js";
import type { Problem } from "./model.js";
import type { Surroundings } from "./surroundings.js";

/** The problems of a declaration with these matches in it. Nothing, not even an empty list, if it takes the resolver. */
export function problemsBySpelling(
  declaration: Span,
  footprints: readonly Footprint[],
  code: SourceFile,
  surroundings: Surroundings,
): Problem[] | undefined {
  if (footprints.length === 0 || footprints.some(({ changesScopes }) => changesScopes)) return undefined;
  const { text } = code;
  for (const name of new Set(footprints.flatMap(({ dropped }) => dropped))) {
    for (const spelling of declaringSpellingsOf(name, text, declaration)) {
      if (mayDeclareVariable(text, spelling)) return undefined;
    }
  }

  const problems: Problem[] = [];
  for (const name of new Set(footprints.flatMap(({ written }) => written))) {
    if (name === "_" || !surroundings.lacks(name)) continue;
    const spellings = [...spellingsOf(name, text, declaration)];
    if (spellings.some(({ mayDeclare, mayFollowDot }) => mayDeclare || mayFollowDot)) return undefined;
    const writers = footprints.filter(({ written }) => written.includes(name));
    for (const spelling of spellings) {
      const origin = code.originOf(spelling);
      const isKept = code.original.textOf(origin) === name;
      if (isKept && writers.some((writer) => touches(writer, origin))) return undefined;
      if (isKept) continue;
      const mayBePackage = spelling.isQualifier;
      problems.push({ kind: "undeclared-name", name, place: undefined, clues: [origin], mayBePackage });
    }
  }
  return problems;
}
