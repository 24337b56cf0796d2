// A typed patch is matched twice: by syntax alone, to collect questions for Go's checker, and then with the answers.
// For `var b expression of *bytes.Buffer` and `-b.Truncate(0)`, the code `buf.Truncate(0); f.Truncate(1)` gives one
// question: is `buf` assignable to `*bytes.Buffer`?

import type { TopLevelDeclaration } from "../../go/file/declarations.js";
import type { Node } from "../../go/tree.js";
import { bytesOfOffsets } from "../../text/lines.js";
import { weaklyMemoized } from "../../text/maps.js";
import { required } from "../../text/required.js";
import type { TypeAnswer, TypeQuestion, TypeRelation } from "../api.js";
import { type Alternative, type CompiledPatch, guardsOf } from "../compile/model.js";
import { ASSUMED } from "../constraints/assumed.js";
import type { Facts, Inquiry } from "../constraints/constraint.js";
import type { Found, Search, Selection, Tree } from "../search/search.js";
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
  for (const parsed of search.parse(selected)) {
    const asked = new Map<string, Candidate>();
    const note: Note = (inquiry, node) => {
      const candidate = candidateOf(inquiry, node);
      asked.set(keyOfCandidate(candidate), candidate);
    };
    // Refusing every type tries all ways to match, and granting every type reaches what lies behind a match.
    const { tree, hasMatches: matchesWithoutTypes } = searchWithoutTypes(search, parsed, note);
    const matchesWithTypes = asked.size > 0 && isAnything(search.match(tree, assuming(wantedVerdict, note)));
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

type Note = (inquiry: Inquiry, node: Node) => void;

/** An alternative that finds nothing and asks nothing would do the same with any answers, so it is not tried again. */
function searchWithoutTypes(search: Search, tree: Tree, note: Note): { tree: Tree; hasMatches: boolean } {
  const possible = new Set<Alternative>();
  let hasMatches = false;
  for (const bound of search.alternativesFor(tree)) {
    const { alternative } = bound;
    const refuse = assuming(
      () => "unknown",
      (inquiry, node) => {
        possible.add(alternative);
        note(inquiry, node);
      },
    );
    const isFound = isAnything(search.matchAlternatives(tree, refuse, [bound]));
    // What a shield finds is not among the matches.
    if (isFound || alternative.isShield) possible.add(alternative);
    hasMatches ||= isFound;
  }
  return { tree: { ...tree, possible }, hasMatches };
}

function assuming(verdictFor: (inquiry: Inquiry) => TypeAnswer["verdict"], note: Note): Facts["typeAnswer"] {
  return (inquiry, node) => {
    note(inquiry, node);
    return ASSUMED[verdictFor(inquiry)];
  };
}

function isAnything({ matches, rejected }: Found): boolean {
  return matches.length + rejected.length > 0;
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

const hasGuards = weaklyMemoized(({ rule }: CompiledPatch): boolean =>
  rule.some(({ variants }) => variants.some(({ patterns }) => guardsOf(patterns).length > 0)),
);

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
  const bytesBefore = bytesOfOffsets(text);
  const imported = packagesImportedBy(patch);
  const inBytes = (offset: number): number => bytesBefore(offset + shift);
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
