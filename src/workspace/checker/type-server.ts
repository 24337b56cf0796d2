import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { failure } from "../../diagnostics/diagnostic.js";
import type { Source, TypeAnswer } from "../../engine/api.js";
import { append, memoized } from "../../text/maps.js";
import type { FolderQuestions } from "../model.js";
import { Connection, type FileText, type ServerRequest } from "./connection.js";
import { identityOf, serverProgram } from "./program.js";
import { type Runner, runBlocking, runnerUntil } from "./runner.js";
import { cannotLoad, type Toolchain, toolchainFor } from "./toolchain.js";

export interface CompileError {
  /** Absolute; empty if the error has no file. */
  readonly path: string;
  /** In bytes, in the text that was checked. It ignores `//line`. */
  readonly offset: number;
  readonly message: string;
}

export interface CheckResult {
  readonly errors: CompileError[];
  /** The changed files that Go does not build here. */
  readonly unbuilt: string[];
}

const NOTHING: readonly Source[] = [];

/**
 * Go's type checker, in a process that starts when it is first needed and keeps what it has read and checked.
 * Only modules that want different versions of Go take a process each.
 * All methods reject with a `DiagnosticError` if there is no Go, if it can't load a module, or if the process dies.
 */
export class TypeServer {
  private readonly connections = new Map<string, Promise<Connection>>();
  private readonly toolchains = new Map<string | undefined, Promise<Toolchain>>();
  private readonly run: Runner;
  private readonly realFolder = memoized((folder: string) => (existsSync(folder) ? realpathSync(folder) : folder));
  private readonly located = new WeakMap<readonly Source[], readonly FileText[]>();

  private rootOf = memoized(moduleRootOf);
  private diskVersion = 0;

  /** With a `lifetime` it serves an editor: it never blocks the thread, and `refresh` notices changes on disk. */
  constructor(private readonly lifetime?: AbortSignal) {
    this.run = lifetime ? runnerUntil(lifetime) : runBlocking;
  }

  /** Answers questions about the sources of one folder. */
  async answer({ sources, questions, changed = NOTHING, named = [] }: FolderQuestions): Promise<TypeAnswer[]> {
    const files = sources.map((source) => this.locate(source));
    if (!files[0] || questions.length === 0) return [];
    const located = this.located.get(changed) ?? changed.map((source) => this.locate(source));
    this.located.set(changed, located);
    return this.send(this.rootOf(dirname(files[0].path)), {
      method: "answer",
      changed: located,
      sources: files,
      fields: {
        named: named.map((path) => this.realPath(path)),
        questions: questions.map((each) => ({ ...each, kind: each.kind ?? (each.exact ? "identical" : "assignable") })),
      },
    });
  }

  /**
   * All errors that the change can have caused, in its own packages and in those of their module or workspace that
   * import them, with tests. `changed` is the whole set of files that differ from disk, by their real paths.
   * The modules of the `watched` paths are checked too, even if nothing in them differs.
   */
  async check(changed: readonly FileText[], watched: readonly string[] = []): Promise<CheckResult> {
    // The caller may change its array later.
    const files = [...changed];
    const paths = files.map(({ path }) => path);
    const results = await this.sendToModules<CheckResult>(paths, { method: "check", changed: files }, watched);
    // Each module of a workspace reports on all packages that import changed declarations.
    const errors = new Map(results.flatMap((result) => result.errors.map((error) => [JSON.stringify(error), error])));
    return { errors: [...errors.values()], unbuilt: results.flatMap(({ unbuilt }) => unbuilt) };
  }

  /** The errors that these files have with nothing changed. */
  async errorsOnDisk(paths: readonly string[]): Promise<CompileError[]> {
    const results = await this.sendToModules<CompileError[]>(paths.filter(Boolean), { method: "errorsOnDisk" });
    return results.flat();
  }

  /**
   * Has the process catch up with the disk, and drop the texts that it was sent once they are many. What has failed is
   * tried again afterwards. No other request may be open. Resolves to a number that grows with each change on disk.
   */
  async refresh(): Promise<number> {
    this.rootOf = memoized(moduleRootOf);
    for (const [root, toolchain] of this.toolchains) await toolchain.catch(() => this.toolchains.delete(root));
    for (const [identity, connection] of this.connections) {
      try {
        if (!(await (await connection).refresh())) continue;
        this.diskVersion++;
        // A go.mod may want another Go now, or a go.work may have come.
        this.toolchains.clear();
      } catch {
        this.connections.delete(identity);
      }
    }
    return this.diskVersion;
  }

  /** Ends the process. A later request starts another. */
  async close(): Promise<void> {
    const connections = [...this.connections.values()];
    this.connections.clear();
    await Promise.allSettled(connections.map(async (connection) => (await connection).close()));
  }

  private locate({ path = "source", text }: Source): FileText {
    return { path: this.realPath(path), text };
  }

  /** A file that is a link belongs to the package in which the link lies. */
  private realPath(path: string): string {
    return join(this.realFolder(dirname(resolve(path))), basename(path));
  }

  /** Sends the request once for each module that has some of the paths, or of the `watched` ones. */
  private sendToModules<T>(
    paths: readonly string[],
    request: Omit<ServerRequest, "fields">,
    watched: readonly string[] = [],
  ): Promise<T[]> {
    const byRoot = new Map<string, string[]>();
    for (const path of watched) {
      const root = this.rootOf(dirname(path));
      if (root !== undefined) byRoot.set(root, []);
    }
    for (const path of paths) {
      const root = this.rootOf(dirname(path));
      if (root === undefined) {
        const hint = '"go mod init" makes one';
        throw failure("toolchain", "no module: there is no go.mod in its folder or any above", { file: path, hint });
      }
      append(byRoot, root, path);
    }
    return Promise.all([...byRoot].map(([root, own]) => this.send<T>(root, { ...request, fields: { paths: own } })));
  }

  private async send<T>(root: string | undefined, request: ServerRequest): Promise<T> {
    const probing = this.toolchains.get(root) ?? toolchainFor(root, this.run);
    this.toolchains.set(root, probing);
    const toolchain = await probing;
    this.lifetime?.throwIfAborted();
    const connection = await this.connectionFor(toolchain);
    const module = { ...moduleAt(root, toolchain), isWatched: this.lifetime !== undefined };
    const fields = { ...request.fields, module };
    const { result, error } = await connection.send<T>({ ...request, fields });
    if (error !== undefined) throw cannotLoad(join(root ?? "", "go.mod"), error);
    return result;
  }

  private connectionFor(toolchain: Toolchain): Promise<Connection> {
    const identity = identityOf(toolchain);
    const connection =
      this.connections.get(identity) ??
      serverProgram(toolchain, this.run).then((program) => new Connection(program, toolchain));
    this.connections.set(identity, connection);
    return connection;
  }
}

/** The folder of the nearest `go.mod`. */
function moduleRootOf(folder: string): string | undefined {
  if (existsSync(join(folder, "go.mod"))) return folder;
  return dirname(folder) === folder ? undefined : moduleRootOf(dirname(folder));
}

/** The `module` of `command.go`. */
function moduleAt(root: string | undefined, { command, variables, settings }: Toolchain): object {
  const env = Object.entries(variables).map(([name, value]) => `${name}=${value}`);
  const common = { go: command, env, arch: settings.GOARCH, goRoot: settings.GOROOT };
  // Go ignores a go.mod with GO111MODULE=off, and one directly in the folder for temporary files.
  if (root === undefined || basename(settings.GOMOD) !== "go.mod") return common;
  return { ...common, root, work: settings.GOWORK === "off" ? "" : settings.GOWORK };
}
