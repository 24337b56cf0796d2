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

export default defineConfig({
  plugins: [loaders],
  test: { include: ["test/**/*.test.js"], setupFiles: ["test/setup.js"], testTimeout: 120_000 },
});
