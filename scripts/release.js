// `npm run release -- VERSION`: makes the commit and the tag of a release. It neither pushes nor publishes.
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const UNRELEASED = "## Unreleased\n";

const git = (...args) => execFileSync("git", args, { encoding: "utf8" }).trim();

function refuse(reason) {
  console.error(`Not released: ${reason}.`);
  process.exit(1);
}

/** Negative if `a` is the earlier version. */
function compareVersions(a, b) {
  return a.localeCompare(b, "en", { numeric: true });
}

function checkVersion(version) {
  if (!/^(0|[1-9]\d*)\.(0|[1-9]\d*)\.(0|[1-9]\d*)$/.test(version)) {
    refuse('give a version, as in "npm run release -- 1.2.3"');
  }
  const current = JSON.parse(readFileSync("package.json", "utf8")).version;
  if (compareVersions(version, current) <= 0) refuse(`${version} does not come after ${current}`);
  if (git("tag", "--list", `v${version}`) !== "") refuse(`the tag v${version} exists`);
}

function checkTree() {
  if (git("branch", "--show-current") === "") refuse("no branch is checked out");
  if (git("status", "--porcelain") !== "") refuse("the working tree has changes that are not committed");
}

/** The changelog with what was unreleased under the version's heading, and an empty section for what comes next. */
function datedChangelog(version) {
  const changelog = readFileSync("CHANGELOG.md", "utf8");
  const section = changelog.split(/^(?=## )/m).find((each) => each.startsWith(UNRELEASED));
  if (!section?.slice(UNRELEASED.length).trim()) refuse('CHANGELOG.md has nothing under "## Unreleased"');
  const today = new Date().toISOString().slice(0, 10);
  return changelog.replace(UNRELEASED, `${UNRELEASED}\n## ${version} (${today})\n`);
}

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const version = process.argv[2] ?? "";
const tag = `v${version}`;

checkVersion(version);
checkTree();
const changelog = datedChangelog(version);
if (spawnSync(".ci/run", { stdio: "inherit" }).status !== 0) refuse(".ci/run failed");

execFileSync("npm", ["version", version, "--no-git-tag-version"]);
writeFileSync("CHANGELOG.md", changelog);
git("commit", "--message", `Release ${version}`, "package.json", "package-lock.json", "CHANGELOG.md");
git("tag", "--annotate", "--message", `Release ${version}`, tag);

console.log(`Committed and tagged ${tag}. To publish it:

  git push --atomic origin ${git("branch", "--show-current")} ${tag}
  npm publish`);
