// The examples of the menu: the opening one, and each entry of the catalog with Go code from its test case.
import cases from "embedded:catalog-cases";
import { type CatalogEntry, catalog } from "../src/formats/catalog.js";
import { TestCase } from "../src/formats/test-case.js";
import { OPENING } from "./opening.js";
import { DEFAULT_GO_VERSION, type State } from "./state.js";

const FIELDS = ["patch", "source", "path", "goVersion", "tidy"] as const;

export interface Example {
  readonly group: string;
  readonly name: string;
  readonly summary: string;
  readonly state: Pick<State, (typeof FIELDS)[number]>;
  /** What the command makes of the source, as the test case has it. */
  readonly recorded?: string;
}

export const EXAMPLES: readonly Example[] = [openingExample(), ...catalog().map(exampleOf)];

/** The example that the state is, as long as nothing of it has been edited. */
export function exampleIn(state: State): Example | undefined {
  return EXAMPLES.find((example) => FIELDS.every((field) => example.state[field] === state[field]));
}

function openingExample(): Example {
  const { patch, source, path, goVersion, tidy } = OPENING;
  const state = { patch, source, path, goVersion, tidy };
  return { group: "start here", name: "with-context", summary: summaryOf(patch), state };
}

function exampleOf({ set, name, file, text }: CatalogEntry): Example {
  const caseFile = file.replace(/\.patch$/, ".txtar");
  const { inputs } = new TestCase(caseFile, cases[caseFile] ?? "");
  const input = inputs.find((each) => each.expected !== each.text) ?? inputs[0];
  if (!input) throw new Error(`${caseFile} has no Go code`);
  const { path, goVersion = DEFAULT_GO_VERSION, expected } = input;
  const state = { patch: text, source: input.text, path, goVersion, tidy: false };
  return { group: set, name, summary: summaryOf(text), state, recorded: expected };
}

function summaryOf(patch: string): string {
  return /^# (.*)/.exec(patch)?.[1] ?? "";
}
