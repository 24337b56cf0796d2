import type { ShellOption, Value } from "./option.js";

/** It may be sourced, or saved as `_gopatch` in a folder of `fpath`. */
export function zshScript(options: readonly ShellOption[]): string {
  const specs = options.flatMap((option) => option.names.map((name) => `    ${quoted(specOf(name, option))} \\`));
  return `#compdef gopatch

_gopatch() {
  _arguments -s -S \\
${specs.join("\n")}
    '*:path:_files'
}

if [[ $funcstack[1] == _gopatch ]]; then
  _gopatch "$@"
else
  compdef _gopatch gopatch
fi
`;
}

/** Such as `*--patch=[a patch file]:file:_files`. The star lets it repeat, and `=` or `+` lets the value join it. */
function specOf(name: string, { description, value }: ShellOption): string {
  const help = `[${description.replace(/[[\]:\\]/g, "\\$&")}]`;
  if (value.type === "none") return `*${name}${help}`;
  return `*${name}${name.startsWith("--") ? "=" : "+"}${help}:${value.type}:${actionFor(value)}`;
}

function actionFor(value: Value): string {
  switch (value.type) {
    case "file":
      return "_files";
    case "word":
      return `(${value.words.join(" ")})`;
    case "list":
      return `_sequence compadd - ${value.words.join(" ")}`;
    default:
      return " ";
  }
}

function quoted(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}
