import type { Findings, Source } from "./api.js";
import { Job, type JobOptions } from "./apply-to-file.js";
import type { Bindings } from "./bindings.js";
import { keyOfBinding } from "./bindings.js";
import type { CompiledPatch } from "./compile/model.js";
import { TypeAnswers } from "./types/type-answers.js";

/** The files of one folder on their way through the patches: each patch is applied to all before the next. */
export class Session {
  readonly jobs: readonly Job[];
  /** For each patch that has matched, the values of its metavariables in each match. */
  private readonly captured = new Map<CompiledPatch, readonly Bindings[]>();

  constructor(
    sources: readonly Source[],
    private readonly options: JobOptions,
  ) {
    this.jobs = sources.map((source) => new Job(source, options));
  }

  apply(patch: CompiledPatch): void {
    const jobs = this.jobs.filter((job) => job.mayMatch(patch));
    if (jobs.length === 0 || this.unmetDependency(patch)) return;
    const inherited = this.inheritedValues(patch);
    const types = this.typesFor(patch, inherited);
    const found = jobs
      .map((job) => job.apply(patch, inherited, types.of(job).typeAnswer))
      .filter((each) => each !== undefined);
    if (found.length > 0) this.captured.set(patch, found.flat());
  }

  finish(): Findings[] {
    return this.jobs.map((job) => job.finish());
  }

  unmetDependency({ dependencies }: CompiledPatch): CompiledPatch["dependencies"][number] | undefined {
    return dependencies.find(({ patch, negated }) => this.captured.has(patch) === negated);
  }

  typesFor(patch: CompiledPatch, inherited: readonly Bindings[]): TypeAnswers {
    return new TypeAnswers(patch, this.jobs, inherited, this.options.typeChecker);
  }

  /** Each combination of values to try. Metavariables that come from one patch have the values of one match. */
  inheritedValues({ metavariables }: CompiledPatch): Bindings[] {
    const inherited = [...metavariables.values()].filter((each) => each.inheritedFrom);
    let combinations: Bindings[] = [new Map()];
    for (const owner of new Set(inherited.map((each) => each.inheritedFrom as CompiledPatch))) {
      const names = inherited.filter((each) => each.inheritedFrom === owner).map((each) => each.name);
      const distinct = new Map<string, Bindings>();
      for (const bindings of this.captured.get(owner) ?? []) {
        const values = [...bindings].filter(([name]) => names.includes(name));
        const key = values
          .map(([name, value]) => `${name}=${keyOfBinding(value)}`)
          .sort()
          .join("\0");
        if (values.length === names.length && !distinct.has(key)) distinct.set(key, new Map(values));
      }
      combinations = combinations.flatMap((before) =>
        [...distinct.values()].map((values) => new Map([...before, ...values])),
      );
    }
    return combinations;
  }
}
