import { readFileSync } from "node:fs";
import { messageOfMatch, PLAIN, printable } from "../../formats/messages.js";
import { Previewer } from "../../formats/preview.js";
import type { DiffStyle, Match } from "../../index.js";
import { readLine } from "../input/read.js";
import { stdout } from "./streams.js";

const PROMPT = "Apply? [y]es, [n]o, [a]ll in this file, [A]ll, [q]uit, [?]: ";

const HELP = `  y  apply this change
  n  leave this code as it is
  a  apply this change and the others in this file
  A  apply this change and all others
  q  stop asking, and write the changes that you have accepted
  ?  print this help
`;

type Answer = "yes" | "no" | "all in file" | "all" | "quit";

/** In lower case. */
const ANSWERS: ReadonlyMap<string, Answer> = new Map([
  ["y", "yes"],
  ["yes", "yes"],
  ["n", "no"],
  ["no", "no"],
  ["a", "all in file"],
  ["all", "all in file"],
  ["all in this file", "all in file"],
  ["q", "quit"],
  ["quit", "quit"],
]);

/** Asks about each change, for `-i`. */
export class Questions {
  /** Set once the user has answered for all that is left. */
  private answerForAll: boolean | undefined;
  private readonly acceptedFiles = new Set<string | undefined>();
  /** The answers for matches that change only the imports, which is asked once for each file and patch. */
  private readonly importAnswers = new Map<string, boolean>();
  private readonly previewer: Previewer;

  constructor(private readonly style: DiffStyle) {
    this.previewer = new Previewer({ ...style, forTerminal: true }, (path) => readFileSync(path, "utf8"));
  }

  readonly accepts = (match: Match): boolean => {
    if (match.patch.isSearch) return true;
    if (this.answerForAll !== undefined) return this.answerForAll;
    if (this.acceptedFiles.has(match.path)) return true;
    const changesCode = match.replacement !== undefined && match.replacement !== match.text;
    if (changesCode) return this.ask(match, this.previewer.preview(match));

    const key = `${match.path} ${match.patch.file} ${match.patch.line}`;
    const preview = "The code stays as it is; the package clause or the imports may change.\n";
    const answer = this.importAnswers.get(key) ?? this.ask(match, preview);
    this.importAnswers.set(key, answer);
    return answer;
  };

  private ask({ path, start, patch, description }: Match, preview: string): boolean {
    const { bold } = this.style.colors ?? PLAIN;
    const position = bold(printable(`${path}:${start.line}:${start.column}:`));
    const title = messageOfMatch({ patch, description: description.slice(0, 1) }, " ");
    stdout.write(`\n${position} ${printable(title)}\n${preview}`);

    const answer = readAnswer(bold(PROMPT));
    if (answer === "all in file") this.acceptedFiles.add(path);
    if (answer === "all") this.answerForAll = true;
    if (answer === "quit") this.answerForAll = false;
    return answer !== "no" && answer !== "quit";
  }
}

/** Asks until it gets an answer. The end of the input quits. */
function readAnswer(prompt: string): Answer {
  for (;;) {
    stdout.write(prompt);
    const line = readLine();
    // A terminal has echoed the line end.
    if (line === undefined || !stdout.isTerminal) stdout.write("\n");
    const answer = line === undefined ? "quit" : answerOf(line);
    if (answer) return answer;
    stdout.write(HELP);
  }
}

/** As in the prompt, only a capital tells "all" from "all in this file". */
function answerOf(line: string): Answer | undefined {
  if (line === "A" || line === "All" || line === "ALL") return "all";
  return ANSWERS.get(line.toLowerCase());
}
