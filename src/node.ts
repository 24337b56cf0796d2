// `gopatch-ts/node`: the part of the library that needs Node, but no terminal. It finds, reads and writes Go files,
// and asks Go's checker for types.
import "./workspace/wasm-files.js";

export { hasGo } from "./workspace/checker/toolchain.js";
/** @internal */
export { examplesOf, type OldCode } from "./workspace/examples.js";
export { type FindOptions, findFiles } from "./workspace/find-files.js";
/** @internal */
export { type EditedFile, LiveWorkspace } from "./workspace/live-workspace.js";
export type { FileResult, FolderQuestions, GoFile, Progress, TypeSource, WorkspaceOptions } from "./workspace/model.js";
export { commonFolder, withSlashes } from "./workspace/paths.js";
export { readGoFile } from "./workspace/read.js";
export {
  makeScratchFolder,
  removeAllScratchFolders,
  removeScratchFolder,
  watchScratchFolders,
} from "./workspace/scratch.js";
export { Workspace } from "./workspace/workspace.js";
export { writeChange } from "./workspace/write.js";
