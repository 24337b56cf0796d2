import type { Options } from "../index.js";

/** What the command line asks for. */
export interface ServerOptions {
  readonly library: Options & {
    readonly exclude: readonly string[] | undefined;
    readonly skipGenerated: boolean | undefined;
  };
  readonly hasGo: boolean;
  /** Lists what the options name, as the disk has it now. None if they name no patch. */
  readonly given: (() => readonly PatchInput[]) | undefined;
  /** Lists the patch files of a folder, which need not exist. */
  readonly inFolder: (folder: string) => readonly PatchInput[];
}

/** A patch file, a template, a rule or a name of the catalog. */
export interface PatchInput {
  readonly name: string;
  /** The file to watch, if it has one. */
  readonly path: string | undefined;
  readonly read: () => Promise<readonly PatchText[]>;
}

export interface PatchText {
  readonly file: string;
  readonly text: string;
  readonly isOfTemplate?: boolean;
}

/** Tells the user of a problem that has no place in an open file. */
export type Warn = (message: string, file?: string) => void;
