import type { ShellOption, Value } from "./option.js";

export function fishScript(options: readonly ShellOption[]): string {
  return `# Prints each argument after what the list at the cursor already has.
function __gopatch_list
    set -l head (commandline -ct | string replace -r -- '^--[a-z-]+=' '' | string replace -r -- '[^,]*$' '')
    printf '%s\\n' "$head"$argv
end

${options.map(commandFor).join("\n")}
`;
}

function commandFor({ names, description, value }: ShellOption): string {
  const flags = names.map((name) => (name.startsWith("--") ? `-l ${name.slice(2)}` : `-s ${name.slice(1)}`));
  return ["complete -c gopatch", ...flags, "-d", quoted(description), ...flagsFor(value)].join(" ");
}

function flagsFor(value: Value): string[] {
  switch (value.type) {
    case "none":
      return [];
    case "file":
      return ["-r"];
    case "text":
      return ["-x"];
    case "word":
      return ["-x -a", quoted(value.words.join(" "))];
    case "list":
      return ["-x -a", quoted(`(__gopatch_list ${value.words.join(" ")})`)];
  }
}

function quoted(text: string): string {
  return `'${text.replace(/['\\]/g, "\\$&")}'`;
}
