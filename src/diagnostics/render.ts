import { type Diagnostic, type Place, prefixOf } from "./diagnostic.js";

/** Functions that colour text, such as those of `picocolors`. */
export type Palette = Readonly<
  Record<"bold" | "dim" | "inverse" | "red" | "green" | "yellow" | "cyan", (text: string) => string>
>;

export const PLAIN: Palette = {
  bold: String,
  dim: String,
  inverse: String,
  red: String,
  green: String,
  yellow: String,
  cyan: String,
};

/** A diagnostic as the command prints it: the place and cause, the line with a caret, and the hint. */
export function renderDiagnostic(diagnostic: Diagnostic, colors: Palette = PLAIN): string {
  const { severity, message, place, hint } = diagnostic;
  const tint = severity === "error" ? colors.red : colors.yellow;
  const lines = [`${colors.bold(printable(prefixOf(diagnostic)))}${tint(`${severity}:`)} ${printable(message)}`];
  if (place) lines.push(...renderPlace(place, String(place.line).padStart(4), colors, tint));
  if (hint) lines.push(`  ${colors.cyan("hint:")} ${printable(hint)}`);
  return `${lines.join("\n")}\n`;
}

/** The line of a place behind a label, and carets below its marked part. */
export function renderPlace(place: Place, label: string, colors: Palette, tint: Palette["red"]): string[] {
  const [before, marked, after] = [shown(place.before), shown(place.marked), shown(place.after)];
  const carets = " ".repeat(widthOf(before)) + tint("^".repeat(Math.max(1, widthOf(marked))));
  return [
    `${colors.dim(`${label} |`)} ${before}${marked}${after}`,
    `${colors.dim(`${" ".repeat(label.length)} |`)} ${carets}`,
  ];
}

/** Spells out the characters that a terminal would obey, or that reorder text. Tabs stay. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t]|[\u202a-\u202e\u2066-\u2069]/gu, (character) => {
    const code = character.charCodeAt(0).toString(16);
    return code.length <= 2 ? `\\x${code.padStart(2, "0")}` : `\\u${code}`;
  });
}

function shown(code: string): string {
  return printable(code).replaceAll("\t", "    ").replace("\ufeff", "");
}

const WIDE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\uff01-\uff60]/gu;

function widthOf(text: string): number {
  return [...text.replace(/\p{Mn}/gu, "").replace(WIDE, "  ")].length;
}
