import { type Node, textOf } from "../../go/tree.js";
import type { Span } from "../../text/span.js";
import type { TypeAnswer } from "../api.js";
import type { Inquiry } from "../constraints/constraint.js";
import type { Selection } from "../search/search.js";

/** Code that a constraint asks about. It holds no tree, since those of a whole run may wait for their answers. */
export interface Candidate extends Span {
  readonly inquiry: Inquiry;
  readonly text: string;
}

export function candidateOf(inquiry: Inquiry, node: Node): Candidate {
  return { inquiry, start: node.start, end: node.end, text: inquiry.about ?? textOf(node) };
}

export function keyOfCandidate({ inquiry, start, end }: Candidate): string {
  const { tests = [], wanted = [] } = inquiry.relation ?? {};
  const offsets = [...tests.map((test) => test.start), ...wanted.flatMap(({ places }) => places)];
  return `${inquiry.key} ${start} ${end} ${offsets}`;
}

/** What Go's checker said about the candidates of one patch in one file. */
export class TypeAnswers {
  /** In the text that the checker was asked about, all that may hold a match. */
  selection: Selection | undefined;
  /** The paths of the packages that the bound types name, by the names of those packages. */
  readonly packagesOfTypes = new Map<string, string>();
  private readonly byOffset = new Map<string, TypeAnswer>();
  private readonly byOrigin = new Map<string, TypeAnswer>();

  /** `origin` is where the candidate comes from in the file as it was given. */
  add(candidate: Candidate, origin: Span, answer: TypeAnswer): void {
    this.byOffset.set(keyOfCandidate(candidate), answer);
    this.byOrigin.set(keyOfOrigin(candidate, origin), answer);
    for (const { packages = {} } of Object.values(answer.values ?? {})) {
      for (const [name, path] of Object.entries(packages)) this.packagesOfTypes.set(name, path);
    }
  }

  /** The answers are kept for a replay, and the trees must not be. */
  takeSelection(): Selection | undefined {
    const { selection } = this;
    this.selection = undefined;
    return selection;
  }

  /** For the text that the checker was asked about. */
  get(candidate: Candidate): TypeAnswer | undefined {
    return this.byOffset.get(keyOfCandidate(candidate));
  }

  /** For a replay, in which fewer matches have been applied, so that offsets differ. */
  getByOrigin(candidate: Candidate, origin: Span): TypeAnswer | undefined {
    return this.byOrigin.get(keyOfOrigin(candidate, origin));
  }
}

/** All that one match wrote has the same origin, so the text is part of the key. */
function keyOfOrigin({ inquiry, text }: Candidate, { start, end }: Span): string {
  return `${inquiry.key} ${start} ${end} ${text}`;
}
