// A typed patch is matched twice: by syntax alone, to collect questions for Go's checker, and then with the answers.
// For `var b expression of *bytes.Buffer` and `-b.Truncate(0)`, the code `buf.Truncate(0); f.Truncate(1)` gives one
// question: is `buf` assignable to `*bytes.Buffer`?

import type { TopLevelDeclaration } from "../../go/file/declarations.js";
import type { Node } from "../../go/tree.js";
import { Lines } from "../../text/lines.js";
import { required } from "../../text/required.js";
import type { TypeAnswer, TypeQuestion, TypeRelation } from "../api.js";
import { type CompiledPatch, guardsOf } from "../compile/model.js";
import { ASSUMED } from "../constraints/assumed.js";
import type { Inquiry } from "../constraints/constraint.js";
import type { Search, Selection, Tree } from "../search/search.js";
import { type Candidate, candidateOf, keyOfCandidate, type TypeAnswers } from "./type-answers.js";

/** What the search by syntax alone has found in a file. */
export interface Survey {
  /** The code whose type decides whether the patch matches, in the order of the file. */
  readonly candidates: readonly Candidate[];
  /** What may hold a match, given the answers. Only that is searched a second time. */
  readonly worthSearching: (types: TypeAnswers) => Selection;
}

export const NOTHING_FOUND: Survey = { candidates: [], worthSearching: () => ({ declarations: [] }) };

/** Declarations that hold a match, or that may if one of the candidates in `needsOneOf` has its type. */
interface Prospect {
  readonly declarations: readonly TopLevelDeclaration[];
  readonly needsOneOf: readonly Candidate[] | undefined;
  readonly tree: Tree | undefined;
}

/** `mayKeep` tells whether a tree may wait for the answers. The others are parsed again. */
export function survey(search: Search, mayKeep: (tree: Tree) => boolean): Survey {
  const selected = search.select();
  const all: Candidate[][] = [];
  const prospects: Prospect[] = [];
  for (const tree of search.parse(selected)) {
    const asked = new Map<string, Candidate>();
    const note = (inquiry: Inquiry, node: Node): void => {
      const candidate = candidateOf(inquiry, node);
      asked.set(keyOfCandidate(candidate), candidate);
    };
    const matchesIfAllAre = (verdictFor: (inquiry: Inquiry) => TypeAnswer["verdict"]): boolean => {
      const { matches, rejected } = search.match(tree, (inquiry, node) => {
        note(inquiry, node);
        return ASSUMED[verdictFor(inquiry)];
      });
      return matches.length + rejected.length > 0;
    };
    // Refusing every type tries all ways to match, and granting every type reaches what lies behind a match.
    const matchesWithoutTypes = matchesIfAllAre(() => "unknown");
    const matchesWithTypes = asked.size > 0 && matchesIfAllAre(wantedVerdict);
    // A `<+... ...+>` may need a yes and a `when` a no, so that neither search gets past both.
    if (asked.size > 0 && hasGuards(search.patch)) search.explore(tree, note);
    const candidates = [...asked.values()];
    all.push(candidates);

    if (!matchesWithoutTypes && !matchesWithTypes && !(asked.size > 0 && mayRefuseByType(search.patch))) continue;
    prospects.push({
      declarations: declarationsOf(tree, selected, search),
      needsOneOf: matchesWithoutTypes ? undefined : candidates,
      tree: mayKeep(tree) ? tree : undefined,
    });
  }
  return {
    candidates: all.flat().sort((a, b) => a.start - b.start),
    worthSearching: (types) => selectionOf(prospects.filter((each) => isLeft(each, types))),
  };
}

function selectionOf(prospects: readonly Prospect[]): Selection {
  const trees = prospects.flatMap(({ tree }) => tree ?? []);
  const declarations = prospects.flatMap((each) => each.declarations);
  return { declarations, trees: trees.length === prospects.length ? trees : undefined };
}

function declarationsOf(
  { root }: Tree,
  selected: readonly TopLevelDeclaration[],
  { file }: Search,
): readonly TopLevelDeclaration[] {
  if (root.kind === "File") return selected;
  return [required(file.code.declarationFrom(root.start), "the declaration of a tree")];
}

/** In a `when` or a shield, a granted type can prevent a match. So some answers may match where "yes" to all does not. */
function mayRefuseByType(patch: CompiledPatch): boolean {
  return hasGuards(patch) || patch.rule.some(({ isShield }) => isShield);
}

function hasGuards({ rule }: CompiledPatch): boolean {
  return rule.some(({ variants }) => variants.some(({ patterns }) => guardsOf(patterns).length > 0));
}

function isLeft({ needsOneOf }: Prospect, types: TypeAnswers): boolean {
  return needsOneOf?.some((candidate) => types.get(candidate)?.verdict === wantedVerdict(candidate.inquiry)) ?? true;
}

function wantedVerdict({ isNegated }: Inquiry): TypeAnswer["verdict"] {
  return isNegated ? "no" : "yes";
}

/** The questions about the candidates of the source with this index. */
export function questionsAbout(
  patch: CompiledPatch,
  candidates: readonly Candidate[],
  source: number,
  { text, shift }: CheckedText,
): TypeQuestion[] {
  if (candidates.length === 0) return [];
  const lines = new Lines(text);
  const imported = packagesImportedBy(patch);
  const inBytes = (offset: number): number => lines.positionOf(offset + shift).offset;
  return candidates.map(
    ({ inquiry: { key, isNegated, about, relation, type, packages, ...question }, start, end }) => ({
      source,
      start: inBytes(start),
      end: inBytes(end),
      type,
      packages: { ...imported, ...packages },
      ...question,
      ...(relation && { relation: relationForChecker(relation, imported, inBytes) }),
    }),
  );
}

function relationForChecker(
  { variables, tests, wanted }: TypeRelation,
  imported: TypeQuestion["packages"],
  inBytes: (offset: number) => number,
): TypeRelation {
  return {
    variables,
    tests: tests.map((test) => {
      const isAboutCode = test.of === "value" || test.of === "type";
      const offsets = isAboutCode && { start: inBytes(test.start), end: inBytes(test.end) };
      return { ...test, ...offsets, packages: { ...imported, ...test.packages } };
    }),
    wanted: wanted.map((each) => ({
      ...each,
      places: each.places.map(inBytes),
      packages: { ...imported, ...each.packages },
    })),
  };
}

/** What the checker sees. It differs from the text of the candidates only in its imports, above them all. */
export interface CheckedText {
  readonly text: string;
  /** By how much those make it longer. */
  readonly shift: number;
}

/** A type may name the packages that its patch imports. */
function packagesImportedBy({ rule }: CompiledPatch): Record<string, string> {
  const imports = rule.flatMap(({ fileHeader }) => [...fileHeader.addedImports, ...fileHeader.imports]);
  return Object.fromEntries(imports.flatMap(({ qualifiers, path }) => qualifiers.map((name) => [name, path])));
}
