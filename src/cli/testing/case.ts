import { existsSync, mkdirSync, realpathSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, isAbsolute, join } from "node:path";
import { failure } from "../../formats/messages.js";
import type { CaseInput, TestCase } from "../../formats/test-case.js";
import {
  type AsyncOptions,
  applyPatchesAsync,
  DiagnosticError,
  type Options,
  type Patch,
  type Result,
} from "../../index.js";
import {
  type GoFile,
  hasGo,
  makeScratchFolder,
  removeScratchFolder,
  Workspace,
  type WorkspaceOptions,
} from "../../node.js";
import { type PatchFile, parsePatchFiles } from "../input/patch-files.js";
import { readText } from "../input/read.js";

export type CaseOptions = Options & Pick<WorkspaceOptions, "verify">;

interface CaseResult extends Pick<Result, "diagnostics"> {
  readonly text: string | undefined;
}

/**
 * Applies a case's patches, after those `given`. Resolves to what they make of each input.
 * Rejects with a `DiagnosticError` that points into the case.
 */
export async function runCase(
  testCase: TestCase,
  given: readonly PatchFile[],
  options: CaseOptions,
): Promise<Map<CaseInput, string>> {
  const patches = await patchesOf(testCase, given);
  // Go reads packages from disk, so a case that needs it is written to a scratch folder.
  const needsGo = options.verify || patches.some(({ needsTypes }) => needsTypes);
  const root = needsGo ? makeScratchFolder(join(tmpdir(), "gopatch-case-")) : "";
  const workspace = new Workspace(options);
  try {
    if (root) writeFiles(testCase, root);
    const inputs = testCase.inputsByFolder.flat();
    const files = root ? filesOf(inputs, realpathSync(root)) : [];
    const spansFolders = testCase.inputsByFolder.length > 1 && workspace.divide(patches, files).length === 1;
    const results =
      options.verify || spansFolders
        ? await applyOnDisk(patches, files, workspace)
        : await applyInMemory(patches, testCase, root, { ...options, typeChecker: workspace.typeChecker });
    const texts = new Map<CaseInput, string>();
    for (const [index, input] of inputs.entries()) {
      const error = results[index]?.diagnostics.find(({ severity }) => severity === "error");
      if (error) throw testCase.errorInCase(error, input.section);
      texts.set(input, results[index]?.text ?? input.text);
    }
    return texts;
  } finally {
    await workspace.close();
    if (root) await removeScratchFolder(root);
  }
}

async function applyInMemory(
  patches: readonly Patch[],
  testCase: TestCase,
  root: string,
  options: AsyncOptions,
): Promise<CaseResult[]> {
  const results: CaseResult[] = [];
  for (const inputs of testCase.inputsByFolder) {
    const sources = inputs.map((input) => ({ ...input, path: join(root, input.path), pathsForGlobs: [input.path] }));
    results.push(...(await applyPatchesAsync(patches, sources, options)));
  }
  return results;
}

function filesOf(inputs: readonly CaseInput[], root: string): GoFile[] {
  return inputs.map(({ path }) => ({ path: join(root, path), real: join(root, path), walkedFrom: root }));
}

async function applyOnDisk(
  patches: readonly Patch[],
  files: readonly GoFile[],
  workspace: Workspace,
): Promise<CaseResult[]> {
  const results = await workspace.apply(patches, files);
  return results.map(({ change, diagnostics }) => ({ text: change?.after, diagnostics }));
}

async function patchesOf(testCase: TestCase, given: readonly PatchFile[]): Promise<readonly Patch[]> {
  const { file, inputs } = testCase;
  const patchFiles = [...given, ...testCase.patches.map(({ name, text }) => patchFileOf(file, name, text))];
  if (inputs.length === 0 || patchFiles.length === 0) {
    const hint = 'it needs the sections "-- NAME.patch --" and "-- NAME.in.go --"';
    throw failure("usage", `the case has no ${inputs.length === 0 ? "input" : "patch"}`, { file, hint });
  }
  try {
    return (await parsePatchFiles(patchFiles, hasGo)).patches;
  } catch (error) {
    throw error instanceof DiagnosticError ? testCase.errorInCase(error.diagnostic) : error;
  }
}

/** A section of the form `=> PATH` stands for that file, beside the case or else below the working folder. */
function patchFileOf(caseFile: string, name: string, text: string): PatchFile {
  const reference = /^=>\s*(.*\S)\s*$/.exec(text)?.[1];
  if (!reference) return { file: name, text };
  const beside = join(dirname(caseFile), reference);
  const path = existsSync(beside) ? beside : reference;
  // With `./` before it, an error in the file is not taken for one in a section of the same name.
  return { file: /^[./]/.test(path) ? path : `./${path}`, text: readText(path, "patch file") };
}

function writeFiles({ file, filesOnDisk }: TestCase, root: string): void {
  for (const [name, text] of filesOnDisk) {
    if (isAbsolute(name) || name.split(/[\\/]/).includes("..")) {
      throw failure("usage", `the file ${name} would lie outside the case's folder`, { file });
    }
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
}
