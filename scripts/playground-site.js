// Builds the playground's static files, and serves them on this machine only.
import { once } from "node:events";
import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { bundle } from "./bundle.js";
import { licencesOf, ownLicence } from "./licences.js";
import { ROOT } from "./loaders.js";

export const SITE = join(ROOT, "playground/dist");

const ENTRY_POINTS = {
  main: "playground/main.ts",
  worker: "playground/worker/main.ts",
  style: "playground/styles/style.css",
};

const TYPES = {
  ".css": "text/css",
  ".html": "text/html",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
  ".wasm": "application/wasm",
};

export async function buildSite(folder) {
  rmSync(folder, { recursive: true, force: true });
  // Nothing is external, so that an import of Node fails the build.
  const options = { target: "es2023", minify: true, splitting: false, external: [] };
  const inputs = await bundle("esm", ENTRY_POINTS, folder, options);
  for (const name of ["index.html", "icon.svg"]) copyFileSync(join(ROOT, "playground", name), join(folder, name));
  writeFileSync(join(folder, "LICENSES.txt"), [ownLicence(), ...licencesOf(inputs)].join("\n\n"));
}

/** Serves the files as they are now, below the path `base`. Port 0 is any free one. */
export async function serveSite(folder, { port = 0, base = "/" } = {}) {
  const files = new Map(readdirSync(folder).map((name) => [base + name, readFileSync(join(folder, name))]));
  const server = createServer((request, response) => {
    const path = request.url.replace(/\?.*/, "").replace(/\/$/, "/index.html");
    if (files.has(path)) response.writeHead(200, { "Content-Type": TYPES[extname(path)] }).end(files.get(path));
    else response.writeHead(404).end("Not found\n");
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  return { url: `http://127.0.0.1:${server.address().port}${base}`, close: () => server.close() };
}
