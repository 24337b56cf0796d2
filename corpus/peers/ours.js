// What the bundled patches find, in the files that the peers look at: those that Go builds here.
import { execFileSync } from "node:child_process";
import { join, relative } from "node:path";
import { parsePatch } from "../../dist/index.js";
import { Workspace } from "../../dist/node.js";

export async function ourSites(entries, { root, folders }) {
  const checkByFile = new Map(entries.map(({ file, name, alias }) => [file, alias ?? name]));
  const patches = (await Promise.all(entries.map(({ text, file }) => parsePatch(text, { file })))).flat();
  const workspace = new Workspace({ listMatches: true });
  const sites = [];
  for (const unit of workspace.divide(patches, builtFiles(root, folders))) {
    for (const { file, matches, diagnostics } of await workspace.apply(patches, unit)) {
      const path = relative(root, file.real);
      for (const { place, message } of diagnostics) console.log(`${path}:${place?.line}: ${message}`);
      for (const { patch, start, end } of matches) {
        sites.push({ check: checkByFile.get(patch.file), patch, file: path, line: start.line, endLine: end.line });
      }
    }
  }
  await workspace.close();
  return sites;
}

function builtFiles(root, folders) {
  const lists = ["GoFiles", "CgoFiles", "TestGoFiles", "XTestGoFiles"];
  const format = lists.map((list) => `{{range .${list}}}{{$.Dir}}/{{.}}\n{{end}}`).join("");
  const packages = folders.length > 0 ? folders.map((folder) => `./${folder}/...`) : ["./..."];
  const listed = execFileSync("go", ["list", "-e", "-f", format, ...packages], { cwd: root, encoding: "utf8" });
  const paths = listed.split("\n").filter((path) => path !== "" && !path.startsWith(join(root, "vendor")));
  return paths.sort().map((path) => ({ path, real: path }));
}
