import type { DiffStyle } from "../formats/diff.js";
import type { ReportForm } from "../formats/reports.js";
import { sectionRanker } from "../go/imports/sections.js";
import type { Options } from "../index.js";
import { failure } from "./errors.js";
import { type ColorChoice, stdout } from "./output/streams.js";

export const USAGE = "Usage: gopatch [options] path...";

export interface PatchSource {
  readonly type: "patch" | "rule" | "template" | "catalog";
  readonly value: string;
}

/** The options as they were given. */
export interface Flags
  extends Pick<Options, "gofmt" | "importSections" | "parseAll" | "skipImportProcessing" | "wrap"> {
  readonly patchesFile?: readonly string[];
  readonly listPatches?: boolean;
  readonly diff?: boolean;
  readonly list?: boolean;
  readonly printOnly?: boolean;
  readonly report?: ReportForm;
  readonly check?: boolean;
  readonly explain?: boolean;
  readonly test?: boolean;
  readonly interactive?: boolean;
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
  readonly style: DiffStyle;
}

const OUTPUTS = ["diff", "list", "printOnly", "report", "explain", "test", "listPatches"] as const;

/** Each flag of the first list contradicts each other one of the second. */
const CONTRADICTIONS: readonly (readonly [readonly (keyof Flags)[], readonly (keyof Flags)[], string])[] = [
  // With both -d and --print-only, uber-go/gopatch prints the diff.
  [["list", "report", "explain", "test", "listPatches"], OUTPUTS, "each decides what is printed"],
  [["interactive"], [...OUTPUTS, "check"], "the first writes what you accept, and the second writes nothing"],
  [["check"], ["printOnly", "explain", "test", "listPatches"], "--check combines only with -d, -l and --report"],
  [["test"], ["requireMatch", "filesFrom", "exclude"], "a case brings its own files"],
  [["importSections"], ["skipImportProcessing"], "the first regroups imports, and the second forbids that"],
];

/** Checks that the options make sense together, and works out what follows from them. */
export function settle(flags: Flags, sources: readonly PatchSource[], paths: readonly string[]): Settings {
  for (const [firsts, seconds, reason] of CONTRADICTIONS) {
    const first = firsts.find((flag) => flags[flag]);
    const second = seconds.find((flag) => flags[flag] && flag !== first);
    if (first && second) throw failure(`${spelt(first)} can't be used with ${spelt(second)}: ${reason}`);
  }
  if (flags.update && !flags.test) throw failure("--update needs --test: it rewrites the expected files of cases");
  if (flags.wrap && flags.gofmt === "off")
    throw failure("--wrap can't be used with --gofmt off: wrapping is formatting");
  if (flags.verbose && (flags.report === "json" || flags.report === "sarif")) {
    throw failure(`--verbose can't be used with --report ${flags.report}: its lines would break the report`);
  }
  if (paths.length === 0 && !flags.filesFrom && !flags.listPatches) {
    throw failure("no path given", { hint: `${USAGE}, as in: gopatch -p fix.patch ./...` });
  }
  if (flags.importSections) sectionRanker(flags.importSections, undefined);
  checkStandardInput(flags, sources, paths);
  const style = { color: stdout.usesColor(flags.color), forTerminal: stdout.isTerminal };
  return { ...flags, sources, paths, mode: modeOf(flags, paths), style };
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
    throw failure("the path - can't be used with other paths: it filters one text to standard output");
  }
  const named = [
    ...sources.filter(({ type }) => type === "patch" || type === "template").map(({ value }) => value),
    ...(flags.patchesFile ?? []),
  ];
  const [first, second] = [
    (sources.length + named.length === 0 ? !flags.test && !flags.listPatches : named.includes("-")) && "the patch",
    paths.includes("-") && "the source",
    flags.filesFrom?.includes("-") && "the list of files",
    flags.interactive && "your answers",
  ].filter(Boolean);
  const hint = first === "the patch" ? 'name the patch with "-p FILE"' : undefined;
  if (second) throw failure(`standard input can't hold both ${first} and ${second}`, { hint });
}

/** The options for the library. */
export function styleOptions({ gofmt, importSections, parseAll, skipImportProcessing, wrap }: Settings): Options {
  return { gofmt, importSections, parseAll, skipImportProcessing, wrap };
}
