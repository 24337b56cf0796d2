// Finds, in the files of one folder, the uses of the declarations that patches name after `means`.
//
//     @ decl @                       1. The files are noted as they are before `decl` runs.
//     -func name(...) {...}          2. It runs. Go labels what `name` has matched: say `Load` in package store.
//     +func short(...) {...}         3. When all folders are that far, Go labels each `Load` of the noted texts.
//
//     var f expression               4. The uses with a label of step 2 go to this patch, by their origins. So they
//       means decl.name                 are found although the declaration is gone, and wherever they have moved.
//
// For `means os.Remove`, Go is asked about each `Remove` just before the patch runs.
import { append } from "../../text/maps.js";
import { itemAt } from "../../text/required.js";
import type { Span } from "../../text/span.js";
import type { TypeAnswer } from "../api.js";
import { type Bindings, isListSlice, keyOfValues, type Use, useListOf } from "../bindings.js";
import type { CompiledPatch } from "../compile/model.js";
import { namesInheritedFrom, type PatchReference, referencesOf } from "../compile/references.js";
import type { Inquiry } from "../constraints/constraint.js";
import { publicPatchOf } from "../patches.js";
import type { AskingForTypes } from "../types/asking.js";
import { questionsAbout } from "../types/questions.js";
import type { FileSnapshot, MeaningfulFile } from "./model.js";
import type { RunDeclarations } from "./run-declarations.js";
import { searchForNames } from "./words.js";

const DECLARATION: Inquiry = { key: "", kind: "declaration", type: "", packages: {}, exact: false };

/** The values of the metavariables in each match of a patch, by its file. */
export type MatchesByFile = ReadonlyMap<MeaningfulFile, readonly Bindings[]>;

export class FolderMeanings {
  /** For a patch that others follow, and each file: the names that are spelt as one of those that it has matched. */
  private readonly namesakes = new Map<CompiledPatch, Map<MeaningfulFile, Use[]>>();
  private readonly labelsByFile = new Map<MeaningfulFile, string[]>();

  constructor(
    private readonly files: readonly MeaningfulFile[],
    private readonly run: RunDeclarations,
  ) {}

  snapshots(): FileSnapshot[] {
    return this.files.map((file) => file.snapshot());
  }

  /** Call it in every folder, after a patch whose `metavariables` others follow. `before` is what it ran on. */
  *follow(
    patch: CompiledPatch,
    metavariables: readonly string[],
    matches: MatchesByFile,
    before: readonly FileSnapshot[],
  ): AskingForTypes<void> {
    const matched = this.files.map((file) => namesMatchedBy(metavariables, matches.get(file) ?? []));
    for (const { name } of matched.flat()) this.run.addSpelling(patch, name);
    const declarations = yield* ask(patch, DECLARATION, before, matched);
    for (const [index, file] of this.files.entries()) {
      for (const [nth, use] of itemAt(declarations, index).entries()) {
        const { metavariable, values } = itemAt(itemAt(matched, index), nth);
        if (use.answer.verdict !== "yes") continue;
        const { path } = itemAt(before, index).source;
        const place = { patch: publicPatchOf(patch), path, start: use.start, end: use.end };
        this.run.add(patch, { metavariable, label: use.answer.detail, place, values });
        append(this.labelsByFile, file, use.answer.detail);
      }
    }

    // Folders go in step, so all have added their spellings by now. After this question they have added their labels.
    const search = searchForNames(this.run.spellingsOf(patch));
    const words = before.map(({ code, codeStart }) => search(code, codeStart));
    const uses = yield* ask(patch, DECLARATION, before, words);
    this.namesakes.set(patch, new Map(this.files.map((file, index) => [file, itemAt(uses, index)])));
  }

  /** The matches in this file stand. */
  confirm(file: MeaningfulFile): void {
    for (const label of this.labelsByFile.get(file) ?? []) this.run.confirm(label);
  }

  /** Returns, for each of `files`, the values to try a patch with: `inherited`, each with the uses that go with it. */
  *valuesFor(
    patch: CompiledPatch,
    files: readonly MeaningfulFile[],
    inherited: readonly Bindings[],
  ): AskingForTypes<Map<MeaningfulFile, readonly Bindings[]>> {
    const values = new Map(files.map((file) => [file, inherited]));
    const combine = (file: MeaningfulFile, more: readonly Bindings[]): void => {
      const known = values.get(file) ?? [];
      values.set(
        file,
        known.flatMap((first) => more.map((second) => new Map([...first, ...second]))),
      );
    };

    const references = referencesOf(patch);
    for (const reference of references.filter(({ owner }) => !owner)) {
      const usesByFile = yield* this.usesInPackage(patch, reference, files);
      for (const [file, uses] of usesByFile) {
        combine(file, reference.isRequired && uses.length === 0 ? [] : [new Map([[reference.key, useListOf(uses)]])]);
      }
    }
    for (const owner of new Set(references.flatMap(({ owner }) => owner ?? []))) {
      for (const file of files) combine(file, this.valuesFrom(owner, patch, file));
    }
    return values;
  }

