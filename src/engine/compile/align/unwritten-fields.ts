// Decides what becomes of a struct tag or of type parameters that the source has and the minus side does not write.
//
//     -Age int          Age int `json:"age"`
//     +Age uint8    =>  Age uint8 `json:"age"`
//
// The answer is stored in the `unwritten` of the minus pattern:
//
//     "keep"       the declaration stays, and has room for them
//     "drop"       the declaration is deleted, and they go with it
//     undefined    they would be lost or overwritten, so only a source without them matches
import type { Pattern, SyntaxPattern } from "../model.js";
import type { Links } from "./links.js";
import { declaredNames, isOptionalField, patternField } from "./pattern-syntax.js";

export function settleUnwrittenFields(links: Links): void {
  const { similarity } = links;
  const plusNames = new Set(links.plusPatterns.flatMap(declaredNames).map((name) => similarity.shape(name)));
  const isDeclaredAgain = (minus: Pattern): boolean =>
    declaredNames(minus).some((name) => plusNames.has(similarity.shape(name)));

  for (const minus of links.minusPatterns) {
    if (minus.type !== "syntax") continue;
    const slot = minus.children.findIndex((child, index) => !child && isOptionalField(minus, index));
    if (slot < 0) continue;

    const plus = links.successors.get(minus);
    if (plus?.type !== "syntax") minus.unwritten = isDeclaredAgain(minus) ? undefined : "drop";
    else if (!plus.children[slot] && hasRoomForOptionalField(minus, plus)) minus.unwritten = "keep";
  }
}

function hasRoomForOptionalField(minus: SyntaxPattern, plus: SyntaxPattern): boolean {
  if (minus.node.kind === "Function") {
    // A method can't have type parameters.
    const becomesMethod = patternField(plus, "receiver") && !patternField(minus, "receiver");
    return !becomesMethod;
  }
  if (minus.node.kind === "Field") {
    // A tag would spread to any further name, and a field that becomes a parameter can't have one.
    const gainsNames = declaredNames(plus).length > Math.max(1, declaredNames(minus).length);
    return !gainsNames && plus.node.parent?.kind === minus.node.parent?.kind;
  }
  return true;
}
