// The files that the editor has open, and all that makes their diagnostics outdated: an edit, an edit of a file that
// they may depend on, and a change on disk.
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { PublishDiagnosticsParams, TextDocumentContentChangeEvent, TextDocumentItem } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { EditedFile, LiveWorkspace } from "../node.js";
import { Analysis } from "./analysis.js";
import { diagnosticsOfPatchFile } from "./diagnostics.js";
import { draftOf, type Shown } from "./draft.js";
import { GoDocument } from "./go-document.js";
import type { Warn } from "./model.js";
import { needsTypes, type Patches } from "./patch-set.js";
import { type Projects, realPath } from "./projects.js";
import { stampAround } from "./stamps.js";

/** In milliseconds. The file that is being typed in goes first. */
const OTHERS_WAIT = 200;

export interface Editor {
  readonly publish: (diagnostics: PublishDiagnosticsParams) => void;
  readonly warn: Warn;
  readonly onError: (error: unknown) => void;
}

interface OpenFile {
  /** A new one for each version. */
  document: TextDocument;
  readonly path: string;
  /** None for a patch file. */
  go?: GoDocument;
  /** What its last analysis was made with. */
  basis?: { readonly loading: Promise<Patches>; readonly root: string; readonly stamp: string; patches?: Patches };
}

export class OpenFiles {
  private readonly files = new Map<string, OpenFile>();

  constructor(
    private readonly projects: Projects,
    private readonly workspace: LiveWorkspace,
    private readonly editor: Editor,
  ) {}

  open({ uri, languageId, version, text }: TextDocumentItem): void {
    const onDisk = pathOf(uri);
    const isGo = onDisk ? onDisk.endsWith(".go") : uri.startsWith("untitled:") && languageId === "go";
    if (!isGo && !onDisk?.endsWith(".patch") && languageId !== "gopatch") return;
    this.files.get(uri)?.go?.stop();
    const path = onDisk ? realPath(onDisk) : join(this.projects.firstRoot, encodeURIComponent(uri));
    const file: OpenFile = { document: TextDocument.create(uri, languageId, version, text), path };
    if (isGo) {
      file.go = new GoDocument({
        analyse: () => this.analyse(file),
        draft: (shown) => this.draft(file, shown),
        publish: (version, diagnostics) => this.editor.publish({ uri, version, diagnostics }),
        onError: this.editor.onError,
      });
    }
    this.files.set(uri, file);
    this.noteEdit(file);
  }

  change(uri: string, version: number, changes: TextDocumentContentChangeEvent[]): void {
    const file = this.files.get(uri);
    if (!file) return;
    const copy = TextDocument.create(uri, file.document.languageId, version, file.document.getText());
    file.document = TextDocument.update(copy, changes, version);
    this.noteEdit(file);
  }

  close(uri: string): void {
    const file = this.files.get(uri);
    if (!file) return;
    this.files.delete(uri);
    file.go?.stop();
    if (file.go) this.invalidateDependents(file);
    this.editor.publish({ uri, diagnostics: [] });
  }

  /** Publishes nothing more. */
  closeAll(): void {
    for (const { go } of this.files.values()) go?.stop();
    this.files.clear();
  }

  goDocument(uri: string): GoDocument | undefined {
    return this.files.get(uri)?.go;
  }

  isCurrent(document: TextDocument): boolean {
    return this.files.get(document.uri)?.document === document;
  }

  has(path: string): boolean {
    return [...this.files.values()].some((file) => file.path === realPath(path));
  }

  /** Analyses again each file whose patches, module or neighbours have changed on disk. */
  lookAtDisk(): void {
    this.projects.refresh();
    for (const { go, basis, path } of this.files.values()) {
      if (!go || !basis) continue;
      const { root, patches } = this.projects.of(path);
      if (patches !== basis.loading || root !== basis.root || stampAround(dirname(path)) !== basis.stamp)
        go.invalidate();
    }
  }

  /** Analyses again each file that has typed patches. */
  invalidateTypes(): void {
    for (const { go, basis } of this.files.values()) {
      if (basis?.patches && needsTypes(basis.patches)) go?.invalidate();
    }
  }

  private noteEdit(file: OpenFile): void {
    if (file.go) {
      file.go.noteEdit();
      this.invalidateDependents(file);
      return;
    }
    const { document, path } = file;
    diagnosticsOfPatchFile(document, path).then((diagnostics) => {
      if (this.isCurrent(document)) this.editor.publish({ uri: document.uri, version: document.version, diagnostics });
    }, this.editor.onError);
  }

  private invalidateDependents(changed: OpenFile): void {
    for (const file of this.files.values()) {
      const patches = file.basis?.patches;
      if (file === changed || !patches) continue;
      // Even a patch that looks at one file may ask which names its package declares.
      const isNeighbour = dirname(file.path) === dirname(changed.path);
      if (isNeighbour || needsTypes(patches)) file.go?.invalidate(OTHERS_WAIT);
    }
  }

  private async analyse(file: OpenFile): Promise<Analysis> {
    const { document, path } = file;
    const { root, patches: loading } = this.projects.of(path);
    const basis: OpenFile["basis"] = { loading, root, stamp: stampAround(dirname(path)) };
    file.basis = basis;
    basis.patches = await loading;
    return new Analysis(
      document,
      this.editedFile(document, path, root),
      basis.patches,
      this.workspace,
      this.editor.warn,
    );
  }

  private async draft({ document, path, basis }: OpenFile, shown: Shown): Promise<Shown | undefined> {
    if (!basis?.patches) return undefined;
    const { untyped } = basis.patches;
    const file = this.editedFile(document, path, basis.root);
    return draftOf(document, shown, (focus) => this.workspace.list(untyped, file, { focus }));
  }

  private editedFile(document: TextDocument, path: string, project: string): EditedFile {
    const others = [...this.files.values()]
      .filter((other) => other.go && other.path !== path && other.path.endsWith(".go"))
      .map((other) => ({ path: other.path, text: other.document.getText() }));
    return { path, text: document.getText(), project, others };
  }
}

/** None unless it names a file of this machine. */
export function pathOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined;
  }
}
