// `npm run binary`: makes release/gopatch of the built command and a copy of the Node that runs this script, as one of
// Node's single executables. Another folder than release/ may be given.
import { execFileSync, spawnSync } from "node:child_process";
import { chmodSync, copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { build } from "esbuild";
import { scratchFolder } from "./go-tree.js";
import { ownLicence, titled } from "./licences.js";
import { ROOT } from "./loaders.js";

const DIST = join(ROOT, "dist");
const POSTJECT = join(ROOT, "node_modules/postject/dist/cli.js");
/** Node has this text in it, and looks for a program inside itself once postject has marked it. */
const FUSE = "NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2";

function refuse(reason) {
  console.error(`No binary: ${reason}.`);
  process.exit(1);
}

/** Shows what it prints only if it fails: postject warns of harmless notes in Node's own program. */
function runNode(...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
  if (status !== 0) refuse(`${args[0]} failed:\n${stdout}${stderr}`);
}

async function checkNode() {
  await import("node:sea").catch(() => refuse("it needs Node 20.12 or newer"));
  if (!readFileSync(process.execPath).includes(FUSE)) {
    refuse(`${process.execPath} has its runtime in a shared library; use a Node from nodejs.org`);
  }
}

/** It lies beside the program on Windows, and elsewhere above it or where packages keep their documents. */
function licenceOfNode() {
  const places = ["LICENSE", "../LICENSE", "../share/doc/nodejs/LICENSE", "../share/doc/node/LICENSE"];
  const texts = places
    .map((place) => join(dirname(process.execPath), place))
    .filter(existsSync)
    .map((path) => readFileSync(path, "utf8"));
  return texts.find((text) => text.startsWith("Node.js")) ?? refuse(`found no LICENSE near ${process.execPath}`);
}

function licences() {
  const bundled = readFileSync(join(DIST, "LICENSES.txt"), "utf8");
  return [ownLicence(), bundled, titled("Node.js", licenceOfNode())].join("\n\n");
}

/** Makes one file of src/cli/binary.ts and the files of dist/ that the command uses. Resolves to its path. */
async function payload() {
  const folder = scratchFolder();
  const [main, output, config] = ["binary.cjs", "payload", "config.json"].map((name) => join(folder, name));
  await build({
    entryPoints: [join(ROOT, "src/cli/binary.ts")],
    outfile: main,
    bundle: true,
    platform: "node",
    format: "iife",
  });
  const names = readdirSync(DIST).filter((name) => /\.(?:cjs|wasm)$/.test(name));
  const assets = { "binary.cjs": main, ...Object.fromEntries(names.map((name) => [name, join(DIST, name)])) };
  writeFileSync(config, JSON.stringify({ main, output, assets, disableExperimentalSEAWarning: true }));
  runNode("--experimental-sea-config", config);
  return output;
}

/** Until its last step it is plain Node, so it is made in a scratch folder. Resolves to its path. */
async function makeBinary(name) {
  const path = join(scratchFolder(), name);
  const isMac = process.platform === "darwin";
  copyFileSync(process.execPath, path);
  chmodSync(path, 0o755);
  // macOS kills a program whose signature does not fit.
  if (isMac) execFileSync("codesign", ["--remove-signature", path]);
  runNode(
    POSTJECT,
    path,
    "NODE_SEA_BLOB",
    await payload(),
    "--sentinel-fuse",
    FUSE,
    "--macho-segment-name",
    "NODE_SEA",
  );
  if (isMac) execFileSync("codesign", ["--sign", "-", path]);
  return path;
}

const folder = resolve(process.argv[2] ?? join(ROOT, "release"));
const name = process.platform === "win32" ? "gopatch.exe" : "gopatch";
await checkNode();
mkdirSync(folder, { recursive: true });
writeFileSync(join(folder, "LICENSES.txt"), licences());
copyFileSync(await makeBinary(name), join(folder, name));
console.log(`Wrote ${join(folder, name)}`);
