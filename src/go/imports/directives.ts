import { commentSpans } from "../tokens.js";

/** The directives that work only in a file which imports a package, by the path of that package. */
const DIRECTIVES: ReadonlyMap<string, string> = new Map([
  ["unsafe", "//go:linkname"],
  ["embed", "//go:embed"],
]);

/** Whether a file must import this package even if no code uses it. */
export function isNeededByDirective(path: string, text: string): boolean {
  const directive = DIRECTIVES.get(path);
  if (directive === undefined || !text.includes(directive)) return false;
  return commentSpans(text).some(({ start }) => {
    return text.startsWith(`${directive} `, start) || text.startsWith(`${directive}\t`, start);
  });
}
