// The language server's side of the protocol.
//
//     server.ts        messages, and the life of the process
//     open-files.ts    the texts, and what makes their diagnostics outdated
//     go-document.ts   when a Go file is analysed, and what is published
//     analysis.ts      the runs of the library on one version
//     draft.ts         a quick first answer to a keystroke in a long file
//     actions.ts       fixes
//     projects.ts      which patches a file gets, from patch-set.ts
import { PassThrough, type Readable, type Writable } from "node:stream";
import { setTimeout } from "node:timers/promises";
import {
  type CancellationToken,
  type CodeAction,
  type CodeActionParams,
  type Connection,
  createConnection,
  DidChangeWorkspaceFoldersNotification,
  ErrorCodes,
  type InitializeParams,
  type InitializeResult,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
  TextDocumentSyncKind,
} from "vscode-languageserver";
import { createProtocolConnection } from "vscode-languageserver/node";
import { diagnosticOf, VERSION } from "../formats/messages.js";
import { renderDiagnostic } from "../index.js";
import { LiveWorkspace } from "../node.js";
import { ACTION_KINDS, codeActions } from "./actions.js";
import type { ServerOptions } from "./model.js";
import { OpenFiles, pathOf } from "./open-files.js";
import { Projects } from "./projects.js";

/** In milliseconds: the least time between two looks at the disk, for patches and for Go's checker. */
const WATCH_INTERVAL = 250;
const TYPES_INTERVAL = 1000;
/** In a huge project the looks get rarer, so that they take no more than this share of the time. */
const WATCH_SHARE = 0.02;
/** In milliseconds: how long the end waits for the last messages, and then for the checker. */
const PATIENCE = 2000;

const EXIT = JSON.stringify({ jsonrpc: "2.0", method: "exit" });

/** Serves an editor until it says `exit` or goes away. Resolves to the exit status. */
export async function serve(input: Readable, output: Writable, options: ServerOptions): Promise<number> {
  const workspace = new LiveWorkspace(options.library);
  const status = await new Promise<number>((exit) => {
    // The end of the input counts as `exit`, and takes its turn after the messages that came before it.
    const messages = input.pipe(new PassThrough(), { end: false });
    input.on("end", () => {
      messages.write(`Content-Length: ${EXIT.length}\r\n\r\n${EXIT}`);
      void setTimeout(PATIENCE).then(() => exit(1));
    });
    input.on("error", () => exit(1));
    output.on("error", () => exit(1));
    const watchDog = { shutdownReceived: false, initialize: () => {}, exit };
    const connection = createConnection((logger) => createProtocolConnection(messages, output, logger), watchDog);
    new Server(connection, workspace, options).listen();
  });
  // Answers that are ready have yet to be written.
  const written = setTimeout(10).then(() => new Promise((done) => output.write("", done)));
  await Promise.race([Promise.all([workspace.close(), written]), setTimeout(PATIENCE)]);
  return status;
}

class Server {
  /** From `initialize` until `shutdown`. */
  private files: OpenFiles | undefined;
  private isShutDown = false;
  private takesVersions = false;
  private lastWarning = "";

  constructor(
    private readonly connection: Connection,
    private readonly workspace: LiveWorkspace,
    private readonly options: ServerOptions,
  ) {}

