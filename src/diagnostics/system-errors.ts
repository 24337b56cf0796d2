import { failure } from "./diagnostic.js";

/** Runs `work` on a file, and words any error of the operating system as "cannot ACTION: cause". */
export function attempting<T>(action: string, file: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Error && "syscall" in error)) throw error;
    // Node words it as in "ENOENT: no such file or directory, open 'a.go'".
    const cause = /^[A-Z0-9]+: ([^,]+)/.exec(error.message)?.[1] ?? error.message;
    const plainCause = cause.replace("illegal operation on a directory", "it is a folder");
    throw failure("file-system", `cannot ${action}: ${plainCause}`, { file });
  }
}

/** The code of an error of the operating system, such as "EPIPE". */
export function systemCodeOf(error: unknown): unknown {
  return error instanceof Error && "code" in error ? error.code : undefined;
}
