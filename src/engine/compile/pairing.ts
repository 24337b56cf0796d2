import { holdsStatements, type Node, walk } from "../../go/tree.js";
import type { Span } from "../../text/span.js";
import type { Body } from "./body.js";

/** The key of each elision of a body, by its offset in the template. Elisions that pair have one key. */
export type ElisionKeys = ReadonlyMap<number, string>;

interface Elision extends Span {
  /** In the patch file. */
  readonly offset: number;
  readonly hunk: number | undefined;
  readonly coversStatements: boolean;
}

export function pairElisions(minus: Body, plus: Body): { minus: ElisionKeys; plus: ElisionKeys } {
  const [old, fresh] = [anonymousElisions(minus), anonymousElisions(plus)];
  const keyOf = (elision: Elision): string => `...${elision.offset}`;
  const partnerOf = (elision: Elision): Elision => {
    if (elision.hunk === undefined) return elision;
    const fits = (other: Elision): boolean => other.coversStatements === elision.coversStatements;
    const peersIn = (side: Elision[]): Elision[] => side.filter((other) => other.hunk === elision.hunk && fits(other));
    const [before, after] = [peersIn(old), peersIn(fresh)];
    const partner =
      before.length === after.length
        ? before[after.indexOf(elision)]
        : old.findLast((other) => other.offset < elision.offset && fits(other));
    if (partner) return partner;
    const hint =
      'a "..." on a "+" line repeats what a "..." above it matched; add one to the "-" side, or write the code out';
    throw plus.template.fault('this "..." has no partner on the "-" side', elision, hint);
  };
  return {
    minus: new Map(old.map((elision) => [elision.start, keyOf(elision)])),
    plus: new Map(fresh.map((elision) => [elision.start, keyOf(partnerOf(elision))])),
  };
}

function anonymousElisions({ template, source, elisions, nodes }: Body): Elision[] {
  const statements = new Set<string>();
  const note = (node: Node): void => void statements.add(`${node.start}:${node.end}`);
  for (const root of nodes) {
    note(root);
    walk(root, (node) => {
      if (node.kind === "Clause" || (node.parent && holdsStatements(node.parent))) note(node);
    });
  }
  return elisions
    .filter(({ start }) => source[start] === ".")
    .map(({ start, end }) => ({
      start,
      end,
      offset: template.derived.startOf(start),
      hunk: template.lineAt(start)?.hunk,
      coversStatements: statements.has(`${start}:${end}`),
    }));
}
