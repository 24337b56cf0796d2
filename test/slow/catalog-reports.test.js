// A case shows only what a patch changes. In the case of a bundled patch, `// reported` marks what its searches find.
import { expect, test } from "vitest";
import { parseArchive } from "../../src/formats/txtar.js";
import { filesIn, textOf } from "../cases.js";
import { hasGo, project } from "../support.js";

const MARK = "// reported";
const marked = filesIn("examples/staticcheck", ".txtar").filter((path) => textOf(path).includes(MARK));

test.skipIf(!hasGo).each(marked)("%s: the searches find the marked lines", (path) => {
  const { files } = parseArchive(textOf(path));
  const code = files.get("a.in.go");
  const { run } = project({ "go.mod": files.get("go.mod"), "a.go": code });
  const { stdout } = run(`--report json --use ${/(\w+)\.txtar$/.exec(path)[1]} .`);
  const matches = stdout.trim().split("\n").map(JSON.parse);
  const found = matches.filter(({ replacement }) => replacement === null).map(({ start }) => start.line);
  const wanted = code.split("\n").flatMap((line, index) => (line.endsWith(MARK) ? [index + 1] : []));
  expect(found.sort((a, b) => a - b)).toEqual(wanted);
});
