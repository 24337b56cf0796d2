import { isUtf8 } from "node:buffer";
import { dirname } from "node:path";
import { diagnosticOf } from "../diagnostics/crash.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Source } from "../engine/api.js";
import type { CompiledPatch } from "../engine/compile/model.js";
import { prefilterFor } from "../engine/prefilter/prefilter.js";
import { checkSourceEncoding } from "../formats/decode.js";
import { pathsForGlobs } from "./exclusion.js";
import type { GoFile, WorkspaceOptions } from "./model.js";
import type { Modules } from "./modules.js";
import { bytesHave, isGenerated, readBriefly, textOf } from "./read.js";

/** A file that has been read. It has no `source` if its bytes already show that there is nothing to do. */
export interface OpenFile {
  readonly file: GoFile;
  readonly source?: Source;
  readonly isGenerated?: boolean;
  readonly error?: Diagnostic;
}

/** Reads the files, and decodes those that a patch may match, or that may use a name which a patch takes away. */
export function openFiles(
  files: readonly GoFile[],
  patches: readonly CompiledPatch[],
  modules: Modules,
  options: WorkspaceOptions,
): OpenFile[] {
  const prefilter = prefilterFor(patches, options);
  const needsModule = options.importSections !== undefined || patches.some(dependsOnModule);
  const hasGlobs = patches.some(({ pathLimits }) => pathLimits.length > 0);
  const open = (file: GoFile, admits: (bytes: Buffer) => boolean): OpenFile => {
    try {
      const bytes = readBriefly(file);
      if (options.skipGenerated && isGenerated(bytes)) return { file, isGenerated: true };
      checkSourceEncoding(bytes, file.path, isUtf8(bytes));
      if (!admits(bytes)) return { file };
      const folder = dirname(file.real);
      const module = needsModule ? modules.of(folder) : undefined;
      const source = {
        text: textOf(bytes),
        path: file.path,
        pathsForGlobs: hasGlobs ? pathsForGlobs(file) : undefined,
        goVersion: module?.goVersion,
        modulePath: module?.modulePath,
        // Standard input may come from any folder.
        importPath: file.real.endsWith(".go") ? module?.importPath : undefined,
        workspaceModules: options.importSections && modules.workspaceOf(folder),
      };
      return { file, source };
    } catch (error) {
      return { file, error: diagnosticOf(error, file.path) };
    }
  };
  const admits = (bytes: Buffer): boolean =>
    prefilter.admits({ includes: (word) => bytes.includes(word), has: (search) => bytesHave(bytes, search) });
  const opened = files.map((file) => open(file, admits));
  if (!patches.some(({ mayChangeTopLevelNames }) => mayChangeTopLevelNames)) return opened;

  const folders = new Set(opened.filter(({ source }) => source).map(({ file }) => dirname(file.real)));
  return opened.map((each) =>
    !each.source && folders.has(dirname(each.file.real)) ? open(each.file, () => true) : each,
  );
}

function dependsOnModule({ minimumGo, rule, metavariables }: CompiledPatch): boolean {
  // A type brings its imports along.
  const hasTypes = [...metavariables.values()].some(({ kind }) => kind === "type");
  return minimumGo > 0 || hasTypes || rule.some(({ fileHeader }) => fileHeader.addedImports.length > 0);
}
