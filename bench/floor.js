// The least that any tool in Node must do: start, walk the working folder, and read each Go file.
import { closeSync, openSync, readdirSync, readSync } from "node:fs";

const buffer = Buffer.allocUnsafe(1 << 20);

function walk(folder) {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = `${folder}/${entry.name}`;
    if (entry.isDirectory() && !/^(?:[._]|vendor$|testdata$)/.test(entry.name)) walk(path);
    if (!entry.isFile() || !entry.name.endsWith(".go")) continue;
    const descriptor = openSync(path, "r");
    while (readSync(descriptor, buffer) === buffer.length);
    closeSync(descriptor);
  }
}

walk(".");
