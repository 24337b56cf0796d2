// A package has moved as a whole under another name if many of its members have, and no example keeps its import:
//
//   util.Now      clock.Now
//   util.Since    clock.Since      util.name becomes clock.name, also for members that no example has
import { STANDARD_PACKAGES } from "../../go/imports/standard.js";
import { append } from "../../text/maps.js";
import type { EditedDeclaration } from "../examples/edited-file.js";
import type { Code } from "../terms/code.js";
import { isQualified } from "../terms/heads.js";
import { positionsOf } from "../terms/indexes.js";
import { createRule, type Rule } from "../terms/rule.js";
import { createTerm, partOf, type Term } from "../terms/term.js";

/** So many members must keep their names, in so many files. */
const ENOUGH = { members: 4, files: 3 } as const;

/** A member of a package in the old code, and what it has become. */
interface Use {
  readonly before: Code;
  readonly after: Code;
  readonly declaration: EditedDeclaration;
}

export function wholePackageMoves(
  declarations: readonly EditedDeclaration[],
): { rule: Rule; declarations: Set<EditedDeclaration> }[] {
  const imported = new Set(declarations.flatMap(({ file }) => file.after.imports.map(({ path }) => path)));
  return [...usesByPath(declarations)].flatMap(([path, uses]) => {
    // What leaves a standard package goes to several others.
    if (imported.has(path) || STANDARD_PACKAGES.has(path)) return [];
    const destinations = new Set(uses.map(({ after }) => partOf(after, "operand")?.text));
    const alike = uses.filter(({ before, after }) => nameOf(before) === nameOf(after));
    const members = new Set(alike.map(({ before }) => nameOf(before)));
    const files = new Set(alike.map(({ declaration }) => declaration.file));
    const [use] = alike;
    if (!use || destinations.size > 1 || members.size < ENOUGH.members || files.size < ENOUGH.files) return [];
    const rule = createRule(anyMemberLike(use.before), anyMemberLike(use.after));
    return [{ rule, declarations: new Set(alike.map(({ declaration }) => declaration)) }];
  });
}

function usesByPath(declarations: readonly EditedDeclaration[]): Map<string, Use[]> {
  const uses = new Map<string, Use[]>();
  for (const declaration of declarations) {
    const { alignment } = declaration;
    for (const { siblings, slot } of positionsOf("Package", alignment.before)) {
      const qualifier = siblings[slot];
      const before = qualifier?.parent;
      const after = before && alignment.twinOf(before);
      if (before && after && isQualified(after)) append(uses, qualifier.text, { before, after, declaration });
    }
  }
  return uses;
}

function nameOf(member: Code): string | undefined {
  return partOf(member, "name")?.text;
}

function anyMemberLike(member: Code): Term {
  return createTerm("Selector", "", [partOf(member, "operand"), createTerm("NameHole", "0")]);
}
