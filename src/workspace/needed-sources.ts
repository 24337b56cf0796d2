// Go reads from disk what it is not sent. That costs a fraction of writing a text as JSON and reading it back.
import type { Source } from "../engine/api.js";
import type { FolderQuestions } from "./model.js";

/** Leaves out the sources that Go would read alike from disk, unless they are asked about, named or listed as changed. */
export function withNeededSources(request: FolderQuestions, isAsOnDisk: (source: Source) => boolean): FolderQuestions {
  const { sources, questions, named = [], changed = [] } = request;
  const mentioned = new Set([...named, ...changed.map(({ path }) => path)]);
  const asked = new Set(questions.map(({ source }) => source));
  const isNeeded = (source: Source, index: number): boolean =>
    asked.has(index) || mentioned.has(source.path) || !isAsOnDisk(source);
  const kept = [...sources.entries()].filter(([index, source]) => isNeeded(source, index));
  const newIndices = new Map(kept.map(([index], newIndex) => [index, newIndex]));
  return {
    ...request,
    sources: kept.map(([, source]) => source),
    questions: questions.map((question) => ({ ...question, source: newIndices.get(question.source) ?? -1 })),
  };
}
