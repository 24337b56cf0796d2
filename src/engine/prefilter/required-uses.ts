// With `var f expression means os.Remove`, the pattern `f(...)` fits every call. But Go has already told where the
// uses are, so only the declarations that hold one are parsed.
import type { TopLevelDeclaration } from "../../go/file/declarations.js";
import type { SourceFile } from "../../go/file/source-file.js";
import { binarySearch } from "../../text/binary-search.js";
import { isUseList } from "../bindings.js";
import type { CompiledPatch } from "../compile/model.js";
import { referencesOf } from "../compile/references.js";
import type { BoundAlternative } from "../match/model.js";

export function withRequiredUses(
  selected: readonly TopLevelDeclaration[],
  code: SourceFile,
  patch: CompiledPatch,
  alternatives: readonly BoundAlternative[],
): readonly TopLevelDeclaration[] {
  const reference = referencesOf(patch).find(({ isRequired }) => isRequired);
  if (!reference) return selected;

  const lists = alternatives.flatMap(({ given }) => given.get(reference.key) ?? []).filter(isUseList);
  const uses = lists.flatMap(({ uses }) => [...uses.values()].flat()).filter(({ answer }) => answer.verdict === "yes");
  const starts = uses.map(({ start }) => start).sort((a, b) => a - b);
  return selected.filter((declaration) => {
    // What a patch has written may be made of code from anywhere, in any order.
    if (declaration.state === "edited" || declaration.state === "placed") return true;
    const origin = code.originOf(declaration);
    const next = starts[binarySearch(starts, (start) => start >= origin.start)];
    return next !== undefined && next <= origin.end;
  });
}
