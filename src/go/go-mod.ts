/** What a `go.mod` says. */
export interface Module {
  readonly path: string | undefined;
  readonly goVersion: string;
}

/** Go itself takes a module without a `go` line to be written in this version. */
const DEFAULT_VERSION = "1.16";

export function parseGoMod(text: string): Module {
  const path = /^\s*module[ \t]+"?([^\s"]+)/m.exec(text)?.[1];
  const goVersion = /^\s*go[ \t]+(\d\S*)/m.exec(text)?.[1] ?? DEFAULT_VERSION;
  return { path, goVersion };
}
