/** The name that the package at `path` most likely has. */
export function packageNameOf(path: string): string {
  const last = path.slice(path.lastIndexOf("/") + 1);
  if (!/^v\d|[-.]/.test(last)) return last;
  const elements = path.split("/");
  if (elements.length > 1 && /^v\d+$/.test(elements.at(-1) as string)) elements.pop();
  return (elements.at(-1) as string).replace(/(?:\.v\d+|\.git)+$/, "").replace(/^go-|[-.]go$/g, "");
}

/** The names that an unnamed import may be used under: `.../autoscaling/v2` is package `v2`. */
export function possibleNamesOf(path: string): string[] {
  const [name, last] = [packageNameOf(path), path.slice(path.lastIndexOf("/") + 1)];
  return name === last ? [name] : [name, last];
}

export function isStandard(path: string): boolean {
  return !(path.split("/", 1)[0] as string).includes(".");
}

/** The number of leading elements that two paths share. */
export function sharedElements(first: string, second: string): number {
  const [a, b] = [first.split("/"), second.split("/")];
  const differing = a.findIndex((element, index) => element !== b[index]);
  return differing < 0 ? a.length : differing;
}
