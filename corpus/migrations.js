// Two migrations across all packages of the standard library, each by one patch file. Go's compiler judges the results.
import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { parsePatch } from "../src/index.ts";
import { findFiles, Workspace } from "../src/node.ts";
import { compileErrors, inEnvironmentOf, packageFolders } from "./compiler.js";

const RENAME = `@ decl @
var name identifier =~ \`^SetString$\`
var z identifier
@@
 package big

-func (z *Int) name(...) (...) {
+func (z *Int) Parse(...) (...) {
   ...
 }

@ uses @
var old identifier means decl.name
@@
-old
+Parse
`;

const CONTEXT = `@ decl @
var name identifier =~ \`^NewRequest$\`
@@
 package http

 func name(
+  ctx context.Context,
   ...,
 ) (...) {
   ...
 }

@ uses @
var f expression means decl.name
var ctx expression = visible(context.Context, context.TODO())
@@
+import "context"

-f(...)
+f(ctx, ...)
`;

export async function checkMigrations(corpus) {
  await inEnvironmentOf(corpus, async () => {
    const renamed = await migrate(corpus, "rename", RENAME, "SetString");
    const namesakes = renamed.texts.join("").split(".SetString(").length - 1;
    if (renamed.uses.length <= 100 || renamed.packages < 3) corpus.fault("migrations", "rename", "too few uses");
    corpus.done("migrations", renamed.uses.length, `uses of a method were renamed in ${renamed.packages} packages`);
    corpus.done("migrations", namesakes, "calls of its namesakes stayed");

    const { uses, packages } = await migrate(corpus, "context", CONTEXT, "NewRequest");
    const fromScope = uses.filter(({ bindings }) => bindings.ctx !== "context.TODO()");
    corpus.done("migrations", uses.length, `calls gained a context in ${packages} packages`);
    corpus.done("migrations", fromScope.length, "of them took it from their scope");
  });
}

/** Applies a patch file to all packages, and compiles those that have `word`, with their tests. */
async function migrate(corpus, name, patchText, word) {
  const folders = new Set(packageFolders(corpus, "./..."));
  const found = await findFiles([corpus.root]);
  const files = found.files.filter(({ real }) => folders.has(dirname(real)));
  const workspace = new Workspace({ listMatches: true });
  const results = await workspace.apply(await parsePatch(patchText), files).finally(() => workspace.close());
  for (const { file, message } of results.flatMap(({ diagnostics }) => diagnostics)) {
    corpus.fault("migrations", file, message);
  }

  const before = ({ file }) => readFileSync(file.real, "utf8");
  const concerned = results.filter((result) => before(result).includes(word));
  const errors = compileErrors(corpus, results, [...new Set(concerned.map(({ file }) => dirname(file.real)))]);
  if (errors) corpus.fault("migrations", name, errors);

  const uses = results.flatMap(({ matches }) => matches).filter(({ patch }) => patch.name === "uses");
  return {
    uses,
    packages: new Set(uses.map(({ path }) => dirname(path))).size,
    texts: concerned.map((result) => result.change?.after ?? before(result)),
  };
}
