import { isGroupMember } from "../../go/field-groups.js";
import { elementsOf, field, isBracketed, type Node, separatorOf } from "../../go/tree.js";
import { type Comment, isLineComment } from "../../go/trivia.js";
import { type Code, keyOf } from "../rewrite/model.js";
import { type ElementEvent, type Event, originOf } from "./layout.js";

/** What the printer writes for a list: text, a line break, or an event that has content. */
export type Piece =
  string | { readonly type: "newline"; readonly isClosing: boolean } | Exclude<Event, { type: "break" | "vacancy" }>;

/** Whether a line break follows the opening bracket and precedes the closing one. Unset, the events decide. */
export interface Edges {
  readonly open?: boolean;
  readonly close?: boolean;
}

/** Turns the events of a list into its text: brackets, separators and line breaks. */
export function punctuate(list: Node, events: readonly Event[], edges: Edges): Piece[] {
  const elements = events.filter(isElement);
  joinGroups(elements);
  const [open, close] = bracketsOf(list, elements);
  const isBare = !/[([{]$/.test(open);
  const gainsBrackets = list.kind === "Entries" && !isBare && !isBracketed(list);
  const shown = withoutLooseEnds(list, events, isBare);
  const punctuator = new Punctuator(list, isBare, gainsBrackets ? { open: true, close: true } : edges);
  if (gainsBrackets) punctuator.take({ type: "break", blank: false });
  for (const event of shown) punctuator.take(event);
  if (shown.at(-1)?.type !== "verbatim") punctuator.close(close === "}");
  return [open, ...punctuator.pieces, close];
}

function isElement(event: Event): event is ElementEvent {
  return event.type === "element";
}

/** Leaves out the comments that the ends of a list can't hold. They are rescued as orphans. */
function withoutLooseEnds(list: Node, events: readonly Event[], isBare: boolean): readonly Event[] {
  const hasCommas = separatorOf(list.kind) === ",";
  const end = events.findLastIndex(isElement) + 1;
  // Around `a, b` a line end would cut the statement in two.
  if (isBare && (hasCommas || list.kind === "Entries")) {
    const start = events.findIndex(isElement);
    return events
      .slice(0, hasCommas ? end : undefined)
      .filter((event, index) => event.type === "landing" || index >= start);
  }
  // In `f(a, // note` with `)` below, gofmt misplaces the comment. It goes to the end of the line instead.
  const endsLine = (event: Event): boolean =>
    event.type === "break" ||
    (event.type === "verbatim" && event.list.source.slice(event.span.start, event.span.end).includes("\n"));
  const last = events.slice(end).find((event) => event.type === "comment" && isLineComment(event));
  if (
    !hasCommas ||
    end === 0 ||
    last?.type !== "comment" ||
    !last.trails ||
    last.source !== list.source ||
    events.slice(0, end).some(endsLine)
  )
    return events;
  return [
    ...events.slice(0, events.indexOf(last)),
    { type: "landing", span: last, isBeside: true },
    ...events.slice(events.indexOf(last) + 1).filter(({ type }) => type !== "break"),
  ];
}

class Punctuator {
  readonly pieces: Piece[] = [];
  private readonly hasCommas: boolean;
  /** Where the separator after the last element goes, once something is known to follow. */
  private separatorAt: number | undefined;
  private previous: ElementEvent | undefined;
  /** Nothing has been written but, maybe, a comment beside the opening bracket. */
  private isAtStart = true;
  private isEmpty = true;
  /** What comes next needs no blank before it. */
  private isGlued: boolean;
  private pending = Punctuator.nothingPending();

  constructor(
    private readonly list: Node,
    private readonly isBare: boolean,
    private readonly edges: Edges,
  ) {
    this.hasCommas = separatorOf(list.kind) === ",";
    this.isGlued = this.hasCommas || (isBare && list.kind !== "Body");
  }

  /** What has come since the last thing written. `isOpen`: that was a line comment, and no line break has followed. */
  private static nothingPending(): {
    breaks: number;
    mustBreak: boolean;
    isOpen: boolean;
    hasVacancy: boolean;
    landings: Piece[];
  } {
    return { breaks: 0, mustBreak: false, isOpen: false, hasVacancy: false, landings: [] };
  }

  take(event: Event): void {
    const { pending } = this;
    switch (event.type) {
      case "break":
        pending.breaks = Math.max(pending.breaks, event.blank ? 2 : 1);
        pending.isOpen = false;
        break;
      case "vacancy":
        pending.hasVacancy = true;
        break;
      case "landing":
        pending.landings.push(event);
        break;
      case "comment":
        this.comment(event);
        break;
      case "element":
        this.element(event);
        break;
      case "verbatim":
        this.pieces.push(event);
        this.separatorAt = undefined;
        [this.isAtStart, this.isEmpty, this.isGlued] = [false, false, true];
    }
  }

  close(isPadded: boolean): void {
    const { pending, hasCommas, isEmpty } = this;
    const wantsBreak = !(this.isBare && hasCommas) && (this.edges.close ?? (pending.breaks > 0 && !this.isBare));
    // The line of a clause's last comment is ended by the list of clauses.
    const isBroken = (pending.mustBreak && !this.isBare) || (wantsBreak && !(isEmpty && hasCommas));
    pending.breaks = !isBroken ? 0 : pending.hasVacancy || isEmpty ? 1 : Math.max(pending.breaks, 1);
    if (isBroken && hasCommas) this.separate(",");
    this.isGlued = hasCommas || isEmpty || !isPadded;
    this.flush(true);
  }

  private element(event: ElementEvent): void {
    const { pending, hasCommas } = this;
    const continuesGroup = this.previous?.sharesType === true;
    this.separate(hasCommas || continuesGroup ? "," : pending.breaks > 0 ? "" : ";");
    const staysOnLine = (continuesGroup && !hasCommas) || (this.isEmpty && this.edges.open === false);
    if (staysOnLine && !pending.mustBreak) pending.breaks = 0;
    this.flush();
    this.separatorAt = this.pieces.push(event, "") - 1;
    this.previous = event;
    this.isAtStart = false;
  }

  private comment(event: Comment): void {
    const { pending, pieces } = this;
    const isLine = isLineComment(event);
    // Two comments that end one line are one comment.
    if (pending.isOpen && event.trails && !pending.hasVacancy) pending.breaks = 0;
    const isOnSameLine = pending.breaks === 0;
    const precedesSeparator =
      event.beforeSeparator && !isLine && isOnSameLine && this.separatorAt === pieces.length - 1;
    this.isGlued &&= !isLine;
    this.flush();
    pieces.push(event);
    this.isAtStart &&= isOnSameLine;
    if (precedesSeparator) this.separatorAt = pieces.push("") - 1;
    if (isLine) this.pending = { ...this.pending, breaks: 1, mustBreak: true, isOpen: true };
  }

  private separate(text: string): void {
    if (this.separatorAt !== undefined) this.pieces[this.separatorAt] = text;
    this.separatorAt = undefined;
  }

  private flush(isClosing = false): void {
    const { breaks, hasVacancy, landings } = this.pending;
    const hasLostItsStart = this.isAtStart && hasVacancy && this.list.kind !== "File";
    if (breaks > 1 && !hasLostItsStart) this.pieces.push("\n");
    if (breaks > 0) this.pieces.push({ type: "newline", isClosing });
    else if (!this.isGlued) this.pieces.push(" ");
    for (const landing of landings) this.pieces.push(landing);
    this.pending = Punctuator.nothingPending();
    [this.isEmpty, this.isGlued] = [false, false];
  }
}

/** The brackets that a list needs for these elements, and the blank that sets it off if the source had none of it. */
function bracketsOf(list: Node, elements: readonly ElementEvent[]): [string, string] {
  const closer = { "(": ")", "[": "]", "{": "}" }[list.text] ?? "";
  const space = list.start === list.end && elements.length > 0 ? " " : "";
  const [first] = elements;
  switch (list.kind) {
    case "Results": {
      const isNamed = elementsOf(field(first?.code?.node ?? first?.node, "names")).length > 0;
      return elements.length > 1 || isNamed ? [`${space}(`, ")"] : [space, ""];
    }
    case "Entries":
      return elements.length === 1 && !isBracketed(list) ? ["", ""] : ["(", ")"];
    case "RangeVariables":
      return ["", first ? ` ${list.text || ":="}${space}` : ""];
    case "Indices":
    case "TypeParameters":
      return first ? ["[", "]"] : ["", ""];
    default:
      return [list.kind === "Expressions" ? space : list.text, closer];
  }
}

/** Members of one group of names stay a group for as long as their types agree. */
function joinGroups(elements: readonly ElementEvent[]): void {
  const copyOf = (node: Node | undefined): Code | undefined => node && { type: "copy", node };
  const typeAndTag = ({ node, code }: ElementEvent): string =>
    (code?.type === "built" ? code.children : ((code?.node ?? node)?.children.map(copyOf) ?? []))
      .slice(1)
      .map(keyOf)
      .join(" ");
  for (const [index, element] of elements.entries()) {
    const [member, next] = [originOf(element), elements[index + 1]];
    if (!member || !isGroupMember(member) || !next) continue;
    const following = originOf(next);
    element.sharesType =
      following !== undefined &&
      isGroupMember(following) &&
      following.group === member.group &&
      typeAndTag(element) === typeAndTag(next);
  }
}
