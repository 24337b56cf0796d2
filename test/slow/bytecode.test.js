import { readFileSync, writeFileSync } from "node:fs";
import { crc32 } from "node:zlib";
import { describe, expect, test } from "vitest";
import { project, source } from "../support.js";

function withCacheIn(folder, files = {}) {
  const sandbox = project({ "a.go": source("foo(1)"), ...files });
  const patched = () => sandbox.run("--print-only -p p.patch a.go", { env: { XDG_CACHE_HOME: sandbox.path(folder) } });
  return { ...sandbox, patched };
}

const WORKS = { status: 0, stdout: source("bar(1)"), stderr: "a.go:Use bar\n" };

describe.runIf(crc32)("the cache of bytecode", () => {
  test("is written once, and again if it is damaged", () => {
    const { patched, list, path } = withCacheIn(".cache");
    expect(patched()).toMatchObject(WORKS);
    const names = list(".cache/gopatch");
    expect(names).toEqual([expect.stringMatching(/^bytecode-[\da-f]{16}-/)]);

    const file = path(`.cache/gopatch/${names[0]}`);
    for (const damage of [(bytes) => bytes.fill(7, 2000, 900_000), (bytes) => bytes.subarray(0, 2)]) {
      const damaged = damage(readFileSync(file));
      writeFileSync(file, damaged);
      expect(patched()).toMatchObject(WORKS);
      expect(readFileSync(file).equals(damaged)).toBe(false);
    }
    expect(list(".cache/gopatch")).toEqual(names);
  });

  test("is written anew if V8 rejects it", () => {
    const { patched, list, path } = withCacheIn(".cache");
    patched();
    const file = path(`.cache/gopatch/${list(".cache/gopatch")[0]}`);
    // The checksum is right, and the first bytes of V8's own header are not.
    const foreign = readFileSync(file).fill(0, 4, 20);
    foreign.writeUInt32LE(crc32(foreign.subarray(4)));
    writeFileSync(file, foreign);
    expect([patched(), patched()]).toMatchObject([WORKS, WORKS]);
    expect(readFileSync(file).equals(foreign)).toBe(false);
  });

  test("is done without where it can't be kept", () => {
    expect(withCacheIn("file", { file: "" }).patched()).toMatchObject(WORKS);
  });
});
