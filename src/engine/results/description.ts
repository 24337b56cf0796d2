/** The lines of a description, with the text of the metavariable `x` for each `${x}`. Any other stays as it is. */
export function descriptionWith(bindings: Readonly<Record<string, string>>, lines: readonly string[]): string[] {
  const fill = (written: string, name: string): string =>
    (Object.hasOwn(bindings, name) ? bindings[name] : undefined) ?? written;
  return lines.map((line) => line.replace(/\$\{([\p{L}\p{Nd}_]+)\}/gu, fill));
}
