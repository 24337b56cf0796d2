// Typed metavariables. Syntax is matched first; then Go's checker is asked once about all candidates of a folder.
import { Scopes } from "../../go/names/scope.js";
import { type Node, textOf } from "../../go/tree.js";
import { applyEdits } from "../../text/derived-text.js";
import { Lines } from "../../text/lines.js";
import type { TypeAnswer, TypeChecker, TypeQuestion } from "../api.js";
import type { Job } from "../apply-to-file.js";
import type { Bindings } from "../bindings.js";
import { EMPTY_SLICE } from "../bindings.js";
import type { CompiledPatch } from "../compile/model.js";
import type { WantedType } from "../constraints/constraint.js";
import { needsTypes } from "../constraints/constraint.js";
import { whyUnknown } from "../constraints/type.js";
import type { MatchEnvironment } from "../match/model.js";
import { search } from "../match/search.js";
import type { Patcher } from "../patcher.js";

export function isTyped({ metavariables }: CompiledPatch): boolean {
  return [...metavariables.values()].some(({ constraints }) => needsTypes(constraints));
}

export interface FileTypes {
  readonly typeAnswer: MatchEnvironment["typeAnswer"];
}

type Candidates = Map<string, readonly [WantedType, Node]>;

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
      for (const [{ type, packages, exact }, node] of candidates[index]?.values() ?? []) {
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
          message: whyUnknown(textOf(node), answer),
          file: job.source.path,
          place: job.placeOf(node),
        });
      }
    }
  }

  of(job: Job): FileTypes {
    return { typeAnswer: (wanted, node) => this.answers.get(job)?.get(keyOf(wanted, node)) };
  }
}

function keyOf({ metavariable }: WantedType, { start, end }: Node): string {
  return `${metavariable} ${start} ${end}`;
}

/** Searches twice: refusing every type tries all ways to match, and granting every type reaches what lies behind one. */
function candidatesIn(patcher: Patcher, patch: CompiledPatch, inherited: readonly Bindings[]): Candidates {
  const candidates: Candidates = new Map();
  const attempts = patcher.attempts(patch, inherited);
  for (const root of patcher.rootsFor(attempts, patcher.select(attempts))) {
    for (const verdict of ["no", "yes"] as const) {
      const typeAnswer: MatchEnvironment["typeAnswer"] = (wanted, node) => {
        candidates.set(keyOf(wanted, node), [wanted, node]);
        return { verdict, detail: "" };
      };
      search(attempts, { ...EMPTY_SLICE, elements: [root], to: 1 }, { scopes: new Scopes(root), typeAnswer });
    }
  }
  return new Map([...candidates].sort(([, [, a]], [, [, b]]) => a.start - b.start));
}

/** A type may name the packages that its patch imports. */
function packagesOf({ rule }: CompiledPatch): Record<string, string> {
  const imports = rule.flatMap(({ fileHeader }) => [...fileHeader.addedImports, ...fileHeader.imports]);
  return Object.fromEntries(imports.flatMap(({ qualifiers, path }) => qualifiers.map((name) => [name, path])));
}
