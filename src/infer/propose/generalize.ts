// Makes rules of one site: a rule for each way in which it may be meant, the likeliest first.
import { fieldNameOf } from "../../go/tree.js";
import type { Alignment } from "../compare/alignment.js";
import { ancestorsOf, type Code, liesIn } from "../terms/code.js";
import { headOf, holdsRuns, isAnchor, isQualified, isString } from "../terms/heads.js";
import { changesOnlyBody, createRule, isWellFormed, type Rule } from "../terms/rule.js";
import { createTerm, isHole, isListTerm, partOf, partsOf, subtermsOf, type Term, withChildren } from "../terms/term.js";
import { Holes, type Style } from "./holes.js";
import { FAR_FETCHED, type Site } from "./site.js";

export interface Proposal {
  readonly rule: Rule;
  /** How many changes of the site it makes. */
  readonly changeCount: number;
  /** Its context is so far from the edit that it may be there by chance. */
  readonly isFarFetched: boolean;
}

/** Nobody writes a patch with more nodes. */
const MAX_SIZE = 300;
const MAX_OPENINGS = 3;

export function proposalsFor(site: Site, alignment: Alignment): Proposal[] {
  const propose = (opened: readonly Code[], isLoose = false, extendsStrings = false): Draft =>
    new Draft(site, alignment, { opened, isLoose, extendsStrings });

  const bare = propose([]);
  const mains = bare.holes.values.filter((code) => isMain(code, site));
  const inContext = mains.filter(
    (code) => liesIn(code, site.context) && fieldNameOf(code.parent?.node ?? code.node) !== "left",
  );
  const closed = inContext.length > 0 ? propose(inContext) : bare;
  // A call says more than the field that its result is assigned to.
  const choices = mains.filter(
    (code) => !inContext.includes(code) && (headOf(code) !== undefined || code.kind === "Binary"),
  );
  choices.sort((a, b) => Number(b.kind === "Call") - Number(a.kind === "Call"));
  const opened = choices.slice(0, MAX_OPENINGS).map((code) => [...inContext, code]);
  const openings = subtermsOf(closed.minus).some(isAnchor) ? [inContext, ...opened] : [...opened, inContext];

  const newStrings = site.changes.flatMap(({ after }) => after.flatMap((code) => subtermsOf(code))).filter(isString);
  const drafts = openings.flatMap((each) => {
    const plain = [each === inContext ? closed : propose(each), propose(each, true)];
    if (renamesFunctionOfPackage(site)) plain.reverse();
    const extending = newStrings.length > 0 ? [propose(each, false, true), propose(each, true, true)] : [];
    // A verb that is added to a message is added to any message.
    return newStrings.some(({ text }) => text.includes("%")) ? [...extending, ...plain] : [...plain, ...extending];
  });
  return drafts.flatMap((draft) => draft.proposal() ?? []);
}

/** Several arguments that it passes on as they are tell nothing. One alone may be a message that needs no format. */
function renamesFunctionOfPackage({ before: [before], after: [after] }: Site): boolean {
  const list = before?.kind === "Call" ? partOf(before, "arguments") : undefined;
  if (!list || list.children.length < 2 || list.hash !== partOf(after, "arguments")?.hash) return false;
  return isQualified(partOf(before, "operand")) && isQualified(partOf(after, "operand"));
}

/** Whether a value is what its statement or expression is about, and no argument, receiver or part of a body. */
function isMain(code: Code, { before }: Site): boolean {
  const ancestors = ancestorsOf(code);
  const between = ancestors.slice(1, ancestors.findIndex((each) => before.includes(each)) + 1);
  return between.every((each) => each.kind !== "Call" && each.kind !== "Composite" && !holdsRuns(each));
}

class Draft {
  readonly holes: Holes;
  readonly minus: Term;
  private readonly plus: Term;
  /** The code that the rule spells out. */
  private readonly spelt = new Set<Code>();

  constructor(
    private readonly site: Site,
    private readonly alignment: Alignment,
    style: Style,
  ) {
    this.holes = new Holes(site, alignment, style);
    this.minus = this.sideOf(site.before);
    this.plus = this.sideOf(site.after);
  }

  proposal(): Proposal | undefined {
    const { minus, plus, site, alignment } = this;
    if (minus.size + plus.size > MAX_SIZE || !isWellFormed(minus, plus)) return undefined;
    // Context is there to tell one place from another.
    if (site.widening && !subtermsOf(minus).some(isAnchor) && !changesOnlyBody({ minus, plus })) return undefined;
    const inside = site.before
      .flatMap((root) => alignment.changesIn(root))
      .filter(({ parent }) => this.spelt.has(parent));
    const steps = alignment.stepsOf(site.before[0]?.parent) ?? [];
    const splices = site.form === "run" ? steps.filter((step) => this.isSpliceOfSite(step.before, step.after)) : [];
    const changeCount = Math.max(site.changes.length, site.widening ? 0 : inside.length + splices.length);
    return { rule: createRule(minus, plus), changeCount, isFarFetched: (site.widening ?? 0) >= FAR_FETCHED };
  }

  private isSpliceOfSite(before: readonly Code[], after: readonly Code[]): boolean {
    const [first] = before.length > 0 ? before : after;
    if (!first || !(this.site.before.includes(first) || this.site.after.includes(first))) return false;
    return before.length !== 1 || after.length !== 1 || this.alignment.twinOf(first) !== after[0];
  }

  private sideOf(roots: readonly Code[]): Term {
    const [root] = roots;
    if (this.site.form === "run" || !root) return createTerm("Run", "", this.patternsOf(roots));
    const pattern = this.patternOf(root);
    // On its own, a literal needs its type.
    return root.impliedType && !isHole(pattern)
      ? withChildren(pattern, [root.impliedType, pattern.children[1]])
      : pattern;
  }

  private patternOf(code: Code): Term {
    const hole = this.holes.of(code);
    if (hole) return hole;
    this.spelt.add(code);
    if (isListTerm(code)) {
      const { start, end } = this.holes.paddingOf(code) ?? {};
      return withChildren(
        code,
        [start, ...this.patternsOf(partsOf(code)), end].filter((each) => each !== undefined),
      );
    }
    const children = code.children.map((child) =>
      child && !this.goesUnsaid(child) ? this.patternOf(child) : undefined,
    );
    // The engine adds the parentheses that a value needs in its new place.
    const [operand] = children;
    const isNewParenthesis = code.kind === "Paren" && liesIn(code, this.site.after) && !this.alignment.twinOf(code);
    return isNewParenthesis && operand && isHole(operand) ? operand : withChildren(code, children);
  }

  /** The elements of an elided run give one `...`. */
  private patternsOf(elements: readonly Code[]): Term[] {
    const patterns = elements.map((code) => this.patternOf(code));
    return patterns.filter((pattern, index) => pattern.kind !== "Elision" || pattern !== patterns[index - 1]);
  }

  /** A patch keeps the tags and type parameters that it does not write. */
  private goesUnsaid(code: Code): boolean {
    const name = fieldNameOf(code.node);
    return (name === "tag" || name === "typeParameters") && this.alignment.twinOf(code)?.hash === code.hash;
  }
}
