// Decides which code of a site becomes holes. Values that the edit carries over do; heads and dropped code stay.
//
//   store.Get(key, nil)       store.Get(x, nil)
//   store.Load(ctx, key)      store.Load(ctx, x)
import { fieldNameOf } from "../../go/tree.js";
import type { Alignment } from "../compare/alignment.js";
import { ownerOf } from "../compare/edits.js";
import { type Code, liesIn } from "../terms/code.js";
import { isCallee, isConstant, isString, isValue } from "../terms/heads.js";
import { wordsOf } from "../terms/indexes.js";
import { createTerm, type HoleKind, isListTerm, partOf, partsOf, subtermsOf, type Term } from "../terms/term.js";
import { elidedRuns, paddingOf, runsOf } from "./elisions.js";
import type { Site } from "./site.js";

/** The choices that one example leaves open. Each gives a rule, and the other examples tell which is best. */
export interface Style {
  /** Carried code that keeps its head all the same, since nothing else says where the edit belongs. */
  readonly opened: readonly Code[];
  /** Lists may have any length. */
  readonly isLoose: boolean;
  /** A string that gained text at an end, or lost its last verb, stands for any string that does so. */
  readonly extendsStrings: boolean;
}

const LAST_VERB = /[:,]? %[+#]?[a-z]$/;

export class Holes {
  /** The old values that have become holes. */
  readonly values: Code[] = [];
  /** For old and new code. The elements of an elided run all have the same one. */
  private readonly byCode = new Map<Code, Term>();
  /** For code that repeats a value. */
  private readonly byHash = new Map<number, Term>();
  private readonly paddings = new Map<Code, { start: Term | undefined; end: Term | undefined }>();
  private readonly opened: Set<Code>;
  /** The argument for a verb that the edit changes or drops. */
  private ofLastVerb: Code | undefined;
  /** The hashes of the variables that the old code declares. */
  private readonly declared: ReadonlySet<number>;
  private count = 0;

  constructor(
    private readonly site: Site,
    private readonly alignment: Alignment,
    private readonly style: Style,
  ) {
    this.opened = new Set([
      ...style.opened.flatMap(openedWith),
      ...site.before.flatMap((code) => unguardedCallIn(code, alignment)),
    ]);
    this.declared = new Set(site.before.flatMap(declaredIn).map(({ hash }) => hash));
    if (style.extendsStrings) this.extendStrings();
    const isInMiddle = (code: Code): boolean => code !== site.before[0] && code !== site.before.at(-1);
    const isBetween = (code: Code): boolean => isInMiddle(code) && !site.context.includes(code) && this.isCarried(code);
    this.elide(runsOf(site.before.filter(isBetween), alignment));
    for (const code of site.before) this.visit(code, false);
  }

  /** The hole for old or new code. */
  of(code: Code): Term | undefined {
    const own = this.byCode.get(code);
    if (own) return own;
    const twin = this.alignment.twinOf(code);
    if (this.opened.has(code) || (twin && this.opened.has(twin))) return undefined;
    // A new constant that equals an old one does so by chance.
    if (isConstant(code) && !liesIn(code, this.site.before)) return undefined;
    return isValue(code) || (isCallee(code) && (code.isLocal || !twin)) ? this.byHash.get(code.hash) : undefined;
  }

  /** The elisions to add at the ends of an old or new list. */
  paddingOf(list: Code): { start: Term | undefined; end: Term | undefined } | undefined {
    return this.paddings.get(list);
  }

  private visit(code: Code, isInType: boolean): void {
    if (this.byCode.has(code)) return;
    const staysLiteral = isInType || this.isTypeInPlace(code);
    if (!staysLiteral && isValue(code) && !this.opened.has(code) && this.isCarried(code)) {
      this.addValue(code);
    } else if (code.isLocal && this.declared.has(code.hash) && code.text !== "_") {
      // The name of a variable that comes and goes with the edit means nothing.
      this.byHash.set(code.hash, this.byHash.get(code.hash) ?? this.newHole("NameHole"));
    } else {
      if (isListTerm(code)) this.elideIn(code);
      for (const part of partsOf(code)) this.visit(part, staysLiteral);
    }
  }

  private addValue(code: Code): void {
    const kind = this.declared.has(code.hash) ? "NameHole" : "Hole";
    // The two `n` of `f(n, n)` are equal by chance.
    const isSibling = ({ hash, parent }: Code): boolean => hash === code.hash && parent === code.parent;
    const mayRepeat = !isConstant(code) && !this.values.some(isSibling);
    const hole = (mayRepeat && this.byHash.get(code.hash)) || this.newHole(kind);
    if (code.text !== "_" && !this.byHash.has(code.hash)) this.byHash.set(code.hash, hole);
    this.values.push(code);
    this.assign([code], hole);
  }

  private elideIn(list: Code): void {
    const isSpelt = (code: Code): boolean =>
      code.kind === "ExpressionStatement" && partsOf(code).some((each) => this.opened.has(each));
    const isCarried = (code: Code): boolean => this.isCarried(code) && !isSpelt(code);
    const isAnyCode = (code: Code): boolean => isCarried(code) || this.byCode.has(code);
    const runs = elidedRuns(list, {
      isLoose: this.style.isLoose,
      ofLastVerb: this.ofLastVerb,
      site: this.site,
      alignment: this.alignment,
      isCarried,
      isAnyCode,
    });
    this.elide(runs);

    const twin = this.alignment.twinOf(list);
    if (!twin) return;
    const { start, end } = paddingOf(list, twin, runs.flat(), this.style.isLoose);
    const padding = {
      start: start ? this.newHole("Elision") : undefined,
      end: end ? this.newHole("Elision") : undefined,
    };
    this.paddings.set(list, padding).set(twin, padding);
  }

  private elide(runs: readonly (readonly Code[])[]): void {
    for (const run of runs) this.assign(run, this.newHole("Elision"));
  }

  private assign(codes: readonly Code[], hole: Term): void {
    for (const code of codes) {
      this.byCode.set(code, hole);
      const twin = this.alignment.twinOf(code);
      if (twin) this.byCode.set(twin, hole);
    }
  }

  /** Whether the new code has it too: as it is, or with edits that are none of this site's business. */
  private isCarried(code: Code): boolean {
    const { alignment, site } = this;
    if (!liesIn(alignment.twinOf(code), site.after)) return false;
    return alignment.changesIn(code).every((own) => {
      const { parent, tied } = own;
      if (site.changes.includes(own) || !liesIn(ownerOf(parent), [code])) return false;
      return tied.every((change) => liesIn(change.parent, [code]));
    });
  }

  /** The type of a parameter or literal is part of its head, unless the edit takes it elsewhere. */
  private isTypeInPlace(code: Code): boolean {
    const { parent, node } = code;
    const isReceiver = parent?.parent && fieldNameOf(parent.parent.node) === "receiver";
    if (!parent || fieldNameOf(node) !== "type" || isReceiver || this.site.before.includes(code)) return false;
    const newParent = this.alignment.twinOf(parent);
    return (
      newParent !== undefined &&
      !this.site.changes.some(({ before }) => liesIn(parent, before) && !this.opened.has(parent))
    );
  }

  private extendStrings(): void {
    const stringsIn = (roots: readonly Code[]): Code[] =>
      roots.flatMap((root) => subtermsOf(root)).filter((code) => isString(code) && !this.alignment.twinOf(code));
    const [old, otherOld] = stringsIn(this.site.before);
    const [fresh, otherFresh] = stringsIn(this.site.after);
    if (!old || !fresh || otherOld || otherFresh || !old.text.startsWith('"') || !fresh.text.startsWith('"')) return;
    const whole = old.text.slice(1, -1);
    const inside = fresh.text.slice(1, -1);
    const ending = inside.includes(whole) ? "" : (LAST_VERB.exec(whole)?.[0] ?? "");
    const kept = whole.slice(0, whole.length - ending.length);
    const [before, after, again] = inside.split(kept);
    if (before === undefined || after === undefined || again !== undefined || kept === "") return;
    const hole = this.newHole("StringHole");
    const extended = (...affixes: string[]): Term => createTerm("Extended", JSON.stringify(affixes), [hole]);
    this.byCode.set(old, ending === "" ? hole : extended("", ending));
    this.byCode.set(fresh, extended(before, after));
    // Whether a verb can change or go depends on its value.
    const value = ending === "" ? undefined : old.parent?.children.at(-1);
    if (!value) return;
    this.ofLastVerb = value;
    this.opened.add(value);
  }

  private newHole(kind: HoleKind): Term {
    return createTerm(kind, String(this.count++));
  }
}

/** To open `&T{}` is to open `T{}` too, and to open `err != nil` is to keep its `nil`. */
function openedWith(code: Code): Code[] {
  if (code.isLocal) return [];
  const isOperation = code.kind === "Unary" || code.kind === "Binary" || code.kind === "Paren";
  return isOperation ? [code, ...partsOf(code).flatMap(openedWith)] : [code];
}

/** The call of `if f != nil { f.Close() }` if the `if` goes. The call is what makes the check needless. */
function unguardedCallIn(statement: Code, alignment: Alignment): Code[] {
  const [header, body, otherwise] = statement.children;
  if (statement.kind !== "If" || !header || otherwise || alignment.twinOf(statement)) return [];
  const [only, other] = partsOf(body);
  const call = only?.kind === "ExpressionStatement" && !other ? partOf(only, "value") : undefined;
  if (!call || !alignment.twinOf(call)) return [];
  return subtermsOf(header).some(({ isLocal, text }) => isLocal && wordsOf(call).has(text)) ? [call] : [];
}

function declaredIn(root: Code): Code[] {
  return subtermsOf(root).filter(({ role, isLocal }) => role === "declares" && isLocal);
}
