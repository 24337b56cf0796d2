// A typed patch is matched twice: by syntax alone, to collect questions for Go's checker, and then with the answers.
// For `var b expression of *bytes.Buffer` and `-b.Truncate(0)`, the code `buf.Truncate(0); f.Truncate(1)` gives one
// question: is `buf` assignable to `*bytes.Buffer`?
import { Lines } from "../../text/lines.js";
import type { TypeQuestion } from "../api.js";
import type { CompiledPatch } from "../compile/model.js";
import type { Search } from "../search/search.js";
import { type Candidate, keyOfCandidate } from "./type-answers.js";

/** The code whose type decides whether the patch matches, in the order of the file. */
export function findCandidates(search: Search): Candidate[] {
  const candidates = new Map<string, Candidate>();
  for (const tree of search.parse(search.select())) {
    // Refusing every type tries all ways to match, and granting every type reaches what lies behind a match.
    for (const verdict of ["no", "yes"] as const) {
      search.match(tree, (wanted, node) => {
        candidates.set(keyOfCandidate({ wanted, node }), { wanted, node });
        return { verdict, detail: "" };
      });
    }
  }
  return [...candidates.values()].sort((a, b) => a.node.start - b.node.start);
}

/**
 * The questions about the candidates of the source with this index.
 * `text` is what the checker sees. It differs from the text of the candidates only in its imports, above them all.
 */
export function questionsAbout(
  patch: CompiledPatch,
  candidates: readonly Candidate[],
  source: number,
  text: string,
): TypeQuestion[] {
  if (candidates.length === 0) return [];
  const lines = new Lines(text);
  const imported = packagesImportedBy(patch);
  return candidates.map(({ wanted: { type, packages, exact }, node }) => {
    const shift = text.length - node.source.length;
    const start = lines.positionOf(node.start + shift).offset;
    const end = lines.positionOf(node.end + shift).offset;
    return { source, start, end, type, packages: { ...imported, ...packages }, exact };
  });
}

/** A type may name the packages that its patch imports. */
function packagesImportedBy({ rule }: CompiledPatch): Record<string, string> {
  const imports = rule.flatMap(({ fileHeader }) => [...fileHeader.addedImports, ...fileHeader.imports]);
  return Object.fromEntries(imports.flatMap(({ qualifiers, path }) => qualifiers.map((name) => [name, path])));
}
