// Writes docs/playground.png: the page as it opens, with the pointer on a match. It needs Chromium.
import { join } from "node:path";
import { launchChromium } from "./chromium.js";
import { ROOT } from "./loaders.js";
import { buildSite, SITE, serveSite } from "./playground-site.js";

await buildSite(SITE);
const site = await serveSite(SITE);
const browser = await launchChromium();
try {
  const page = await browser.newPage({ viewport: { width: 1360, height: 820 }, colorScheme: "light" });
  await page.goto(site.url);
  await page.locator(".mark-match").first().hover();
  await page.locator(".match-tooltip").waitFor();
  await page.screenshot({ path: join(ROOT, "docs/playground.png") });
} finally {
  await browser.close();
  site.close();
}
