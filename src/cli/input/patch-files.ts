import { placeOf } from "../../diagnostics/diagnostic.js";
import type { CompiledPatch } from "../../engine/compile/model.js";
import { isTyped } from "../../engine/types/type-answers.js";
import { type Diagnostic, type Patch, parsePatch } from "../../index.js";
import { Lines } from "../../text/lines.js";
import { failure } from "../errors.js";
import { isTerminal } from "../output/streams.js";
import type { PatchSource, Settings } from "../settings.js";
import { readText, STDIN_NAME } from "./decode.js";

/** A patch file as text, which unlike a compiled patch can be sent to another thread. */
export interface PatchFile {
  readonly file: string;
  readonly text: string;
  /** It is one of ours, which never change a type. */
  readonly isBundled?: boolean;
  /** It is part of a bundled set, whose typed patches are passed over where there is no Go. */
  readonly isOptional?: boolean;
}

/** The patch files that the options name, in the order in which they apply. */
export async function readPatchFiles({ sources, patchesFile = [], test }: Settings): Promise<PatchFile[]> {
  const all = [...sources, ...patchesFile.flatMap(listedIn)];
  if (sources.length + patchesFile.length === 0 && !test) {
    if (isTerminal(0))
      throw failure("no patch given", { hint: 'name one with "-p FILE", or pipe one in; "gopatch --help" has more' });
    all.push({ type: "patch", value: "-" });
  }
  const files: PatchFile[] = [];
  for (const source of all) files.push(...(await read(source)));
  return files;
}

async function read({ type, value }: PatchSource): Promise<PatchFile[]> {
  const file = value === "-" ? STDIN_NAME : value;
  switch (type) {
    case "patch":
      return [{ file, text: readText(value, "patch file") }];
    case "rule":
      return [await (await import("../../formats/rule.js")).patchOfRule(value)];
    case "template":
      return [
        {
          file,
          text: await (await import("../../formats/eg-template.js")).patchOfTemplate(readText(value, "template"), file),
        },
      ];
    case "catalog":
      return (await import("../../formats/catalog.js")).bundled(value);
  }
}

function listedIn(list: string): PatchSource[] {
  const lines = readText(list, "list of patch files").split(/[\r\n]+/);
  return lines.map((line) => line.trim()).flatMap((value) => (value === "" ? [] : [{ type: "patch", value } as const]));
}

export interface Compiled {
  readonly patches: readonly CompiledPatch[];
  /** The optional ones that need Go. */
  readonly passedOver: readonly Patch[];
}

/** `hasGo` is asked only if a patch is typed. */
export async function compile(files: readonly PatchFile[], hasGo: () => boolean): Promise<Compiled> {
  const patches: CompiledPatch[] = [];
  const passedOver: Patch[] = [];
  for (const { file, text, isOptional } of files) {
    for (const patch of (await parsePatch(text, { file })) as CompiledPatch[]) {
      if (!isTyped(patch) || hasGo()) patches.push(patch);
      else if (isOptional) passedOver.push(patch);
      else
        throw failure('this patch matches by type, which needs "go" on the PATH', {
          ...placeOfPatch(patch),
          hint: "install Go, or drop the types",
        });
    }
  }
  return { patches, passedOver };
}

export function placeOfPatch({ file, text, headerSpan: header }: CompiledPatch): Pick<Diagnostic, "file" | "place"> {
  return { file, place: placeOf(new Lines(text), header) };
}

/** Its name, or else where it stands. */
export function labelOf({ name, file, line }: Patch): string {
  return name ?? `${file}:${line}`;
}
