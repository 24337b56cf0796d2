// Writes the parts of the docs that come from the product. With --check, fails if they are out of date.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { catalog, parsePatch } from "../dist/index.js";
import { ROOT } from "./loaders.js";
import { terminalPicture } from "./terminal-picture.js";

/** The tables stand between these two lines of the page. The rest is written by hand. */
const TABLES = /(?<=<!-- npm run docs writes from here -->\n)[\s\S]*(?=\n<!-- to here -->)/;

async function rowOf({ name, alias, file, text }) {
  const needsTypes = (await parsePatch(text)).some((patch) => patch.needsTypes);
  const description = /^(?:#.*\n)+@.*\n(?:#.*\n)*/
    .exec(text)[0]
    .replace(/^# (?:go fix calls this|In its set it runs last).*|^# ?|^@.*/gm, "")
    .replace(/\s+/g, " ")
    .replace(/[[\]*<|]/g, "\\$&")
    .trim();
  return `| [${name}](../examples/${file})${alias ? `, ${alias}` : ""} | ${description} | ${needsTypes ? "yes" : ""} |\n`;
}

async function catalogPage() {
  let tables = "";
  for (const set of new Set(catalog().map((entry) => entry.set))) {
    const rows = await Promise.all(
      catalog()
        .filter((entry) => entry.set === set)
        .map(rowOf),
    );
    tables += `\n## ${set}\n\n| Name | Does | Matches by type |\n|---|---|---|\n${rows.join("")}`;
  }
  return readFileSync(join(ROOT, "docs/catalog.md"), "utf8").replace(TABLES, () => tables);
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