  private *usesInPackage(
    patch: CompiledPatch,
    { name, inPackage }: PatchReference,
    files: readonly MeaningfulFile[],
  ): AskingForTypes<Map<MeaningfulFile, Use[]>> {
    const search = searchForNames(new Set([name]));
    const asked = new Set(files);
    const now = this.snapshots();
    const words = now.map(({ code, codeStart }, index) =>
      asked.has(itemAt(this.files, index)) ? search(code, codeStart) : [],
    );
    const uses = yield* ask(patch, { ...DECLARATION, kind: "means", ...inPackage }, now, words);
    const usesByFile = new Map<MeaningfulFile, Use[]>();
    for (const [index, file] of this.files.entries()) {
      if (!asked.has(file)) continue;
      usesByFile.set(file, itemAt(uses, index));
      warnOfUnknown(file, itemAt(uses, index));
    }
    return usesByFile;
  }

  /** One item for each set of values that `patch` inherits from `owner`, with the uses of what was matched with those. */
  private valuesFrom(owner: CompiledPatch, patch: CompiledPatch, file: MeaningfulFile): Bindings[] {
    const references = referencesOf(patch).filter((reference) => reference.owner === owner);
    const names = namesInheritedFrom(owner, [patch]);
    const namesakes = this.namesakes.get(owner)?.get(file) ?? [];
    warnOfUnknown(file, namesakes);

    const groups = new Map<string, { values: Bindings; usesByName: Map<string, Use[]> }>();
    const groupOf = (all: Bindings): Map<string, Use[]> | undefined => {
      const values = file.asSeenHere(new Map([...all].filter(([name]) => names.includes(name))));
      if (values.size < names.length) return undefined;
      const group = groups.get(keyOfValues(values)) ?? { values, usesByName: new Map() };
      groups.set(keyOfValues(values), group);
      return group.usesByName;
    };
    if (!references.some(({ isRequired }) => isRequired)) {
      const matches = names.length > 0 ? this.run.all(owner).map(({ values }) => values) : [new Map()];
      for (const values of matches) groupOf(values);
    }
    for (const use of namesakes) {
      const declarations = use.answer.verdict === "yes" ? this.run.withLabel(owner, use.answer.detail) : [];
      for (const { metavariable, place, values } of declarations) {
        const usesByName = groupOf(values);
        if (usesByName) append(usesByName, metavariable, { ...use, declaration: place });
      }
    }

    const unknown = namesakes.filter(({ answer }) => answer.verdict === "unknown");
    return [...groups.values()].map(({ values, usesByName }) => {
      const lists = references.map(
        ({ key, name }) => [key, useListOf([...(usesByName.get(name) ?? []), ...unknown])] as const,
      );
      return new Map([...values, ...lists]);
    });
  }
}

interface MatchedName extends Span {
  readonly name: string;
  readonly metavariable: string;
  readonly values: Bindings;
}

function namesMatchedBy(metavariables: readonly string[], matches: readonly Bindings[]): MatchedName[] {
  const names: MatchedName[] = [];
  for (const values of matches) {
    for (const metavariable of metavariables) {
      const node = values.get(metavariable);
      // The name of a package or an import is matched in a table, and is its own text.
      if (!node || isListSlice(node) || node.kind !== "Name" || node.source === node.text) continue;
      names.push({ start: node.start, end: node.end, name: node.text, metavariable, values });
    }
  }
  return names;
}

function warnOfUnknown(file: MeaningfulFile, uses: readonly Use[]): void {
  for (const use of uses) {
    if (use.answer.verdict === "unknown") file.warnOfUnknownMeaning(use);
  }
}

const NO_ANSWER: TypeAnswer = { verdict: "unknown", detail: "no type checker was given" };

/** Asks about the `words` of each file. It pauses even without any, to stay in step with the other folders. */
function* ask(
  patch: CompiledPatch,
  inquiry: Inquiry,
  files: readonly FileSnapshot[],
  words: readonly (readonly Span[])[],
): AskingForTypes<Use[][]> {
  const candidates = files.map(({ code }, index) =>
    itemAt(words, index).map(({ start, end }) => ({ inquiry, start, end, text: code.slice(start, end) })),
  );
  const questions = files.flatMap(({ source, code }, index) =>
    questionsAbout(patch, itemAt(candidates, index), index, {
      text: source.text,
      shift: source.text.length - code.length,
    }),
  );
  const answers = yield {
    patch: publicPatchOf(patch),
    sources: files.map(({ source }) => source),
    questions,
    changedSources: () => files.flatMap(({ changed }) => changed ?? []),
  };
  let taken = 0;
  return files.map(({ original, originOf }, index) =>
    itemAt(candidates, index).map((word) => {
      const { start, end } = originOf(word);
      const isOriginal = original.slice(start, end) === word.text;
      return { start, end, name: word.text, isOriginal, answer: answers[taken++] ?? NO_ANSWER };
    }),
  );
}
