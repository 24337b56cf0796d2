// Prints a patch. All patches that gopatch writes come from here: those of `-r`, of `-t` and of `--infer`.
import { printable } from "../diagnostics/render.js";

/** A line of a diff. */
export interface DiffLine {
  readonly sign: "-" | "+" | " ";
  readonly text: string;
}

export interface MetavariableParts {
  readonly name: string;
  /** With any constraints and value, as in `expression of error`. */
  readonly kind: string;
}

export interface PatchParts {
  readonly description?: readonly string[];
  /** Of the header, such as `not in "a.go"`. */
  readonly clauses?: readonly string[];
  readonly metavariables: readonly MetavariableParts[];
  readonly imports?: readonly DiffLine[];
  /** A plain diff is one alternative. The lines of the last one end the patch, unless there are others. */
  readonly alternatives: readonly (readonly DiffLine[])[];
}

export function printPatch({
  description = [],
  clauses = [],
  metavariables,
  imports = [],
  alternatives,
}: PatchParts): string {
  const diffs = alternatives.map((diff) => diff.map(printLine));
  const choice = ["(|", ...diffs.flatMap((diff, index) => (index === 0 ? diff : ["|", ...diff])), "|)"];
  const body = diffs.length > 1 ? choice : diffs.flat();
  const lines = [
    ...description.map((line) => `# ${printable(line)}`),
    clauses.length > 0 ? `@ ${clauses.join(", ")} @` : "@@",
    ...declarationsOf(metavariables),
    "@@",
    ...imports.map(printLine),
    ...(imports.length > 0 && body.length > 0 ? [""] : []),
    ...body,
  ];
  return `${lines.join("\n")}\n`;
}

/** Code that may have several lines. */
export function signed(sign: DiffLine["sign"], code: string): DiffLine[] {
  return code.split("\n").map((text) => ({ sign, text }));
}

export function importLine(sign: DiffLine["sign"], path: string, name?: string): DiffLine {
  return { sign, text: `import ${name ? `${name} ` : ""}${JSON.stringify(path)}` };
}

function printLine({ sign, text }: DiffLine): string {
  return sign + text;
}

/** Neighbours of one plain kind share a line. */
function declarationsOf(metavariables: readonly MetavariableParts[]): string[] {
  const groups: { names: string[]; kind: string }[] = [];
  for (const { name, kind } of metavariables) {
    const last = groups.at(-1);
    if (last?.kind === kind && !kind.includes(" ")) last.names.push(name);
    else groups.push({ names: [name], kind });
  }
  return groups.map(({ names, kind }) => `var ${names.join(", ")} ${kind}`);
}
