// A match that followed a declaration with `means decl.name` goes when that is taken back, even if it compiles alone:
//
//     type Key string
//     type CacheKey int      not renamed to Key, which would be declared twice
//     var k CacheKey         `var k Key` compiles, and means another type
import { contains, touches } from "../../text/span.js";
import { isUseList, type Use } from "../bindings.js";
import { publicPatchOf } from "../patches.js";
import type { ChangedFile } from "./changed-file.js";
import type { Change } from "./model.js";
import type { Verdict } from "./verdict.js";

/** Returns whether it took any back. */
export function takeBackFollowers(files: readonly ChangedFile[], verdict: Verdict): boolean {
  const sizeBefore = verdict.takenBack.size;
  if (sizeBefore === 0) return false;
  const byPath = new Map(files.map((file) => [file.given.source.path, file]));
  const changeOfDeclaration = ({ declaration }: Use): Change | undefined => {
    const file = declaration && byPath.get(declaration.path);
    const name = declaration && file?.given.originOf(declaration, undefined);
    return file?.changes.find(({ match, span }) => match.patch === declaration?.patch && name && touches(span, name));
  };

  for (const file of files) {
    for (const { patch, inherited } of file.history.steps) {
      const lists = inherited.flatMap((values) => [...values.values()].filter(isUseList));
      const uses = lists.flatMap((list) => [...list.uses.values()].flat()).filter(({ declaration }) => declaration);
      if (uses.length === 0) continue;
      for (const change of file.changes) {
        if (change.match.patch !== publicPatchOf(patch) || !verdict.kept.has(change)) continue;
        // It is not known which of several uses in its code the match is about.
        const held = uses.filter((use) => contains(change.span, file.given.originOf(use, undefined)));
        const errors = held.map(changeOfDeclaration).map((followed) => followed && verdict.takenBack.get(followed));
        if (errors[0] && errors.every(Boolean)) verdict.takeBack(change, errors[0]);
      }
    }
  }
  return verdict.takenBack.size > sizeBefore;
}
