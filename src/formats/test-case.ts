// A test case is a txtar archive. Its `*.patch` sections apply in order. Each `X.in.go` must become `X.out.go`, or
// stay as it is if there is none.
import { type Diagnostic, DiagnosticError, failure } from "../diagnostics/diagnostic.js";
import type { Source } from "../engine/api.js";
import { importPathOf, parseGoMod } from "../go/go-mod.js";
import { withLineEndsOf } from "../text/encoding.js";
import { append } from "../text/maps.js";
import { type Archive, formatArchive, markerLineOf, parseArchive } from "./txtar.js";

const INPUT = /\.in\.go$/;
const OUTPUT = /\.out\.go$/;

/** One `X.in.go`, as a source whose path is `X.go`. */
export interface CaseInput extends Source {
  readonly path: string;
  readonly section: string;
  /** The section that holds what is expected: `X.out.go`, or else `X.in.go` itself. */
  readonly expectedSection: string;
  readonly expected: string;
}

export class TestCase {
  readonly inputs: readonly CaseInput[];
  private readonly archive: Archive;

  constructor(
    readonly file: string,
    text: string,
  ) {
    const { comment, files, hidden } = parseArchive(text);
    this.archive = { comment, files };
    // The case would pass without having checked what such a section says.
    const unchecked = hidden.find((name) => INPUT.test(name) || OUTPUT.test(name) || name.endsWith(".patch"));
    if (unchecked) {
      throw failure("usage", `two sections are named ${unchecked}`, { file, hint: "give each a name of its own" });
    }
    const stray = [...files.keys()].find((name) => OUTPUT.test(name) && !files.has(name.replace(OUTPUT, ".in.go")));
    if (stray) throw failure("usage", `${stray} has no ${stray.replace(OUTPUT, ".in.go")}`, { file });
    this.inputs = [...files].filter(([name]) => INPUT.test(name)).map(([name, text]) => this.inputOf(name, text));
  }

  get patches(): { name: string; text: string }[] {
    return [...this.archive.files].filter(([name]) => name.endsWith(".patch")).map(([name, text]) => ({ name, text }));
  }

  get inputsByFolder(): CaseInput[][] {
    const folders = new Map<string, CaseInput[]>();
    for (const input of this.inputs) append(folders, folderOf(input.path), input);
    return [...folders.values()];
  }

  /** The files by their paths, as they would lie on disk before the patches. */
  get filesOnDisk(): [string, string][] {
    const files = [...this.archive.files].filter(([name]) => !OUTPUT.test(name));
    return files.map(([name, text]) => [name.replace(INPUT, ".go"), text]);
  }

  /** An error in a section, as one at that place of the case. */
  errorInCase(diagnostic: Diagnostic, section = diagnostic.file ?? ""): DiagnosticError {
    if (!this.archive.files.has(section)) return new DiagnosticError(diagnostic);
    const { place } = diagnostic;
    const moved = place && { ...place, line: place.line + markerLineOf(this.archive, section) };
    return new DiagnosticError({ ...diagnostic, file: this.file, place: moved, range: undefined });
  }

  /** The case's text, `saved`, once it expects these results. A new `X.out.go` goes below its input. */
  expecting(results: ReadonlyMap<CaseInput, string>, saved: string): string {
    const files = new Map<string, string>();
    for (const [name, text] of this.archive.files) {
      files.set(name, text);
      const input = this.inputs.find(({ expectedSection }) => expectedSection === name);
      const result = input && results.get(input);
      if (!input || result === undefined) continue;
      if (result === input.text) files.delete(name);
      else files.set(input.section.replace(INPUT, ".out.go"), result);
    }
    return withLineEndsOf(saved, formatArchive({ comment: this.archive.comment, files }));
  }

  private inputOf(section: string, text: string): CaseInput {
    const output = section.replace(INPUT, ".out.go");
    const expected = this.archive.files.get(output);
    return {
      text,
      path: section.replace(INPUT, ".go"),
      ...this.moduleOf(folderOf(section)),
      section,
      expectedSection: expected === undefined ? section : output,
      expected: expected ?? text,
    };
  }

  /** What the nearest `go.mod` at or above `root` says about a folder. */
  private moduleOf(folder: string, root = folder): Pick<Source, "goVersion" | "modulePath" | "importPath"> {
    const goMod = this.archive.files.get(`${root}go.mod`);
    if (goMod === undefined) return root === "" ? {} : this.moduleOf(folder, folderOf(root.slice(0, -1)));
    const module = parseGoMod(goMod);
    const importPath = importPathOf(module, folder.slice(root.length, -1));
    return { goVersion: module.goVersion, modulePath: module.path, importPath };
  }
}

/** With its final slash; empty at the top. */
function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf("/") + 1);
}
