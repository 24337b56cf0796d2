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

/** Code that holds a match, or that may if the answers are right. */
interface Prospect {
  readonly declarations: readonly TopLevelDeclaration[];
  readonly tree: Tree | undefined;
  readonly chances: readonly Chance[];
}

/** An alternative may match if all of these candidates get the answer that it wants. */
interface Chance {
  readonly alternative: Alternative;
  readonly needs: readonly Candidate[];
}

/** `mayKeep` tells whether a tree may wait for the answers. The others are parsed again. */
export function survey(search: Search, mayKeep: (tree: Tree) => boolean): Survey {
  const selected = search.select();
  const asked = new Map<string, Candidate>();
  const note: Note = (inquiry, node) => {
    const candidate = candidateOf(inquiry, node);
    asked.set(keyOfCandidate(candidate), candidate);
    return candidate;
  };
  const prospects: Prospect[] = [];
  for (const tree of search.parse(selected)) {
    const chances = search.alternativesFor(tree).flatMap((bound) => chancesOf(bound, tree, search, note));
    if (!chances.some(isOfNoShield)) continue;
    prospects.push({
      declarations: declarationsOf(tree, selected, search),
      tree: mayKeep(tree) ? tree : undefined,
      chances,
    });
  }
  return {
    candidates: [...asked.values()].sort((a, b) => a.start - b.start),
    worthSearching: (types) => selectionOf(prospects.flatMap((each) => narrowedBy(each, types) ?? [])),
  };
}

type Note = (inquiry: Inquiry, node: Node) => Candidate;

/**
 * Searches a tree for one alternative, notes its questions, and returns the ways in which it may yet match.
 * The first search refuses every type, and so tries all ways.
 */
function chancesOf(bound: Search["alternatives"][number], tree: Tree, search: Search, note: Note): Chance[] {
  const { alternative } = bound;
  const askedEarly: Candidate[] = [];
  const askedLast: Candidate[][] = [];
  const answering =
    (asked: Candidate[], verdictFor: typeof wantedVerdict): Facts["typeAnswer"] =>
    (inquiry, node) => {
      asked.push(note(inquiry, node));
      return ASSUMED[verdictFor(inquiry)];
    };
  const refuse = answering(askedEarly, () => "unknown");
  const beforeLastStep = (): Facts["typeAnswer"] => {
    const ofOneMatch: Candidate[] = [];
    askedLast.push(ofOneMatch);
    return answering(ofOneMatch, () => "unknown");
  };
  const { matches, rejected } = search.matchAlternatives(tree, refuse, [bound], beforeLastStep);

  // Mostly the types come last. An answer that is needed earlier decides what else is asked.
  if (askedEarly.length > 0) {
    search.matchAlternatives(tree, answering(askedEarly, wantedVerdict), [bound]);
    // A `<+... ...+>` may need a yes and a `when` a no, so that neither search gets past both.
    if (hasGuards(alternative)) search.explore(tree, bound, refuse);
  }

  // What a shield finds is not among the matches.
  if (matches.length + rejected.length > 0 || alternative.isShield) return [{ alternative, needs: [] }];
  // A match needs all of its last answers. An early one may change the whole search, so any of those is a chance.
  const needs = [...askedLast.filter(({ length }) => length > 0), ...askedEarly.map((candidate) => [candidate])];
  return needs.map((each) => ({ alternative, needs: each }));
}

function isOfNoShield({ alternative }: Chance): boolean {
  return !alternative.isShield;
}

/** The prospect with only the alternatives that the answers allow; none if only shields are left. */
function narrowedBy(prospect: Prospect, types: TypeAnswers): Prospect | undefined {
  const isAsWanted = (each: Candidate): boolean => types.get(each)?.verdict === wantedVerdict(each.inquiry);
  const chances = prospect.chances.filter(({ needs }) => needs.every(isAsWanted));
  if (!chances.some(isOfNoShield)) return undefined;
  const possible = new Set(chances.map(({ alternative }) => alternative));
  return { ...prospect, tree: prospect.tree && { ...prospect.tree, possible } };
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

const hasGuards = weaklyMemoized(({ variants }: Alternative): boolean =>
  variants.some(({ patterns }) => guardsOf(patterns).length > 0),
);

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
