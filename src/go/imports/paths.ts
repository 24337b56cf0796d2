// What an import path says about its package, without a look at the package itself.

const MAJOR_VERSION = /^v\d+$/;

/** The name that the package at `path` most likely has: `yaml` for `gopkg.in/yaml.v3` and for `x.org/go-yaml/v2`. */
export function packageNameOf(path: string): string {
  const last = lastElement(path);
  const isPlain = !/^v\d|^go$|[-.]/.test(last);
  if (isPlain) return last;

  // `go` is a keyword, so no package is called that.
  const endsInNoName = (MAJOR_VERSION.test(last) || last === "go") && path.includes("/");
  const element = endsInNoName ? lastElement(path.slice(0, path.lastIndexOf("/"))) : last;
  const withoutSuffix = element.replace(/(?:\.v\d+|\.git)+$/, "");
  return withoutSuffix.replace(/^go-|[-.]go$/g, "");
}

/** The names that an unnamed import may be used under: `.../autoscaling/v2` is package `v2`. */
export function possibleNamesOf(path: string): string[] {
  const name = packageNameOf(path);
  const last = lastElement(path);
  return name === last ? [name] : [name, last];
}

/** Whether the path spells a name that it does not give away: `go-foo-bar` can be package `foobar` or `bar`. */
export function hintsAtName(path: string, name: string): boolean {
  const likeliest = packageNameOf(path);
  if (/^[a-z\d]*$/.test(likeliest)) return false;
  const letters = likeliest.replace(/[^\p{L}\d]/gu, "");
  // A single letter is more likely a variable.
  return letters !== likeliest && name.length > 1 && letters.includes(name);
}

/** Whether a package is the module's root, or lies below it. */
export function isInModule(path: string, modulePath: string): boolean {
  return path === modulePath || path.startsWith(`${modulePath}/`);
}

/** As goimports judges it. Any other path starts with a domain, which has a dot. */
export function isStandard(path: string): boolean {
  const startsWithDomain = /^[^/]*\./.test(path);
  return !startsWithDomain;
}

/** The number of leading elements that two paths share. */
export function sharedElements(first: string, second: string): number {
  if (first[0] !== second[0]) return 0;
  const elements = first.split("/");
  const others = second.split("/");
  const differing = elements.findIndex((element, index) => element !== others[index]);
  return differing < 0 ? elements.length : differing;
}

function lastElement(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}
