import { defineConfig } from "vitest/config";
import { compileGrammar, embeddedModule } from "./scripts/loaders.js";

const loaders = {
  name: "loaders",
  resolveId: (id) => (id.startsWith("embedded:") ? `\0${id}` : undefined),
  load(id) {
    if (id.endsWith(".ne")) return compileGrammar(id);
    if (!id.startsWith("\0embedded:")) return undefined;
    const { code, files } = embeddedModule(id.slice(1));
    for (const file of files) this.addWatchFile(file);
    return code;
  },
};

/** Tests that import src/ and need no build. */
const quick = {
  name: "quick",
  include: ["test/**/*.test.js"],
  exclude: ["test/slow/**"],
  provide: { shareOfRuns: 0.1 },
};

/** Tests that run the built command or Go, or have huge inputs; and the properties again, with all their runs. */
const slow = {
  name: "slow",
  include: ["test/slow/**/*.test.js", "test/properties*.test.js"],
  provide: { shareOfRuns: 1 },
};

export default defineConfig({
  plugins: [loaders],
  test: {
    projects: [quick, slow].map((test) => ({ extends: true, test })),
    setupFiles: ["test/setup.js"],
    testTimeout: 120_000,
    // Loading src/ takes longer than most test files do, so they share one copy of its modules.
    isolate: false,
    // By default one core is left idle, which is half of a small machine.
    maxWorkers: "100%",
    // Cases are read and not imported, so the watcher must be told of them.
    watchTriggerPatterns: [{ pattern: /\.(?:txtar|patch)$/, testsToRun: () => "test/cases.test.js" }],
    coverage: { include: ["src/**/*.ts"], reporter: ["text-summary", "html"], reportsDirectory: ".cache/coverage" },
  },
});
