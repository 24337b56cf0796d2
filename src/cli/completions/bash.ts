import type { ShellOption, Value } from "./option.js";

/** It needs no bash-completion, and nothing that the bash 3.2 of macOS lacks. Where it offers nothing, bash offers files. */
export function bashScript(options: readonly ShellOption[]): string {
  const cases = options
    .filter(({ value }) => value.type !== "none")
    .map(({ names, value }) => `    ${names.join(" | ")}) ${commandFor(value)} ;;`);
  return `_gopatch() {
  local word=$2 option=$3 head= words=
  # Bash splits --option=value at the equals sign.
  [[ $option == = ]] && option=\${COMP_WORDS[COMP_CWORD - 2]}
  case $option in
${cases.join("\n")}
    *)
      [[ $word == -* ]] || return 0
      words="${options.flatMap(({ names }) => names).join(" ")}"
      ;;
  esac
  compopt +o default 2>/dev/null
  COMPREPLY=($(compgen -P "$head" -W "$words" -- "\${word#"$head"}"))
}
complete -o default -F _gopatch gopatch
`;
}

function commandFor(value: Value): string {
  switch (value.type) {
    case "file":
      return "return 0";
    case "word":
      return `words="${value.words.join(" ")}"`;
    case "list":
      return `head=\${word%"\${word##*,}"} words="${value.words.join(" ")}"`;
    default:
      return ":";
  }
}
