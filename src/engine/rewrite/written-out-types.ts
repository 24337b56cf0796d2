// A literal that is wrapped or moved can no longer leave out its type. That is then copied from where it is written:
//
//     -Job{...}
//     +check(Job{...})      []Job{{Secs: 1}}   =>   []Job{check(Job{Secs: 1})}
import { quote } from "../../diagnostics/quote.js";
import { impliedTypeOf } from "../../go/names/implied-types.js";
import type { Scopes } from "../../go/names/scopes.js";
import { fieldNameOf, type Node } from "../../go/tree.js";
import { required } from "../../text/required.js";
import type { Pattern } from "../compile/model.js";
import { isInside } from "../match/implied-literals.js";
import { namesIn } from "../match/same-variables.js";
import { SkippedMatch } from "./model.js";

/** The type to write before `literal`, which `minus` has matched. Throws a `SkippedMatch` if it can't stand there. */
export function typeToWriteOut(minus: Pattern, literal: Node, scopes: Scopes): Node {
  const implied = impliedTypeOf(literal, (name) => scopes.typeEntryOf(name));
  const { type, isPointer } = required(implied, "the implied type of a matched literal");
  if (isPointer && minus.node.parent?.kind !== "Unary") {
    throw new SkippedMatch('this literal stands for a pointer, and the patch has no "&" before its type');
  }

  const isInTree = isInside(scopes.root, type);
  for (const name of namesIn(type)) {
    if (fieldNameOf(name) === "name" || name.parent?.kind === "Names") continue;
    const meant = isInTree ? scopes.lookUp(name.text, name.start) : undefined;
    const isHidden = scopes.lookUp(name.text, literal.start) !== meant;
    const lacksImport = name.parent?.kind === "Selector" && !isInTree && !scopes.outer.declares(name.text);
    if (isHidden || lacksImport)
      throw new SkippedMatch(`the literal's type needs ${quote(name.text)}, which can't be named here`);
  }
  return type;
}
