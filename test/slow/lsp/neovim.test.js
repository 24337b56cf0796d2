// The language server with a real client: Neovim without a screen, which neovim.lua drives.
import { join } from "node:path";
import { expect, test } from "vitest";
import { announceMissing, COMMAND, project, ROOT, source } from "../../support.js";

const CLOCK = '# Use the clock\n@@\nvar t expression\n@@\n+import "example.com/clock"\n\n-age(t)\n+clock.Since(t)\n';
const withImport = (body) => source(body).replace("\n\n", '\n\nimport "example.com/clock"\n\n');
const use = (code) => [code, "Use the clock"];
const NOT_C = ["clock.Since(c)", "Not c"];

test.runIf(announceMissing("nvim", "the test with Neovim"))(
  "Neovim shows matches, fixes them, and follows patches",
  () => {
    const onDisk = source('show("😀é", age(a))\n\tage(b)');
    const { shell, read, path } = project({ ".gopatch/clock.patch": CLOCK, "my pkg/a.go": onDisk });
    const folders = ["CACHE", "STATE", "DATA"].map((name) => [`XDG_${name}_HOME`, path(".home")]);
    const script = join(ROOT, "test/slow/lsp/neovim.lua");
    const env = { NODE: process.execPath, GOPATCH: COMMAND, SCRIPT: script, ...Object.fromEntries(folders) };
    shell("nvim --headless --clean -n -c 'lua dofile(vim.env.SCRIPT)'", { env });

    expect(JSON.parse(read("seen.json"))).toEqual({
      opened: [use("age(a)"), use("age(b)")],
      fixed: withImport('show("😀é", clock.Since(a))\n\tage(b)'),
      typed: [use("age(b)"), use("age(c)")],
      allFixed: withImport('show("😀é", clock.Since(a))\n\tclock.Since(b)\n\tclock.Since(c)'),
      reloaded: [NOT_C],
      messages: [expect.stringContaining("broken.patch:2:7")],
      besideBroken: [NOT_C, NOT_C],
      broken: [["expresion", expect.stringContaining('hint: did you mean "expression"')]],
      status: 0,
    });
    expect(read("my pkg/a.go")).toBe(onDisk);
  },
);
