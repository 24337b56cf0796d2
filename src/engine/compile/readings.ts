// Most bodies can be read in one way. `Key: v` is an element, and also a label with its statement. `Next *Node` is a
// field, and also a product. Each reading gives its own variants.
import { SourceError } from "../../diagnostics/diagnostic.js";
import { type Bodies, parseBodies, type UnparsedBodies } from "./body.js";
import { hasNestAsValue } from "./expression-nests.js";
import { parseAsElements } from "./keyed-elements.js";
import { mismatchOfMembers, parseAsMembers } from "./members.js";
import type { Metavariables } from "./model.js";

/** At least one. Throws a `SourceError` if there is none. */
export function readingsOf(unparsed: UnparsedBodies, metavariables: Metavariables): Bodies[] {
  const asElements = parseAsElements(unparsed, metavariables);
  const elements = asElements ? [asElements] : [];
  // After a label, this nest would stand for statements.
  if (asElements?.minus.nodes.some((node) => hasNestAsValue(node, asElements.minus))) return elements;
  let plain: Bodies;
  try {
    plain = parseBodies(unparsed);
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    const others = asElements ? elements : parseAsMembers(unparsed, undefined, metavariables);
    if (others.length > 0) return others;
    throw mismatchOfMembers(unparsed, metavariables) ?? error;
  }
  return [...elements, plain, ...parseAsMembers(unparsed, plain, metavariables)];
}
