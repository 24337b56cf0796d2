import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { parseImportSections } from "../formats/import-sections.js";
import { failure, suggest, VERSION } from "../formats/messages.js";
import { completionScript, SHELLS, type Shell } from "./completions/script.js";
import { stdout } from "./output/streams.js";
import { type Flags, type PatchSource, type Settings, settle, USAGE } from "./settings.js";

const EXAMPLES = `
Examples:
  gopatch -d -p fix.patch ./...              review a patch, then drop -d
  gopatch --tidy --verify -p fix.patch .     apply it, and keep what compiles
  gopatch -r 'a[b:len(a)] -> a[b:]' .        apply a one-line rule
  gopatch --infer HEAD . > fix.patch         learn from edits since a revision
  gopatch --infer old new > fix.patch        learn from a folder and its copy
  gopatch --use modernize ./...              apply bundled fixes
  gopatch --explain -p fix.patch .           see why nothing matched

Exit status: 0 done, 1 error, 2 --check found something, 3 --verify took back.`;

/** The parser keeps its `choices`, for completions. */
function oneOf(...choices: string[]): (value: string) => string {
  const parse = (value: string): string => {
    if (choices.includes(value)) return value;
    throw new InvalidArgumentError(`\n(${suggest(value, choices, "choices")})`);
  };
  return Object.assign(parse, { choices });
}

function count(value: string): number {
  if (/^[1-9]\d*$/.test(value)) return Number(value);
  throw new InvalidArgumentError("\n(give a whole number from 1 up)");
}

function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** `sources` collects the patches in the order of the command line. */
function program(sources: PatchSource[]): Command {
  const source = (type: PatchSource["type"]) => (value: string) => sources.push({ type, value });
  return new Command("gopatch")
    .usage("[options] path...")
    .description("Apply semantic patches to Go code. A path is a file, a folder, folder/...\nor - for standard input.")
    .argument("[path...]")
    .optionsGroup("Patches (repeatable; with none, one is read from standard input):")
    .option("-p, --patch <file>", "a patch file, or a folder of them", source("patch"))
    .option("-P, --patches-file <file>", "a list of patch files, applied last", repeated)
    .option("-r, --rule <'a -> b'>", "a rule as for gofmt -r", source("rule"))
    .option("-t, --template <file>", "an eg template (needs Go)", source("template"))
    .option("--use <name>", "a bundled patch, or a set of them", source("catalog"))
    .option("-s, --simplify", "--use simplify, as gofmt -s", () => source("catalog")("simplify"))
    .optionsGroup("Instead of writing the files:")
    .option("-d, --diff", "print a diff")
    .option("-l, --list", "list the files that would change")
    .option("--print-only", "print every file, changed or not")
    .option("--report <form>", "print matches: text, json, sarif or github", oneOf("text", "json", "sarif", "github"))
    .option("--check", "exit 2 on any change or search match")
    .option("--explain", "show near misses; a path may be FILE:LINE")
    .optionsGroup("Writing:")
    .option("-i, --interactive", "ask about each change")
    .option("--tidy", "mend variables and doc comments after the patches")
    .option("--verify", "take back what does not compile (needs Go)")
    .option("--require-match", "fail if a patch matches nowhere")
    .optionsGroup("Files:")
    .option("--exclude <glob>", "leave out paths; repeatable", repeated)
    .option("--files-from <file>", "read more paths from a file, or - for stdin", repeated)
    .option("--skip-generated", "leave out generated files")
    .option("--parse-all", "also parse the code that can't match")
    .optionsGroup("Style:")
    .option("--gofmt <scope>", "changed (default), file or off", oneOf("changed", "file", "off"))
    .option("--import-sections <list>", "order imports as gci does", parseImportSections)
    .option("--skip-import-processing", "change only the imports a patch names")
    .option("--wrap <columns>", "split changed lines that are longer", count)
    .optionsGroup("Other jobs:")
    .option("--infer", "print the patch for edits that you have made")
    .option("--test", "run the txtar cases at the paths")
    .option("--update", "with --test, rewrite the expected files")
    .option("--lsp", "be a language server for an editor")
    .option("--list-patches", "list the bundled patches")
    .option("--completions <shell>", "print completions for bash, zsh or fish", oneOf(...SHELLS))
    .optionsGroup("General:")
    .option("-j, --jobs <n>", "threads (default: as many as pay off)", count)
    .option("--color <when>", "auto (default), always or never", oneOf("auto", "always", "never"))
    .option("-v, --verbose", "print a line for each file")
    .version(`gopatch ${VERSION}`, "--version", "print the version")
    .addHelpOption(new Option("-h, --help", "print this help").helpGroup("General:"))
    .addHelpText("after", EXAMPLES)
    .configureOutput({
      writeOut: (text) => stdout.write(text),
      outputError: () => {},
      getOutHelpWidth: () => 80,
      getOutHasColors: () => false,
    })
    .exitOverride();
}

/** None if the arguments only asked for the help, the version or completions, which have been printed. */
export function parseArguments(argv: readonly string[]): Settings | undefined {
  const sources: PatchSource[] = [];
  const command = program(sources);
  // Editors append these to the command of a language server.
  for (const flags of ["--stdio", "--clientProcessId <id>"]) command.addOption(new Option(flags).hideHelp());
  try {
    // Scripts for uber-go/gopatch may write `-p=FILE`.
    command.parse(
      argv.map((argument) => argument.replace(/^(-[pP])=/, "$1")),
      { from: "user" },
    );
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode === 0) return undefined;
    const [, message = "", advice] = /^(?:error: )?(.*?)\.? ?(?:\n\((.*)\))?$/s.exec(error.message) ?? [];
    throw failure("usage", message, {
      hint: advice?.replace(/^Did/, "did") ?? `${USAGE}; "gopatch --help" lists the options`,
    });
  }
  const { completions, ...flags } = command.opts<Flags & { completions?: Shell }>();
  if (!completions) return settle(flags, sources, command.args);
  stdout.write(completionScript(completions, command));
  return undefined;
}
