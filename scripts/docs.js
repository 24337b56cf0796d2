// Writes the parts of the docs that come from the product. With --check, fails if they are out of date.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { catalog, parsePatch } from "../dist/index.js";
import { ROOT } from "./loaders.js";
import { terminalPicture } from "./terminal-picture.js";

const INTRODUCTION = `# Catalog

\`gopatch --use NAME\` takes a set or one patch. The patches are in [\`examples\`](../examples), from which this page is
generated, and you can copy and change them.

They apply only where they keep both behaviour and the build. Those that match by type need Go; without it, a set passes
over them with one notice. Those of \`modernize\` apply only where \`go.mod\` promises their version. \`simplify\` is
what \`gofmt -s\` does, and the names in \`staticcheck\` are those of its checks.

Their guards go by syntax and by the types of single expressions, so code that is odd enough gets past them. Review the
diff, and run your tests. The known cases are:

- S1002, S1003 and S1004 turn a comparison into a \`bool\`, which a named boolean type no longer takes.
- S1030 prints \`<nil>\` for a nil buffer, where the old code panicked. S1039 makes a constant, which can clash with
  another in a \`switch\` or a map.
- \`min-max\` gives an untyped constant the type of the other operand, which shows if the result is an interface.
  \`type-for\` takes \`(*p)(nil)\` for a conversion even if \`p\` points to a function.
- \`pkg-errors\` drops stack traces, and does not see a function that sets a tested \`err\` back to nil.
`;

async function rowOf({ name, file, text }) {
  const needsTypes = (await parsePatch(text)).some((patch) => patch.needsTypes);
  const description = /^(?:#.*\n)+@.*\n(?:#.*\n)*/
    .exec(text)[0]
    .replace(/^# ?|^@.*/gm, "")
    .replace(/\s+/g, " ")
    .replace(/[[\]*<]/g, "\\$&")
    .trim();
  return `| [${name}](../examples/${file}) | ${description} | ${needsTypes ? "yes" : ""} |\n`;
}

async function catalogPage() {
  let page = INTRODUCTION;
  for (const set of new Set(catalog().map((entry) => entry.set))) {
    const rows = await Promise.all(
      catalog()
        .filter((entry) => entry.set === set)
        .map(rowOf),
    );
    page += `\n## ${set}\n\n| Name | Does | Matches by type |\n|---|---|---|\n${rows.join("")}`;
  }
  return page;
}

function picture() {
  const shown = (args) => {
    const options = { cwd: join(ROOT, "examples/demo"), encoding: "utf8" };
    const { stdout } = spawnSync(
      process.execPath,
      [join(ROOT, "dist/gopatch.cjs"), "--color", "always", ...args],
      options,
    );
    return `\x1b[1m$ gopatch ${args.map((each) => (each.includes(" ") ? `'${each}'` : each)).join(" ")}\x1b[22m\n${stdout}`;
  };
  return terminalPicture(
    `${shown(["-d", "--use", "S1038", "./..."])}\n${shown(["--explain", "-r", "cache.Check(e, time.Hour) -> e.Check()", "./..."])}`,
  );
}

for (const [path, text] of Object.entries({ "docs/catalog.md": await catalogPage(), "docs/terminal.svg": picture() })) {
  if (!process.argv.includes("--check")) writeFileSync(join(ROOT, path), text);
  else if (readFileSync(join(ROOT, path), "utf8") !== text)
    throw new Error(`${path} is out of date: run "npm run docs"`);
}
