// Reads the name after `means`:
//
//     means os.Remove                        a declaration of a package
//     means "example.com/db".Conn.Close      a method of one
//     means decl.name                        what `name` has matched in the earlier patch `decl`
import { SourceError } from "../../diagnostics/diagnostic.js";
import { suggest } from "../../diagnostics/suggest.js";
import { isName, unquote } from "../../go/tokens.js";
import type { ConstraintSyntax, Word } from "../../patch-parser/syntax.js";
import { itemAt } from "../../text/required.js";
import type { EarlierPatches } from "./earlier-patches.js";
import type { CompiledPatch, OwnedReference } from "./model.js";

const QUOTED = "quoted";

/** The one after the `means` of a constraint, if it has that. */
export function referencesIn(syntax: ConstraintSyntax, earlier: EarlierPatches): OwnedReference[] {
  if (syntax.type === "not") return referencesIn(syntax.constraint, earlier);
  return syntax.type === "means" ? [referenceTo(syntax.name, earlier)] : [];
}

export function referenceTo(parts: readonly Word[], earlier: EarlierPatches): OwnedReference {
  const first = itemAt(parts, 0);
  const last = itemAt(parts, parts.length - 1);
  const spelling = parts.map(({ text }) => text).join(".");
  const reference = { key: `means ${spelling}`, spelling, name: last.text };

  const owner = parts.length === 2 && earlier.has(first) ? earlier.named(first) : undefined;
  if (owner === "broken") return { ...reference, owner: undefined };
  if (owner) {
    checkIsMatchedName(last, owner);
    return { ...reference, owner };
  }

  const isQuoted = parts.length > 1 && /^["`]/.test(first.text);
  const names = isQuoted ? parts.slice(1) : parts;
  const wrong = names.find(({ text }) => !isName(text));
  if (wrong) {
    const hint = 'name a declaration as in os.Remove or "example.com/db".Conn.Close, or a match of a patch above';
    throw new SourceError(
      `${JSON.stringify(wrong.text)} is neither a name of Go's nor one of a patch above`,
      wrong,
      hint,
    );
  }
  const type = [...(isQuoted ? [QUOTED] : []), ...names.map(({ text }) => text)].join(".");
  const packages: Record<string, string> = isQuoted ? { [QUOTED]: unquote(first.text) } : {};
  return { ...reference, owner: undefined, inPackage: { type, packages } };
}

function checkIsMatchedName(name: Word, owner: CompiledPatch): void {
  const metavariable = owner.metavariables.get(name.text);
  if (!metavariable) {
    const hint = suggest(name.text, [...owner.metavariables.keys()], "metavariables of it");
    throw new SourceError(`the patch "${owner.name}" has no metavariable "${name.text}"`, name, hint);
  }
  if (metavariable.computation || metavariable.kind === "list" || metavariable.kind === "statement") {
    const hint = `name the identifier that "${owner.name}" matches; uses are resolved as they were before it ran`;
    throw new SourceError(`"${name.text}" matches no name in "${owner.name}"`, name, hint);
  }
}
