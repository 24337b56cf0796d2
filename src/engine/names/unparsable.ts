import { SourceError } from "../../diagnostics/diagnostic.js";

/** Code that does not parse has no names to speak of. If a patch wrote it, formatting reports that. */
export function unlessUnparsable<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof SourceError) return undefined;
    throw error;
  }
}
