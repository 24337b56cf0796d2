// An exception that no input explains is a bug of ours. Its report must be enough to find it.
import metadata from "../../package.json" with { type: "json" };
import { type Diagnostic, DiagnosticError } from "./diagnostic.js";

export const VERSION: string = metadata.version;

/** What was being done when an exception was thrown. */
export interface CrashSite {
  readonly file: string | undefined;
  /** Where the patches stand, as in "fix.patch:3". */
  readonly patches: readonly string[];
}

/** Kept beside the exception and not around it, since it may be the caller's own, from a callback. */
const sites = new WeakMap<object, CrashSite>();

/** Returns the exception, to be thrown on. */
export function noteCrash(error: unknown, site: CrashSite): unknown {
  if (error instanceof Error && !sites.has(error)) sites.set(error, site);
  return error;
}

/** Any exception as a diagnostic. `file` is the file that is left unpatched because of it. */
export function diagnosticOf(error: unknown, file?: string): Diagnostic {
  if (error instanceof DiagnosticError) return error.diagnostic;
  const { message, stack } = error instanceof Error ? error : { message: String(error), stack: undefined };
  const site = error instanceof Error ? sites.get(error) : undefined;
  const patches = site?.patches.length ? ` with the patch at ${site.patches.join(", ")}` : "";
  const otherFile = site?.file && site.file !== file ? ` in ${site.file}` : "";
  return {
    severity: "error",
    code: "internal",
    message: `internal error of gopatch ${VERSION}${patches}${otherFile}: ${message}`,
    file,
    hint: "this is a bug in gopatch; please report it, with the stack that GOPATCH_DEBUG=1 prints",
    stack,
  };
}
