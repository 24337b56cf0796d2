import { onTestFinished } from "vitest";
import { Editor, edited, offsetIn, uriOf } from "../../editor.js";
import { project } from "../../support.js";

/** A project with these files, and an editor that has started the server in it. `params` gets the project. */
export async function session(files, { args = [], env, cwd, params = ({ root }) => ({ rootUri: uriOf(root) }) } = {}) {
  const sandbox = project(files);
  const editor = new Editor(args, { cwd: cwd ?? sandbox.root, env: env?.(sandbox) });
  onTestFinished(() => {
    editor.process.stdin.end();
    return editor.exited.then(() => {});
  });
  const { capabilities } = await editor.initialize(params(sandbox));
  const uri = (name) => uriOf(sandbox.path(name));
  const textOf = (name) => editor.files.get(uri(name)).text;
  const ask = (name, range, context) =>
    editor.request("textDocument/codeAction", {
      textDocument: { uri: uri(name) },
      range,
      context: { diagnostics: [], ...context },
    });
  const marked = (name, diagnostics) =>
    diagnostics.map(({ range }) =>
      textOf(name).slice(offsetIn(textOf(name), range.start), offsetIn(textOf(name), range.end)),
    );
  return {
    ...sandbox,
    editor,
    capabilities,
    uri,
    ask,
    marked,
    /** Resolves to the first diagnostics. */
    open(name, text = sandbox.read(name)) {
      editor.open(uri(name), text);
      return editor.diagnostics(uri(name));
    },
    type(name, text) {
      editor.change(uri(name), { text });
      return editor.diagnostics(uri(name));
    },
    /** Waits until the diagnostics mark just these texts. */
    shows: (name, ...texts) =>
      editor.diagnostics(uri(name), (diagnostics) => marked(name, diagnostics).join("\0") === texts.join("\0")),
    actions: async (name, range, context) => (await ask(name, range, context)).result,
    /** The text that an action would make. */
    after: (name, { edit }) => edited(textOf(name), edit.changes[uri(name)]),
    warning: async () => (await editor.next(({ method }) => method === "window/showMessage")).params.message,
  };
}

export const START = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };
export const isIgnore = ({ title }) => title.includes("gopatch:ignore");
export const isFix = ({ isPreferred }) => isPreferred;
