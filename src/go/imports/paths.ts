// What an import path says about its package, without a look at the package itself.

const MAJOR_VERSION = /^v\d+$/;

/** The name that the package at `path` most likely has: `yaml` for `gopkg.in/yaml.v3` and for `x.org/go-yaml/v2`. */
export function packageNameOf(path: string): string {
  const last = lastElement(path);
  const isPlain = !/^v\d|[-.]/.test(last);
  if (isPlain) return last;

  const endsInVersion = MAJOR_VERSION.test(last) && path.includes("/");
  const element = endsInVersion ? lastElement(path.slice(0, path.lastIndexOf("/"))) : last;
  const withoutSuffix = element.replace(/(?:\.v\d+|\.git)+$/, "");
  return withoutSuffix.replace(/^go-|[-.]go$/g, "");
}

/** The names that an unnamed import may be used under: `.../autoscaling/v2` is package `v2`. */
export function possibleNamesOf(path: string): string[] {
  const name = packageNameOf(path);
  const last = lastElement(path);
  return name === last ? [name] : [name, last];
}

/** Any other path starts with a domain, which has a dot. */
export function isStandard(path: string): boolean {
  const startsWithDomain = /^[^/]*\./.test(path);
  return !startsWithDomain;
}

/** The number of leading elements that two paths share. */
export function sharedElements(first: string, second: string): number {
  const elements = first.split("/");
  const others = second.split("/");
  const differing = elements.findIndex((element, index) => element !== others[index]);
  return differing < 0 ? elements.length : differing;
}

function lastElement(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}
