import type { Option } from "commander";
import { catalog } from "../../formats/catalog.js";
import { PLAIN_SECTIONS } from "../../formats/import-sections.js";

/** What may follow an option. */
export type Value =
  | { readonly type: "none" | "file" | "text" }
  /** A list is several words with commas between them. */
  | { readonly type: "word" | "list"; readonly words: readonly string[] };

/** What a shell must know of an option. */
export interface ShellOption {
  /** Such as `-p` and `--patch`. */
  readonly names: readonly string[];
  readonly description: string;
  readonly value: Value;
}

const LISTS: Readonly<Record<string, () => string[]>> = {
  "--use": () => [...new Set(catalog().flatMap(({ set, name }) => [set, name]))],
  "--import-sections": () => PLAIN_SECTIONS,
};

export function shellOptionOf(option: Option): ShellOption {
  const names = [option.short, option.long].filter((name) => name !== undefined);
  return { names, description: option.description, value: valueAfter(option) };
}

function valueAfter({ required, flags, long = "", parseArg }: Option): Value {
  if (!required) return { type: "none" };
  if (flags.endsWith("<file>")) return { type: "file" };
  if (parseArg && "choices" in parseArg) return { type: "word", words: parseArg.choices as string[] };
  const words = LISTS[long]?.();
  return words ? { type: "list", words } : { type: "text" };
}
