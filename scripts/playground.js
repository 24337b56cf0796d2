// Builds playground/dist. With --serve, also serves it until it is interrupted.
import { parseArgs } from "node:util";
import { buildSite, SITE, serveSite } from "./playground-site.js";

const { values } = parseArgs({ options: { serve: { type: "boolean" }, port: { type: "string", default: "8000" } } });

await buildSite(SITE);
if (values.serve) {
  const { url } = await serveSite(SITE, { port: Number(values.port) }).catch((error) => {
    if (error.code !== "EADDRINUSE") throw error;
    return serveSite(SITE);
  });
  console.log(`The playground is at ${url}`);
}
