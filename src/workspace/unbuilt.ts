// Finds the files that Go does not build here. They have no types, so the typed fixes of `modernize` need not parse them.
import type { Source, TypeAnswer } from "../engine/api.js";
import { namesPlatform } from "../go/platforms.js";
import { hasBuildConstraint } from "../go/version.js";
import type { TypeSource } from "./model.js";

/** `sources` are those of one folder. */
export async function unbuiltAmong(sources: readonly Source[], types: TypeSource): Promise<Source[]> {
  const doubtful = sources.filter(({ text, path = "" }) => hasBuildConstraint(text) || namesPlatform(path));
  if (doubtful.length === 0) return [];
  const question = { kind: "built", start: 0, end: 0, type: "", packages: {}, exact: false };
  const questions = doubtful.map((_, source) => ({ ...question, source }));
  // Go goes by the files on disk.
  const withoutTexts = doubtful.map(({ path }) => ({ path, text: "" }));
  // If Go fails, the first question about a type will say so.
  const answers = await types({ sources: withoutTexts, questions }).catch((): TypeAnswer[] => []);
  return doubtful.filter((_, index) => answers[index]?.verdict === "no");
}