  listen(): void {
    const { connection } = this;
    connection.onInitialize((params) => this.initialize(params));
    connection.onDidOpenTextDocument(({ textDocument }) => {
      this.files?.lookAtDisk();
      this.files?.open(textDocument);
    });
    connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) =>
      this.files?.change(uri, version, contentChanges),
    );
    connection.onDidCloseTextDocument(({ textDocument }) => this.files?.close(textDocument.uri));
    connection.onDidSaveTextDocument(() => this.files?.lookAtDisk());
    connection.onDidChangeWatchedFiles(() => this.files?.lookAtDisk());
    connection.onCodeAction((params, token) => this.codeActions(params, token));
    connection.onShutdown(() => {
      this.filesForRequest();
      this.shutDown();
    });
    connection.onExit(() => this.shutDown());
    connection.listen();
  }

  private initialize({ capabilities, workspaceFolders, rootUri, rootPath }: InitializeParams): InitializeResult {
    if (this.files || this.isShutDown) throw new ResponseError(ErrorCodes.InvalidRequest, "initialize came twice");
    this.takesVersions = capabilities.workspace?.workspaceEdit?.documentChanges === true;
    const projects = new Projects(this.options, this.warn);
    const files = new OpenFiles(projects, this.workspace, {
      publish: (params) => void this.connection.sendDiagnostics(params).catch(() => {}),
      warn: this.warn,
      onError: this.onError,
    });
    this.files = files;

    const pathsOf = (folders: readonly { uri: string }[]): string[] => folders.flatMap(({ uri }) => pathOf(uri) ?? []);
    const onlyRoot = rootUri ? pathOf(rootUri) : rootPath;
    const roots = workspaceFolders?.length ? pathsOf(workspaceFolders) : [onlyRoot || []].flat();
    for (const root of roots) projects.add(root);
    this.connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event }) => {
      for (const root of pathsOf(event.removed)) projects.remove(root);
      for (const root of pathsOf(event.added)) projects.add(root);
      files.lookAtDisk();
    });

    void this.repeat(WATCH_INTERVAL, () => files.lookAtDisk());
    let known = 0;
    void this.repeat(TYPES_INTERVAL, async () => {
      const version = await this.workspace.diskVersion();
      if (version !== known) files.invalidateTypes();
      known = version;
    });

    return {
      serverInfo: { name: "gopatch", version: VERSION },
      capabilities: {
        positionEncoding: "utf-16",
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        codeActionProvider: { codeActionKinds: ACTION_KINDS },
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
      },
    };
  }

  /** Throws unless the request comes between `initialize` and `shutdown`. */
  private filesForRequest(): OpenFiles {
    if (this.isShutDown) throw new ResponseError(ErrorCodes.InvalidRequest, "the server has shut down");
    if (!this.files) throw new ResponseError(ErrorCodes.ServerNotInitialized, "initialize must come first");
    return this.files;
  }

  private async codeActions(params: CodeActionParams, token: CancellationToken): Promise<CodeAction[]> {
    const files = this.filesForRequest();
    const document = files.goDocument(params.textDocument.uri);
    if (!document) return [];

    const cancellation = new ResponseError(LSPErrorCodes.RequestCancelled, "cancelled");
    const cancelled = new Promise<never>((_, reject) => token.onCancellationRequested(() => reject(cancellation)));
    const answer = async (): Promise<CodeAction[]> => {
      const analysis = await document.analysis();
      const checkWanted = (): void => {
        if (token.isCancellationRequested) throw cancellation;
        if (!files.isCurrent(analysis.document)) throw new ResponseError(LSPErrorCodes.ContentModified, "outdated");
      };
      const unconfirmed = document.unconfirmed(analysis);
      const request = { ...params, unconfirmed, takesVersions: this.takesVersions, checkWanted };
      const actions = await codeActions(analysis, request);
      checkWanted();
      // The text is the same, but a patch or another file has changed meanwhile.
      return analysis.isDropped ? answer() : actions;
    };
    return Promise.race([answer(), cancelled]);
  }

  private shutDown(): void {
    this.files?.closeAll();
    this.files = undefined;
    this.isShutDown = true;
    void this.workspace.close();
  }

  private async repeat(interval: number, look: () => Promise<void> | void): Promise<void> {
    let pause = interval;
    for (await setTimeout(pause); this.files; await setTimeout(pause)) {
      const start = performance.now();
      try {
        await look();
      } catch (error) {
        this.onError(error);
      }
      pause = Math.max(interval, Math.min((performance.now() - start) / WATCH_SHARE, 10 * interval));
    }
  }

  private readonly warn = (text: string, file?: string): void => {
    // What keeps Go from answering would come again with each keystroke.
    if (file === undefined && text === this.lastWarning) return;
    if (file === undefined) this.lastWarning = text;
    const message = `gopatch: ${text}`;
    this.connection.console.warn(message);
    // An open patch file shows its errors itself.
    if (file !== undefined && this.files?.has(file)) return;
    this.connection
      .sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message })
      .catch(() => {});
  };

  private readonly onError = (error: unknown): void => this.warn(renderDiagnostic(diagnosticOf(error)).trimEnd());
}
