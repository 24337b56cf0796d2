// The patches of the command line or of one `.gopatch/`, kept up with the disk.
import { parsePatchOfTemplate } from "../formats/eg-template.js";
import { counted, diagnosticOf } from "../formats/messages.js";
import { withoutTypes } from "../formats/patch-needs.js";
import { parseSoundPatches, type SoundPatches } from "../formats/sound-patches.js";
import { type Patch, renderDiagnostic } from "../index.js";
import type { PatchInput, Warn } from "./model.js";
import { stampOf } from "./stamps.js";

export interface Patches {
  readonly all: readonly Patch[];
  /** Those of them that can run without Go. */
  readonly untyped: readonly Patch[];
}

export const NO_PATCHES: Patches = { all: [], untyped: [] };

export function needsTypes({ all, untyped }: Patches): boolean {
  return all.length > untyped.length;
}

export class PatchSet {
  /** Another object after each change. */
  patches = Promise.resolve(NO_PATCHES);
  private stamp = "";
  /** The patches of each input, by its stamp, so that only a file that has changed is read and reported again. */
  private loaded = new Map<string, Promise<readonly Patch[]>>();
  private hasToldOfGo = false;

  constructor(
    private readonly inputs: () => readonly PatchInput[],
    private readonly hasGo: boolean,
    private readonly warn: Warn,
  ) {
    this.refresh();
  }

  get isEmpty(): boolean {
    return this.loaded.size === 0;
  }

  /** Returns whether anything has changed. */
  refresh(): boolean {
    const inputs = this.inputs().map((input) => ({
      input,
      key: `${input.name}\n${input.path && stampOf(input.path)}`,
    }));
    const stamp = inputs.map(({ key }) => key).join("\n");
    if (stamp === this.stamp) return false;
    this.stamp = stamp;
    this.loaded = new Map(inputs.map(({ input, key }) => [key, this.loaded.get(key) ?? this.load(input)]));
    this.patches = Promise.all(this.loaded.values()).then((lists) => this.usable(lists.flat()));
    return true;
  }

  private async load(input: PatchInput): Promise<readonly Patch[]> {
    const { patches, errors } = await parsed(input);
    for (const error of errors) this.warn(renderDiagnostic(error).trimEnd(), input.path);
    return patches;
  }

  private usable(all: readonly Patch[]): Patches {
    const untyped = withoutTypes(all);
    if (this.hasGo || untyped.length === all.length) return { all, untyped };
    const count = counted(all.length - untyped.length, "patch", "patches");
    if (!this.hasToldOfGo) this.warn(`passed over ${count} for want of types: "go" is not on the PATH`);
    this.hasToldOfGo = true;
    return { all: untyped, untyped };
  }
}

async function parsed(input: PatchInput): Promise<SoundPatches> {
  try {
    const files: SoundPatches[] = [];
    for (const { file, text, isOfTemplate } of await input.read()) {
      if (isOfTemplate) files.push({ patches: await parsePatchOfTemplate(text, file), errors: [] });
      else files.push(await parseSoundPatches(text, file));
    }
    return { patches: files.flatMap(({ patches }) => patches), errors: files.flatMap(({ errors }) => errors) };
  } catch (error) {
    return { patches: [], errors: [diagnosticOf(error, input.path)] };
  }
}
