// Decides which `...` of the minus side each `...` of the plus side repeats. Partners get the same key:
//
//   -f(..., x, ...)     A and B
//   +g(..., ...)        A and B     both sides of the hunk have equally many, so they pair in order
//    ...                C           context pairs with itself
//   +h(...)             B           otherwise: the last one above it that fits
//
// An elision of statements fits only another such, which is why `h(...)` passes over C. Where the counts differ, one in
// a signature first looks among those in the same part of a signature, and any other among those outside signatures:
//
//   -func f(...) (...)      D and E
//   +func f(...) error      D
//
// A nest on a `+` line pairs with one that is spelt alike. A `list` pairs by its name, and is of no concern here.
import { isCode, tokenize } from "../../go/tokens.js";
import {
  elementsOf,
  type FieldName,
  field,
  fieldNameOf,
  holdsFields,
  holdsStatements,
  type Node,
  walk,
} from "../../go/tree.js";
import type { Diff } from "../../patch-parser/syntax.js";
import type { Span } from "../../text/span.js";
import type { Bodies, Body } from "./body.js";

/** The key of each `...` of a body, by its offset in the template. */
export type ElisionKeys = ReadonlyMap<number, string>;

/** A `...`, with its span in the template. */
interface UnnamedElision extends Span {
  /** In the patch file. */
  readonly offset: number;
  readonly hunk: number | undefined;
  readonly coversStatements: boolean;
  /** The list of a signature whose elements it stands for: "receiver", "parameters" and so on. */
  readonly partOfSignature: FieldName | undefined;
  /** If it is a nest, its tokens. */
  readonly nest: string | undefined;
}

export function pairElisions(bodies: Bodies): { minus: ElisionKeys; plus: ElisionKeys } {
  const minus = unnamedElisionsOf(bodies.minus);
  const plus = unnamedElisionsOf(bodies.plus);

  const minusKeys = new Map(minus.map((elision) => [elision.start, keyOf(elision)]));
  const plusKeys = new Map<number, string>();
  const addedNests = plus.filter(({ nest, hunk }) => nest !== undefined && hunk !== undefined);
  const repeated = new Map(addedNests.map((nest) => [nest, repeatedBy(nest, minus, addedNests, bodies.plus)]));
  const otherMinus = minus.filter((elision) => ![...repeated.values()].includes(elision));
  const otherPlus = plus.filter((elision) => !repeated.has(elision));
  for (const elision of plus) {
    const partner = repeated.get(elision) ?? partnerOf(elision, otherMinus, otherPlus);
    if (!partner) {
      const hint =
        'a "..." on a "+" line repeats what a "..." above it matched; add one to the "-" side, or write the code out';
      throw bodies.plus.template.error('this "..." has no partner on the "-" side', elision, hint);
    }
    plusKeys.set(elision.start, keyOf(partner));
  }
  return { minus: minusKeys, plus: plusKeys };
}

/** No metavariable can have this name. A context line has one offset for both sides, and so one key. */
function keyOf({ offset }: UnnamedElision): string {
  return `...${offset}`;
}

/** Of several nests that are spelt alike, the first repeats the first, and so on. */
function repeatedBy(
  added: UnnamedElision,
  minus: readonly UnnamedElision[],
  addedNests: readonly UnnamedElision[],
  { template }: Body,
): UnnamedElision {
  const isAlike = ({ nest }: UnnamedElision): boolean => nest === added.nest;
  const alike = minus.filter(isAlike);
  const removed = alike.filter(({ hunk }) => hunk !== undefined);
  const partner = removed[addedNests.filter(isAlike).indexOf(added)] ?? alike.at(-1);
  if (partner) return partner;
  const hint = 'repeat it to the letter, or write "..."; to change code inside a nest, put "-" and "+" lines in it';
  throw template.error('this nest is none of those on the "-" side', added, hint);
}

function partnerOf(
  elision: UnnamedElision,
  minus: readonly UnnamedElision[],
  plus: readonly UnnamedElision[],
): UnnamedElision | undefined {
  const isContext = elision.hunk === undefined;
  if (isContext) return elision;

  const fits = (other: UnnamedElision): boolean => other.coversStatements === elision.coversStatements;
  const fitsWell = (other: UnnamedElision): boolean => fits(other) && other.partOfSignature === elision.partOfSignature;
  const inOrder = (isCandidate: typeof fits): UnnamedElision | undefined => {
    const removed = minus.filter((other) => other.hunk === elision.hunk && isCandidate(other));
    const added = plus.filter((other) => other.hunk === elision.hunk && isCandidate(other));
    return removed.length === added.length ? removed[added.indexOf(elision)] : undefined;
  };
  const lastAbove = (isCandidate: typeof fits): UnnamedElision | undefined =>
    minus.findLast((other) => other.offset < elision.offset && isCandidate(other));
  return inOrder(fits) ?? inOrder(fitsWell) ?? lastAbove(fitsWell) ?? lastAbove(fits);
}

function unnamedElisionsOf({ template, source, elisions, nodes }: Body): UnnamedElision[] {
  const statements = new Set(statementsIn(nodes).map(spanKey));
  const parts = partsOfSignaturesIn(nodes);
  const unnamed = elisions.filter(({ start }) => source.startsWith("...", start));
  return unnamed.map(({ start, end }) => ({
    start,
    end,
    offset: template.derived.startOf(start),
    hunk: template.lineAt(start)?.hunk,
    coversStatements: statements.has(spanKey({ start, end })),
    partOfSignature: parts.get(start),
    nest: spellingOfNest(template.lineAt(start)?.item, template.derived.original),
  }));
}

function spellingOfNest(item: Diff[number] | undefined, patchText: string): string | undefined {
  const tokensOf = (each: Diff[number]): string[] => {
    if (each.type === "choice") return each.alternatives.flat().flatMap(tokensOf);
    const own = tokenize(patchText, each.start, each.end)
      .filter(isCode)
      .map(({ text }) => text);
    return each.type === "nest" ? [...own, ...each.diff.flatMap(tokensOf)] : own;
  };
  return item?.type === "nest" ? tokensOf(item).join(" ") : undefined;
}

/** The roots, and the statements and clauses at any depth below them. */
function statementsIn(roots: readonly Node[]): Node[] {
  const statements = [...roots];
  for (const root of roots) {
    walk(root, (node) => {
      if (node.kind === "Clause" || (node.parent && holdsStatements(node.parent))) statements.push(node);
    });
  }
  return statements;
}

/** By the offset of each parameter or result, and of each of its names, the part of the signature that it is in. */
function partsOfSignaturesIn(roots: readonly Node[]): Map<number, FieldName | undefined> {
  const parts = new Map<number, FieldName | undefined>();
  for (const root of roots) {
    walk(root, (list) => {
      if (!holdsFields(list) || list.kind === "Fields") return;
      for (const group of elementsOf(list)) {
        for (const { start } of [group, ...elementsOf(field(group, "names"))]) parts.set(start, fieldNameOf(list));
      }
    });
  }
  return parts;
}

function spanKey({ start, end }: Span): string {
  return `${start}:${end}`;
}
