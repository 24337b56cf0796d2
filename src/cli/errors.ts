import { type Diagnostic, DiagnosticError } from "../index.js";

/** An error that stops the run, or one file of it. */
export function failure(message: string, details: Pick<Diagnostic, "file" | "hint" | "place"> = {}): DiagnosticError {
  return new DiagnosticError({ severity: "error", message, ...details });
}

/** Runs `work` on a file, and words any error of the system as "cannot ACTION: cause". */
export function attempting<T>(action: string, file: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Error && "syscall" in error)) throw error;
    const cause = /^[A-Z0-9]+: ([^,]+)/.exec(error.message)?.[1] ?? error.message;
    throw failure(`cannot ${action}: ${cause.replace("illegal operation on a directory", "it is a folder")}`, { file });
  }
}

/** Any exception as a diagnostic, so that no stack trace reaches the user. */
export function diagnosticOf(error: unknown, file?: string): Diagnostic {
  if (error instanceof DiagnosticError) return error.diagnostic;
  const cause = error instanceof Error ? error.message : String(error);
  return {
    severity: "error",
    message: `internal error: ${cause}`,
    file,
    hint: "this is a bug in gopatch; please report it",
  };
}

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}
