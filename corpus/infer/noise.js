// Edits by hand that follow no rule.

/** Each takes a line of a function's body, and returns its new text or nothing. */
const EDITS = [
  (line, n) => /^\t+\w[\w.]*\(.*\)$/.test(line) && `${line}\n${/^\t+/.exec(line)[0]}debugf("reached step ${n}")`,
  (line, n) => /^\t+if [^;]+ \{$/.test(line) && line.replace(/if (.*) \{$/, `if enabled${n} && ($1) {`),
  (line) => /^\t+if .* [<>] .*\{$/.test(line) && line.replace(/ ([<>]) /, " $1= "),
  (line, n) => !/["'`]/.test(line) && / \d+\b(?!\.)/.test(line) && line.replace(/ \d+\b(?!\.)/, ` ${100 + n}`),
  (line, n) => /^[^"`']*"[a-z][\w ]{5,}/.test(line) && line.replace(/"[a-z]\w*/, `"reworded${n}`),
  (line) => /^\t+\w[\w.]* = \w[\w.]*$/.test(line) && "",
  (line) => /^\t+return\b/.test(line) && `${/^\t+/.exec(line)[0]}// Nothing is left to do.\n${line}`,
];

export function withUnrelatedEdits(text, count, random) {
  const lines = text.split("\n");
  const edited = new Set();
  for (let tries = 0; edited.size < count && tries < 2000; tries++) {
    const at = random.below(lines.length);
    const isCode = lines[at].startsWith("\t") && !lines[at].includes("//") && !edited.has(at);
    const result = isCode && random.pick(EDITS)(lines[at], random.below(1000));
    if (result === false) continue;
    lines[at] = result;
    edited.add(at);
  }
  return lines.join("\n");
}
