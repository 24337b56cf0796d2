// `--completions`: a script for a shell, made from the options as options.ts declares them.
import type { Command } from "commander";
import { bashScript } from "./bash.js";
import { fishScript } from "./fish.js";
import { shellOptionOf } from "./option.js";
import { zshScript } from "./zsh.js";

const SCRIPTS = { bash: bashScript, zsh: zshScript, fish: fishScript };

export type Shell = keyof typeof SCRIPTS;
export const SHELLS = Object.keys(SCRIPTS);

export function completionScript(shell: Shell, command: Command): string {
  return SCRIPTS[shell](command.createHelp().visibleOptions(command).map(shellOptionOf));
}
