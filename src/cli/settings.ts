import { failure } from "../formats/messages.js";
import type { ReportName } from "../formats/reports.js";
import type { Options } from "../index.js";
import { type ColorChoice, stdout } from "./output/streams.js";

export const USAGE = "Usage: gopatch [options] path...";

export interface PatchSource {
  readonly type: "patch" | "rule" | "template" | "catalog";
  readonly value: string;
}

/** The options as they were given. */
export interface Flags
  extends Pick<Options, "gofmt" | "importSections" | "parseAll" | "skipImportProcessing" | "tidy" | "wrap"> {
  readonly patchesFile?: readonly string[];
  readonly listPatches?: boolean;
  readonly diff?: boolean;
  readonly list?: boolean;
  readonly printOnly?: boolean;
  readonly report?: ReportName;
  readonly check?: boolean;
  readonly explain?: boolean;
  readonly test?: boolean;
  readonly infer?: boolean;
  readonly lsp?: boolean;
  readonly stdio?: boolean;
  readonly interactive?: boolean;
  readonly verify?: boolean;
  readonly requireMatch?: boolean;
  readonly update?: boolean;
  readonly exclude?: readonly string[];
  readonly filesFrom?: readonly string[];
  readonly skipGenerated?: boolean;
  readonly jobs?: number;
  readonly color?: ColorChoice;
  readonly verbose?: boolean;
}

/** Plain data, so that it can be sent to other threads. */
export interface Settings extends Flags {
  readonly sources: readonly PatchSource[];
  readonly paths: readonly string[];
  /** What happens with the result of each file. */
  readonly mode: "write" | "diff" | "print" | "list" | "report" | "explain";
  /** It filters standard input to standard output. */
  readonly isFilter: boolean;
  /** The folder at which the paths of a diff start. It is known once the files are. */
  readonly diffRoot?: string | undefined;
  /** What standard output is like. */
  readonly output: { readonly usesColor: boolean; readonly isTerminal: boolean };
}

const OUTPUTS = ["diff", "list", "printOnly", "report", "explain", "test", "listPatches"] as const;

/** Each of `flags` contradicts each other one of `others`. */
interface Contradiction {
  readonly flags: readonly (keyof Flags)[];
  readonly others: readonly (keyof Flags)[];
  readonly reason: string;
}

const CONTRADICTIONS: readonly Contradiction[] = [
  {
    flags: ["lsp"],
    others: [...OUTPUTS, "check", "interactive", "verify", "requireMatch", "filesFrom"],
    reason: "a language server only answers its editor",
  },
  {
    flags: ["infer"],
    others: [...OUTPUTS, "lsp", "check", "interactive", "tidy", "verify", "requireMatch"],
    reason: "--infer prints a patch, and applies none",
  },
  // -d and --print-only go together: uber-go/gopatch then prints the diff.
  {
    flags: ["list", "report", "explain", "test", "listPatches"],
    others: OUTPUTS,
    reason: "each decides what is printed",
  },
  {
    flags: ["interactive"],
    others: [...OUTPUTS, "check"],
    reason: "the first writes what you accept, and the second writes nothing",
  },
  {
    flags: ["check"],
    others: ["printOnly", "explain", "test", "listPatches"],
    reason: "--check combines only with -d, -l and --report",
  },
  { flags: ["test"], others: ["requireMatch", "filesFrom", "exclude"], reason: "a case brings its own files" },
  {
    flags: ["importSections"],
    others: ["skipImportProcessing"],
    reason: "the first regroups imports, and the second forbids that",
  },
];

/** Checks that the options make sense together, and works out what follows from them. */
export function settle(flags: Flags, sources: readonly PatchSource[], paths: readonly string[]): Settings {
  for (const { flags: firsts, others, reason } of CONTRADICTIONS) {
    const first = firsts.find((flag) => flags[flag]);
    const second = others.find((flag) => flags[flag] && flag !== first);
    if (first && second) throw failure("usage", `${spelt(first)} can't be used with ${spelt(second)}: ${reason}`);
  }
  if (flags.update && !flags.test)
    throw failure("usage", "--update needs --test: it rewrites the expected files of cases");
  if (flags.wrap && flags.gofmt === "off")
    throw failure("usage", "--wrap can't be used with --gofmt off: wrapping is formatting");
  if (flags.verbose && (flags.report === "json" || flags.report === "sarif")) {
    throw failure("usage", `--verbose can't be used with --report ${flags.report}: its lines would break the report`);
  }
  if (flags.stdio && !flags.lsp) throw failure("usage", "--stdio needs --lsp");
  if (flags.lsp && paths.length > 0) throw failure("usage", "--lsp takes no path: the editor names the files");
  if (flags.infer) checkInfer(flags, sources, paths);
  if (paths.length === 0 && !flags.filesFrom && !flags.listPatches && !flags.lsp) {
    throw failure("usage", "no path given", { hint: `${USAGE}, as in: gopatch -p fix.patch ./...` });
  }
  checkStandardInput(flags, sources, paths);
  const output = { usesColor: stdout.usesColor(flags.color), isTerminal: stdout.isTerminal };
  return { ...flags, sources, paths, mode: modeOf(flags, paths), isFilter: paths.includes("-"), output };
}

function checkInfer({ patchesFile }: Flags, sources: readonly PatchSource[], paths: readonly string[]): void {
  const hint = 'as in "gopatch --infer HEAD ./..." or "gopatch --infer old new"';
  if (sources.length > 0 || patchesFile) throw failure("usage", "--infer takes no patch: it prints one", { hint });
  if (paths.length === 0 || paths.includes("-"))
    throw failure("usage", "--infer needs a revision, or two folders", { hint });
}

function spelt(flag: keyof Flags): string {
  return `--${flag.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

function modeOf({ diff, printOnly, report, explain, list, check }: Flags, paths: readonly string[]): Settings["mode"] {
  if (diff) return "diff";
  if (report) return "report";
  if (explain) return "explain";
  if (list || check) return "list";
  return printOnly || paths.includes("-") ? "print" : "write";
}

function checkStandardInput(flags: Flags, sources: readonly PatchSource[], paths: readonly string[]): void {
  if (paths.includes("-") && (paths.length > 1 || flags.filesFrom)) {
    throw failure("usage", "the path - can't be used with other paths: it filters one text to standard output");
  }
  if (paths.includes("-") && flags.verify) {
    throw failure("usage", "--verify can't be used with the path -: Go checks packages on disk");
  }
  const named = [
    ...sources.filter(({ type }) => type === "patch" || type === "template").map(({ value }) => value),
    ...(flags.patchesFile ?? []),
  ];
  const needsPatch = !flags.test && !flags.listPatches && !flags.lsp && !flags.infer;
  const namesNoPatch = needsPatch && sources.length === 0 && named.length === 0;
  const readers: string[] = [];
  if ((namesNoPatch && !flags.importSections) || named.includes("-")) readers.push("the patch");
  if (paths.includes("-")) readers.push("the source");
  if (flags.filesFrom?.includes("-")) readers.push("the list of files");
  if (flags.interactive) readers.push("your answers");
  if (flags.lsp) readers.push("the editor's messages");
  const [first, second] = readers;
  const hint = first === "the patch" ? 'name the patch with "-p FILE"' : undefined;
  if (second) throw failure("usage", `standard input can't hold both ${first} and ${second}`, { hint });
}

/** The options for the library. */
export function libraryOptions(settings: Settings): Options {
  const { gofmt, importSections, parseAll, skipImportProcessing, tidy, wrap } = settings;
  return { gofmt, importSections, parseAll, skipImportProcessing, tidy, wrap };
}
