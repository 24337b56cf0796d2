// Checks `visible(T)` and `visible(T, fallback)`.
import { SourceError } from "../../diagnostics/diagnostic.js";
import { checkNesting } from "../../go/nesting.js";
import { parseFragment } from "../../go/parser/parse.js";
import { isExpression, walk } from "../../go/tree.js";
import type { Word } from "../../patch-parser/syntax.js";
import { readType } from "../constraints/written-type.js";
import { isValueKind } from "./kinds.js";
import type { Fallback, Metavariable, Metavariables, Visible } from "./model.js";

const HINT = "as in: var ctx expression = visible(context.Context, context.TODO())";

export function compileVisible(
  call: { readonly callee: Word; readonly arguments: readonly Word[] },
  target: Metavariable,
  declared: Metavariables,
  patchText: string,
): Visible {
  const [type, fallback, extra] = call.arguments;
  if (!type || extra || (target.kind !== "expression" && target.kind !== "identifier")) {
    throw new SourceError("visible makes an expression from a type, and maybe a fallback", call.callee, HINT);
  }
  if (fallback) checkNesting(patchText, fallback);
  return {
    function: "visible",
    type: readType(patchText, type),
    fallback: fallback && readFallback(fallback, target, declared),
  };
}

function readFallback(code: Word, target: Metavariable, declared: Metavariables): Fallback {
  const node = parseFragment(code.text);
  if (!node || !isExpression(node)) throw new SourceError("expected a Go expression", code, HINT);
  if (target.kind === "identifier" && node.kind !== "Name") {
    throw new SourceError(
      "the fallback of an identifier must be a name",
      code,
      `declare "${target.name}" as expression`,
    );
  }
  const holes: Metavariable[] = [];
  walk(node, (name) => {
    const metavariable = name.kind === "Name" ? declared.get(name.text) : undefined;
    if (!metavariable) return;
    const span = { start: code.start + name.start, end: code.start + name.end };
    if (!isValueKind(metavariable.kind)) {
      throw new SourceError(`a ${metavariable.kind} can't stand in a fallback`, span, "use an expression");
    }
    if (withFallbackInputs(metavariable).includes(target)) {
      throw new SourceError(`"${target.name}" is computed from itself`, span, "use a metavariable of the - side");
    }
    holes.push(metavariable);
  });
  return { node, holes };
}

export function visibleOf({ computation }: Metavariable): Visible | undefined {
  return computation?.function === "visible" ? computation : undefined;
}

/** A metavariable, those in its fallback, and so on. */
export function withFallbackInputs(metavariable: Metavariable): Metavariable[] {
  const holes = visibleOf(metavariable)?.fallback?.holes ?? [];
  return [metavariable, ...holes.flatMap(withFallbackInputs)];
}
