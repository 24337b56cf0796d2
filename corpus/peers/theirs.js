// What the peers find. A site is `{ check, file, line, endLine }`, with the file relative to the tree.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";

const STATICCHECK = "honnef.co/go/tools/cmd/staticcheck@v0.8.2";
/** One checks directives, and the other needs no patch: it copies the bodies of functions. */
const LEFT_OUT = ["buildtag", "inline"];

export function goVersion() {
  return execFileSync("go", ["env", "GOVERSION"], { encoding: "utf8" }).trim();
}

export function theirSites(set, tree) {
  const path = join(tree.cache, `${set}.json`);
  if (!existsSync(path)) {
    const found = set === "modernize" ? ofGoFix(tree) : ofStaticcheck(tree);
    // A package is looked at with and without its tests.
    const distinct = new Map(found.map((site) => [JSON.stringify(site), site]));
    const sites = [...distinct.values()].filter(({ file }) => isPatched(file, tree));
    writeFileSync(path, JSON.stringify(sites));
  }
  return JSON.parse(readFileSync(path, "utf8"));
}

/** `go fix` reports on generated files, though it does not change them. */
function isPatched(file, { root }) {
  if (/^\.\.|(^|\/)vendor\//.test(file) || !existsSync(join(root, file))) return false;
  return !/^\/\/ Code generated .* DO NOT EDIT\.$/m.test(readFileSync(join(root, file), "utf8").split(/^package /m)[0]);
}

function ofGoFix({ root }) {
  const documents = output("go", ["fix", "-json", "./..."], root).split(/^(?=\{)/m);
  const byCheck = documents.flatMap((text) => Object.values(JSON.parse(text))).flatMap(Object.entries);
  const positionOf = (text) => /^(.*):(\d+):(\d+)$/.exec(text).slice(1);
  return byCheck
    .filter(([check, findings]) => !LEFT_OUT.includes(check) && Array.isArray(findings))
    .flatMap(([check, findings]) =>
      findings.map(({ posn, end = posn }) => {
        const [file, line, column] = positionOf(posn);
        return { check, file: relative(root, file), line: Number(line), column, endLine: Number(positionOf(end)[1]) };
      }),
    );
}

function ofStaticcheck({ cache, root }) {
  const { GOROOT, ...env } = process.env;
  execFileSync("go", ["install", STATICCHECK], { env: { ...env, GOBIN: cache }, stdio: "ignore" });
  const lines = output(join(cache, "staticcheck"), ["-f", "json", "-checks", "S1*", "./..."], root).trim().split("\n");
  return lines
    .map((line) => JSON.parse(line))
    .filter(({ code }) => /^S1\d+$/.test(code))
    .map(({ code, location: { file, line, column }, end }) => ({
      check: code,
      file: relative(root, file),
      line,
      column,
      endLine: Math.max(line, end.line),
    }));
}

function output(program, args, cwd) {
  const { stdout, stderr } = spawnSync(program, args, { cwd, encoding: "utf8", maxBuffer: 2 ** 30 });
  if (!stdout) throw new Error(`${program} printed nothing: ${stderr}`);
  return stdout;
}
