// The pieces of a result: problems, misses, matches and notes.
import type { Miss, Place, Range } from "../../src/index.js";
import type { Problem, ShownMatch, TextName } from "../protocol.js";
import { button, element } from "./dom.js";

/** Puts the caret into one of the editors. Both numbers count from 0. */
export type GoTo = (text: TextName, line: number, character: number) => void;

const TITLES: Readonly<Record<TextName, string>> = { patch: "Patch", source: "Go", before: "Before", after: "After" };

/** More would only slow the page down. The editors mark them all. */
const MAX_LISTED = 100;

export function listed<Item>(items: readonly Item[], cardOf: (item: Item) => HTMLElement): HTMLElement[] {
  const cards = items.slice(0, MAX_LISTED).map(cardOf);
  const rest = items.length - cards.length;
  return rest > 0 ? [...cards, element("p", "more", `and ${rest} more`)] : cards;
}

export function card(kind: string, title: string, ...content: (Node | false | undefined)[]): HTMLElement {
  return element("div", `card ${kind}`, element("p", "card-title", ...withCode(title)), ...content);
}

export function paragraph(...content: (Node | string)[]): HTMLElement {
  return element("p", "", ...content);
}

export function problemCard({ severity, message, hint, place, range, text }: Problem, goTo: GoTo): HTMLElement {
  return card(
    severity,
    `${severity === "error" ? "Error" : "Warning"}: ${message}`,
    place && range && excerpt(text, place, range, goTo),
    hint !== undefined && paragraph("Hint: ", ...withCode(hint)),
  );
}

export function missCard({ message, place, range, patchPlace, patchRange }: Miss, goTo: GoTo): HTMLElement {
  return card("miss", message, excerpt("source", place, range, goTo), excerpt("patch", patchPlace, patchRange, goTo));
}

export function matchRow({ range: { start }, message, bindings }: ShownMatch, goTo: GoTo): HTMLElement {
  return element(
    "div",
    "match",
    button("link", () => goTo("source", start.line, start.character), `Line ${start.line + 1}`),
    element("div", "", message && paragraph(message), bindings.length > 0 && bindingList(bindings)),
  );
}

export function bindingList(bindings: ShownMatch["bindings"]): HTMLElement {
  const rows = bindings.map(([name, code]) => element("div", "", element("dt", "", name), element("dd", "", code)));
  return element("dl", "bindings", ...rows);
}

/** The library's messages quote code in backticks. */
function withCode(message: string): (Node | string)[] {
  return message.split(/`([^`]+)`/).map((piece, index) => (index % 2 === 1 ? element("code", "", piece) : piece));
}

/** A line with its marked part, which leads to that place. */
function excerpt(text: TextName, place: Place, { start }: Range, goTo: GoTo): HTMLElement {
  const { line, before, marked, after } = place;
  return button(
    "excerpt",
    () => goTo(text, start.line, start.character),
    element("span", "", `${TITLES[text]}, line ${line}`),
    element("code", "", before.trimStart(), element("mark", "", marked || " "), after),
  );
}
