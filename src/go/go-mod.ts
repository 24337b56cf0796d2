// Reads `go.mod` and `go.work`, which have the same syntax.
import { unquote } from "./tokens.js";

/** What a `go.mod` says. */
export interface Module {
  readonly path: string | undefined;
  readonly goVersion: string;
}

/** Go itself takes a module without a `go` line to be written in this version. */
const DEFAULT_VERSION = "1.16";

export function parseGoMod(text: string): Module {
  const [path] = argumentsOf("module", text);
  const [goVersion = DEFAULT_VERSION] = argumentsOf("go", text);
  return { path, goVersion };
}

/** The folders of the modules that a `go.work` uses, as it spells them. */
export function parseGoWork(text: string): string[] {
  return argumentsOf("use", text);
}

/** The path under which a folder is imported. `folder` is relative to the module's root, with slashes. */
export function importPathOf({ path }: Module, folder: string): string | undefined {
  if (path === undefined) return undefined;
  if (folder.startsWith("vendor/")) return folder.slice("vendor/".length);
  // The packages of Go's own module have no prefix.
  if (path === "std") return folder;
  return folder === "" ? path : `${path}/${folder}`;
}

/** A string, a comment, a parenthesis or a bare word. */
const TOKEN = /"(?:\\.|[^"\\])*"|`[^`]*`|\/\/.*|[()]|(?:(?!\/\/)[^\s()])+/g;

/** The first argument of each directive with this verb: `a` of `use a`, and `a` and `b` of a block `use ( a ⏎ b )`. */
function argumentsOf(verb: string, text: string): string[] {
  const found: string[] = [];
  let blockVerb: string | undefined;
  for (const line of text.split("\n")) {
    const [first, second, third] = (line.match(TOKEN) ?? []).filter((token) => !token.startsWith("//"));
    if (first === undefined) continue;
    if (first === ")") blockVerb = undefined;
    else if (blockVerb === verb) found.push(first);
    else if (blockVerb !== undefined || second === undefined) continue;
    else if (second === "(") blockVerb = third === ")" ? undefined : first;
    else if (first === verb) found.push(second);
  }
  return found.map((argument) => (/^["`]/.test(argument) ? unquote(argument) : argument));
}
