import { printable } from "../../formats/messages.js";
import { type Diagnostic, type Palette, renderDiagnostic } from "../../index.js";

/** A diagnostic as the command prints it. With GOPATCH_DEBUG set, an internal error has its stack. */
export function renderForUser(diagnostic: Diagnostic, colors: Palette | undefined): string {
  const text = renderDiagnostic(diagnostic, colors);
  if (!diagnostic.stack || !process.env.GOPATCH_DEBUG) return text;
  return `${text}${diagnostic.stack.split("\n").map(printable).join("\n")}\n`;
}
