// The checks look into our tree, which the library does not export, so they are bundled with the source.
import { bundle } from "../scripts/bundle.js";

await bundle("esm", { main: "corpus/main.js" }, ".cache/corpus", { define: {}, platform: "node" });
await import("../.cache/corpus/main.js");
