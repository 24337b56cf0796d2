// Takes from a patch file what works. A broken patch is blanked out and the file is read again, so that a patch which
// names a broken one breaks in turn.
import { type Diagnostic, DiagnosticError } from "../diagnostics/diagnostic.js";
import type { Patch } from "../engine/api.js";
import { compilePatchFile } from "../engine/compile/compile.js";
import { registerPatches } from "../engine/patches.js";
import { normalize, parsePatchFile } from "../patch-parser/parse.js";

export interface SoundPatches {
  readonly patches: readonly Patch[];
  /** The first error of each broken patch. */
  readonly errors: readonly Diagnostic[];
}

export async function parseSoundPatches(text: string, file: string): Promise<SoundPatches> {
  try {
    return { patches: registerPatches(await compilePatchFile(text, file)), errors: [] };
  } catch (error) {
    if (!(error instanceof DiagnosticError)) throw error;
    const whole = normalize(text);
    const rest = withoutBroken(whole, error.diagnostics);
    const patches = rest === whole ? [] : (await parseSoundPatches(rest, file)).patches;
    return { patches, errors: error.diagnostics };
  }
}

/** Lines keep their numbers, and `#` lines stay, since they may describe the next patch. */
function withoutBroken(text: string, errors: readonly Diagnostic[]): string {
  const parsed = parsePatchFile(text);
  const starts = parsed.map((each) => (each.type === "broken" ? each.span.start : each.header.start));
  const offsets = errors.flatMap(({ code, range }) => (code !== "patch-syntax" && range ? range.start.index : []));
  const parts = parsed.map(({ type }, index) => {
    const [start = 0, end = text.length] = starts.slice(index, index + 2);
    const isBroken = type === "broken" || offsets.some((offset) => start <= offset && offset < end);
    const part = text.slice(start, end);
    return isBroken ? part.replace(/^(?!#).+/gm, "") : part;
  });
  return text.slice(0, starts[0]) + parts.join("");
}
