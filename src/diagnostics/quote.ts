const MAX_QUOTED = 40;

/** Code as a message shows it: in backticks, and cut to the start of its first line. */
export function quote(code: string): string {
  const [line = "", secondLine] = code.split("\n", 2);
  if (line.length > MAX_QUOTED) return `\`${line.slice(0, MAX_QUOTED)}…\``;
  return secondLine === undefined ? `\`${line}\`` : `\`${line} …\``;
}
