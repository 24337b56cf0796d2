import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { runTool } from "./scripts/bundle.js";

const nearley = {
  name: "nearley",
  load: (path) => (path.endsWith(".ne") ? runTool("nearley/bin/nearleyc.js", path) : undefined),
};

export default defineConfig({
  plugins: [nearley],
  resolve: { alias: { "#read-asset": fileURLToPath(new URL("test/assets.js", import.meta.url)) } },
  test: { include: ["test/**/*.test.js"], testTimeout: 120_000 },
});
