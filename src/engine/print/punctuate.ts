import { isMember } from "../../go/field-groups.js";
import { elementsOf, field, isBracketed, type Node, separatorOf } from "../../go/tree.js";
import { type Comment, isLineComment } from "../../go/trivia.js";
import { keyOf } from "../rewrite/model.js";
import { type ElementEvent, type Event, originOf } from "./events.js";

/** What the printer writes for a list: text, a line break at some depth, or an event that has content. */
export type Piece =
  string | { readonly type: "newline"; readonly isClosing: boolean } | Exclude<Event, { type: "break" | "vacancy" }>;

/** Whether a line break follows the opening bracket and precedes the closing one. Unset, the events decide. */
export interface Edges {
  readonly open?: boolean;
  readonly close?: boolean;
}

/** Turns the events of a list into its text: brackets, separators and line breaks. */
export function punctuate(list: Node, events: Event[], edges: Edges): Piece[] {
  const elements = events.filter((event) => event.type === "element");
  joinGroups(elements);
  const [open, close] = bracketsOf(list, elements);
  const hasCommas = separatorOf(list.kind) === ",";
  const gainsBrackets = list.kind === "Entries" && open !== "" && !isBracketed(list);
  const isBare = !/[([{]$/.test(open);
  // A comment after the last element of `a, b` would cut off what follows the list.
  const end = isBare && hasCommas ? events.findLastIndex((event) => event.type === "element") + 1 : events.length;

  const pieces: Piece[] = [open];
  let separatorAt: number | undefined;
  let previous: ElementEvent | undefined;
  let isEmpty = true;
  let isGlued = true;
  let breaks = gainsBrackets ? 1 : 0;
  let mustBreak = false;
  let endsLine = false;
  let hasVacancy = false;
  let sites: Piece[] = [];
  const separate = (text: string): void => {
    if (separatorAt !== undefined) pieces[separatorAt] = text;
    separatorAt = undefined;
  };
  const flush = (isClosing = false): void => {
    if (breaks > 1) pieces.push("\n");
    if (breaks > 0) pieces.push({ type: "newline", isClosing });
    else if (!isClosing && !isGlued) pieces.push(" ");
    pieces.push(...sites);
    [breaks, mustBreak, hasVacancy, isEmpty, isGlued, sites] = [0, false, false, false, false, []];
  };
  const settleOpening = (isComment: boolean): void => {
    if (!isEmpty) return;
    if (hasVacancy && list.kind !== "File") breaks = Math.min(breaks, 1);
    if (edges.open === false && !isComment && !gainsBrackets) breaks = 0;
    isGlued = hasCommas || (isBare && list.kind !== "Body");
  };
  const comment = (event: Comment): void => {
    const precedesSeparator =
      event.beforeSeparator && !isLineComment(event) && breaks === 0 && separatorAt === pieces.length - 1;
    settleOpening(true);
    if (isLineComment(event)) isGlued = false;
    flush();
    pieces.push(event);
    if (precedesSeparator) separatorAt = pieces.push("") - 1;
    if (isLineComment(event)) [breaks, mustBreak] = [1, true];
  };

  for (const event of events.slice(0, end)) {
    if (event.type === "break") [breaks, endsLine] = [Math.max(breaks, event.blank ? 2 : 1), false];
    else if (event.type === "vacancy") hasVacancy = true;
    else if (event.type === "site") sites.push(event);
    else if (event.type === "comment") {
      // Two comments that end one line are one comment.
      if (endsLine && event.trails && !hasVacancy) breaks = 0;
      comment(event);
      endsLine = isLineComment(event);
    } else if (event.type === "verbatim") {
      pieces.push(event);
      [separatorAt, isEmpty, isGlued] = [undefined, false, true];
    } else {
      separate(hasCommas || previous?.sharesType ? "," : breaks > 0 ? "" : ";");
      if (previous?.sharesType && !hasCommas && !mustBreak) breaks = 0;
      settleOpening(false);
      flush();
      separatorAt = pieces.push(event, "") - 1;
      [previous, endsLine] = [event, false];
    }
  }

  if (events.at(-1)?.type !== "verbatim") {
    const wantsBreak = (edges.close ?? (breaks > 0 && !isBare)) || gainsBrackets;
    const isBroken = (mustBreak && list.kind !== "Body") || (wantsBreak && !(isEmpty && hasCommas));
    breaks = isBroken ? (hasVacancy || isEmpty ? 1 : Math.max(breaks, 1)) : 0;
    if (isBroken && hasCommas) separate(",");
    if (!isBroken && !hasCommas && !isEmpty && close === "}") pieces.push(" ");
    flush(true);
  }
  pieces.push(close);
  return pieces;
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
  const restOf = ({ node, code }: ElementEvent): string => {
    const fields =
      code?.type === "built"
        ? code.children
        : (code?.node ?? node)?.children.map((child) => child && ({ type: "copy", node: child } as const));
    return (fields ?? []).slice(1).map(keyOf).join(" ");
  };
  for (const [index, element] of elements.entries()) {
    const [member, next] = [originOf(element), elements[index + 1]];
    if (!member || !isMember(member) || !next) continue;
    const following = originOf(next);
    element.sharesType =
      following !== undefined &&
      isMember(following) &&
      following.group === member.group &&
      restOf(element) === restOf(next);
  }
}
