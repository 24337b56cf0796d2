// Typed metavariables. Syntax is matched first; then Go's checker is asked once about all candidates of a folder.
import { Scopes } from "../../go/names/scope.js";
import { type Node, textOf } from "../../go/tree.js";
import { applyEdits } from "../../text/derived-text.js";
import { Lines } from "../../text/lines.js";
import type { TypeAnswer, TypeChecker, TypeQuestion } from "../api.js";
import type { Job } from "../apply-to-file.js";
import type { Metavariable } from "../compile/metavariables.js";
import type { CompiledPatch, Pattern } from "../compile/model.js";
import { quote } from "../explain/compare.js";
import { type Bindings, EMPTY_SLICE, type MatchEnvironment } from "../match/model.js";
import { search } from "../match/search.js";
import type { Patcher } from "../patcher.js";

export function isTyped({ metavariables }: CompiledPatch): boolean {
  return [...metavariables.values()].some(({ type }) => type);
}

export interface FileTypes {
  readonly haveTypes: MatchEnvironment["haveTypes"];
  /** Why a node is not of the type that a pattern wants, if it is not. */
  readonly typeProblem: (pattern: Pattern, node: Node) => string | undefined;
}

type Candidates = Map<string, readonly [Metavariable, Node]>;

/** The answers for one patch in one folder. */
export class TypeAnswers {
  private readonly answers = new Map<Job, Map<string, TypeAnswer>>();

  constructor(
    patch: CompiledPatch,
    jobs: readonly Job[],
    inherited: readonly Bindings[],
    checker: TypeChecker | undefined,
  ) {
    if (!isTyped(patch)) return;
    const candidates = jobs.map(
      (job): Candidates =>
        (job.mayMatch(patch) && job.guarded((patcher) => candidatesIn(patcher, patch, inherited))) || new Map(),
    );
    if (candidates.every(({ size }) => size === 0)) return;

    const questions: TypeQuestion[] = [];
    const sources = jobs.map((job, index) => {
      // Go must see the imports as earlier patches have left them, which moves all that follows.
      const edits = job.patcher?.headerEdits() ?? [];
      const before = job.patcher?.document.text ?? job.source.text;
      const { text } = applyEdits(before, edits);
      const lines = new Lines(text);
      const bytesTo = (offset: number): number => lines.positionOf(offset + text.length - before.length).offset;
      for (const [{ type: constraint }, node] of candidates[index]?.values() ?? []) {
        const { type = "", packages = {}, exact = false } = constraint ?? {};
        questions.push({
          source: index,
          start: bytesTo(node.start),
          end: bytesTo(node.end),
          type,
          packages: { ...packagesOf(patch), ...packages },
          exact,
        });
      }
      return { ...job.source, text };
    });
    const answers = (checker?.(sources, questions, patch) ?? []).values();
    for (const [index, job] of jobs.entries()) {
      const keys = [...(candidates[index]?.keys() ?? [])];
      const own = new Map(
        keys.map((key): [string, TypeAnswer] => [
          key,
          answers.next().value ?? { verdict: "unknown", detail: "no type checker was given" },
        ]),
      );
      this.answers.set(job, own);
      for (const [key, [, node]] of candidates[index] ?? []) {
        const answer = own.get(key);
        if (answer?.verdict !== "unknown") continue;
        job.unknownTypes.push({
          severity: "warning",
          message: whyUnknown(node, answer),
          file: job.source.path,
          place: job.placeOf(node),
        });
      }
    }
  }

  of(job: Job): FileTypes {
    const answerFor = (metavariable: Metavariable, node: Node): TypeAnswer | undefined =>
      this.answers.get(job)?.get(keyOf(metavariable, node));
    return {
      haveTypes: (typed) => typed.every(([metavariable, node]) => answerFor(metavariable, node)?.verdict === "yes"),
      typeProblem: (pattern, node) => {
        const answer = pattern.type === "variable" ? answerFor(pattern.metavariable, node) : undefined;
        if (pattern.type !== "variable" || !answer || answer.verdict === "yes") return undefined;
        if (answer.verdict === "unknown") return whyUnknown(node, answer);
        return `${quote(textOf(node))} is of type ${answer.detail}, and the patch wants ${pattern.metavariable.type?.spelling}`;
      },
    };
  }
}

function whyUnknown(node: Node, { detail }: TypeAnswer): string {
  return `the type of ${quote(textOf(node))} is unknown: ${detail}`;
}

function keyOf({ name }: Metavariable, { start, end }: Node): string {
  return `${name} ${start} ${end}`;
}

/** Searches twice: refusing every type tries all ways to match, and granting every type reaches what lies behind one. */
function candidatesIn(patcher: Patcher, patch: CompiledPatch, inherited: readonly Bindings[]): Candidates {
  const candidates: Candidates = new Map();
  const attempts = patcher.attempts(patch, inherited);
  for (const root of patcher.rootsFor(attempts, patcher.select(attempts))) {
    for (const verdict of [false, true]) {
      const haveTypes: MatchEnvironment["haveTypes"] = (typed) => {
        for (const pair of typed) candidates.set(keyOf(...pair), pair);
        return verdict;
      };
      search(attempts, { ...EMPTY_SLICE, elements: [root], to: 1 }, { scopes: new Scopes(root), haveTypes });
    }
  }
  return new Map([...candidates].sort(([, [, a]], [, [, b]]) => a.start - b.start));
}

/** A type may name the packages that its patch imports. */
function packagesOf({ rule }: CompiledPatch): Record<string, string> {
  const imports = rule.flatMap(({ fileHeader }) => [...fileHeader.addedImports, ...fileHeader.imports]);
  return Object.fromEntries(imports.flatMap(({ qualifiers, path }) => qualifiers.map((name) => [name, path])));
}
