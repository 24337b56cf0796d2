// The built playground in Chromium, served from a subpath. Every test also checks that the page logs no error, and asks
// for nothing but its own files.
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { findChromium, launchChromium } from "../../scripts/chromium.js";
import { buildSite, serveSite } from "../../scripts/playground-site.js";
import { announceMissing, FOO_TO_BAR, source } from "../support.js";

const hasChromium = announceMissing(findChromium() ?? "chromium", "the tests of the playground in a browser");

let folder;
let site;
let browser;

/** Opens the page for a new visitor. `options` are for the browser's context. */
async function visit(url = site.url, options = {}) {
  const context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"], ...options });
  const ownFiles = ["", ...readdirSync(folder)].map((name) => site.url + name);
  const mishaps = [];
  context.on("request", (request) => ownFiles.includes(request.url()) || mishaps.push(request.url()));
  context.on("console", (message) => message.type() === "error" && mishaps.push(message.text()));
  context.on("weberror", (error) => mishaps.push(error.error().message));
  onTestFinished(async () => {
    await context.close();
    expect(mishaps).toEqual([]);
  });

  const page = await context.newPage();
  const editor = (name) => page.getByRole("textbox", { name, exact: true });
  const answered = () => page.locator("#result[aria-busy=false]").waitFor({ state: "attached" });
  await page.goto(url);
  await answered();
  return {
    page,
    editor,
    answered,
    /** Replaces the texts of editors, by their labels. */
    async enter(texts) {
      for (const [name, text] of Object.entries(texts)) await editor(name).fill(text);
      await answered();
    },
    texts: (selector) => page.locator(selector).allTextContents(),
    status: () => page.locator("#status").textContent(),
    async copyLink() {
      await page.getByRole("button", { name: "Copy link" }).click();
      await page.getByRole("button", { name: "Copied" }).waitFor();
      return page.evaluate(() => navigator.clipboard.readText());
    },
  };
}

describe.runIf(hasChromium)("the playground", () => {
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "gopatch-playground-"));
    await buildSite(folder);
    site = await serveSite(folder, { base: "/some/folder/" });
    browser = await launchChromium();
  }, 120_000);

  afterAll(async () => {
    await browser?.close();
    site?.close();
    rmSync(folder, { recursive: true });
  });

  test("opens on an example, in colour, with the licences a click away", async () => {
    const { page, status, texts } = await visit();
    expect(await status()).toBe("2 matches");
    expect(await texts("#diff .line-plus")).toContain('+\tr, err := http.NewRequestWithContext(c, "GET", page, nil)');
    expect(await texts("#patch .token-metavariable")).toContain("method");
    expect(await texts("#source .token-keyword")).toContain("func");
    expect(page.url()).toBe(site.url);

    const href = await page.getByRole("link", { name: "Licences" }).evaluate((link) => link.href);
    const licences = await (await fetch(href)).text();
    for (const name of ["@codemirror/view", "@lezer/go", "tree-sitter-go", "@wasm-fmt/gofmt"]) {
      expect(licences).toContain(`${name}\n=`);
    }
  });

  test("the diff follows the typing", async () => {
    const { page, enter, answered, texts } = await visit();
    await enter({ "Go source": source("foo(1)"), Patch: "@@\nvar x expression\n@@\n-foo(x)\n" });
    await page.keyboard.type("+bar(x)");
    await answered();
    expect(await texts("#diff .line-plus")).toEqual(["+\tbar(1)"]);
    await page.keyboard.type(".Do()");
    await answered();
    expect(await texts("#diff .line-plus")).toEqual(["+\tbar(1).Do()"]);
  });

  test("a match is marked, and shows its metavariables to the pointer and to the caret", async () => {
    const { page, enter, texts } = await visit();
    await enter({ Patch: FOO_TO_BAR, "Go source": source('_ = "🙂" + foo(a.b)') });
    expect(await texts(".mark-match")).toEqual(["foo(a.b)"]);

    const tooltip = page.locator(".match-tooltip");
    await page.locator(".mark-match").hover();
    expect(await tooltip.locator("dd").textContent()).toBe("a.b");
    await page.mouse.move(0, 0);
    await tooltip.waitFor({ state: "detached" });

    for (const key of ["ArrowUp", "ArrowUp", "End"]) await page.keyboard.press(key);
    expect(await tooltip.locator("dd").textContent()).toBe("a.b");
    await page.keyboard.press("Escape");
    await tooltip.waitFor({ state: "detached" });
  });

  test("an error is underlined, with its hint, until it is mended", async () => {
    const { page, enter, status, texts } = await visit();
    await enter({ Patch: FOO_TO_BAR.replace("expression", "expresion") });
    expect(await status()).toBe("1 error");
    expect(await texts("#patch .cm-lintRange-error")).toEqual(["expresion"]);
    expect(await texts(".card.error")).toEqual([expect.stringContaining('did you mean "expression"?')]);
    await page.keyboard.press("F8");
    expect(await page.locator(".cm-diagnostic").textContent()).toContain('did you mean "expression"?');

    await enter({ Patch: FOO_TO_BAR, "Go source": source("x := :=") });
    expect(await texts("#patch .cm-lintRange-error")).toEqual([]);
    expect(await page.locator("#source").locator(".cm-lintRange-error, .cm-lintPoint-error").count()).toBe(1);
  });

  test("a warning is shown, and --tidy mends it", async () => {
    const { page, enter, answered, status, texts } = await visit();
    await enter({ Patch: "@@\n@@\n-foo(v)\n+bar()\n", "Go source": source("v := 1\n\tfoo(v)") });
    expect(await status()).toBe("1 match, 1 warning");
    expect(await texts(".cm-lintRange-warning")).toEqual(["v"]);
    await page.getByLabel("--tidy").check();
    await answered();
    expect(await status()).toBe("1 match");
    expect(await texts("#diff .line-minus")).toContain("-\tv := 1");
  });

  test("when nothing matches it says why", async () => {
    const { enter, status, texts } = await visit();
    await enter({ Patch: FOO_TO_BAR, "Go source": source("foo(1, 2)") });
    expect(await status()).toBe("No match");
    expect(await texts(".card.miss .card-title")).toEqual([expect.stringContaining("the patch has nothing for 2")]);
    expect(await texts("#source .mark-miss")).toEqual(["2"]);
  });

  test("the catalog is in the menu, and a typed patch says that it needs the command", async () => {
    const { page, editor, answered, status, texts } = await visit();
    const choose = (name) => page.getByLabel("Examples").selectOption(name).then(answered);
    await choose("S1012");
    expect(await texts("#diff .line-plus")).toEqual(["+\tprintln(time.Since(start))"]);
    expect(await texts(".card")).toEqual([]);

    await choose("min-max");
    expect(await status()).toBe("Recorded: needs the command");
    expect(await texts(".card.note")).toEqual([expect.stringMatching(/^Typed patches need the command.*recorded/)]);
    expect(await texts("#diff .line-plus")).toContain("+\tn = min(lo, hi)");

    await editor("Go source").press("Enter");
    await answered();
    expect(await status()).toBe("No match without types");
    expect(await editor("Diff").isVisible()).toBe(false);

    await editor("Patch").press("ControlOrMeta+z");
    expect(await editor("Patch").textContent()).toContain("time.Since");

    await choose("range-int");
    expect(await status()).toMatch(/^\d+ match(es)? without types$/);
    expect(await texts(".card.note")).toEqual([expect.stringContaining("may give another result")]);
  });

  test("a slow patch leaves the page free, and the next edit replaces its worker", async () => {
    const { page, editor, enter, status } = await visit();
    const [slowWorker] = page.workers();
    const ended = slowWorker.waitForEvent("close");
    // Each call takes about a second to try.
    const call = `var _ = f(${Array.from({ length: 60 }, (_, index) => index)})\n`;
    await enter({ "Go source": `package p\n\nvar _ = foo(1)\n${call.repeat(500)}` });
    const pattern = "f(..., a, ..., b, ..., c, ..., d, ..., a, b, c, d, a)";
    await editor("Patch").fill(`@@\nvar a, b, c, d expression\n@@\n-${pattern}\n+g()\n`);
    await page.locator("#result.slow").waitFor();
    expect(await status()).toContain("Still working");

    await enter({ Patch: FOO_TO_BAR });
    expect(await status()).toBe("1 match");
    await ended;
  });

  test("a file that does not load is named, and the next edit tries again", async () => {
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    await page.route("**/gofmt.wasm", (route) => route.fulfill({ status: 404 }), { times: 1 });
    await page.goto(site.url);
    expect(await page.locator(".card.error").textContent()).toContain("gofmt.wasm could not be loaded");
    await page.getByLabel("--tidy").check();
    expect(await page.locator("#status.good").textContent()).toBe("2 matches");
  });

  test("a patch is inferred from a before and an after, and can be used", async () => {
    const { page, enter, answered, status, texts } = await visit();
    await page.getByLabel("Infer a patch").check();
    await answered();
    expect(await status()).toBe("Explains 1 of 1 edit");
    expect(await texts("#diff .line-plus")).toEqual(["+\treturn strings.Contains(m.Body, user.Name)"]);

    const before = `${source("fetch(a)")}\nfunc g() {\n\tfetch(b + 1)\n}\n`;
    await enter({ "Go before the edit": before, "Go after the edit": before });
    expect(await status()).toBe("No edit");
    await enter({ "Go after the edit": before.replace("fetch(a)", "load(a, :=)") });
    expect(await status()).toBe("1 error");
    expect(await texts(".card.error .excerpt span")).toEqual(["After, line 4"]);
    await enter({ "Go after the edit": before.replace("fetch(a)", "load(a, true)") });
    expect(await texts("#inferred .line-plus")).toEqual([expect.stringMatching(/^\+load\(\w+, true\)$/)]);

    await page.getByRole("button", { name: "Use this patch" }).click();
    await answered();
    expect(await texts("#diff .line-plus")).toEqual(["+\tload(a, true)", "+\tload(b+1, true)"]);
  });

  test("a link brings the whole state to another visitor, and a reload keeps it", async () => {
    const first = await visit();
    await first.page.getByLabel("--tidy").check();
    await first.enter({ Patch: FOO_TO_BAR, "Go source": source('foo("é🙂")'), File: "x_test.go", Version: "1.20" });
    const link = await first.copyLink();

    const { page, editor, answered, texts } = await visit(link);
    expect(await texts("#diff .line-plus")).toEqual(['+\tbar("é🙂")']);
    expect(await editor("File").inputValue()).toBe("x_test.go");
    expect(await editor("Version").inputValue()).toBe("1.20");
    expect(await page.getByLabel("--tidy").isChecked()).toBe(true);

    await editor("Go source").fill(source("foo(2)"));
    await page.waitForURL((url) => url.href !== link);
    await page.reload();
    await answered();
    expect(await texts("#diff .line-plus")).toEqual(["+\tbar(2)"]);

    // Pasted into the same tab, a link loads no new page.
    await page.goto(link);
    await page.locator("#diff").getByText("é🙂").first().waitFor();
  });

  test.each([
    ["#v1.eJyrVsrN", "damaged"],
    [`#v1.${"A".repeat(100_000)}`, "more text"],
  ])("a bad link gets a message, and the opening example (%#)", async (fragment, message) => {
    const { page, status } = await visit(site.url + fragment);
    expect(await page.getByRole("alert").textContent()).toContain(message);
    expect(await status()).toBe("2 matches");
  });

  test("markup stays text, whether it is typed or comes in a link", async () => {
    const markup = "<img src=planted class=planted><b class=planted>";
    const first = await visit();
    await first.enter({ Patch: FOO_TO_BAR.replace("Use bar", markup), "Go source": source(`foo("${markup}")`) });
    await first.enter({ File: markup });

    for (const { page, enter, texts } of [await visit(await first.copyLink()), first]) {
      await page.locator(".mark-match").first().hover();
      expect(await page.locator(".match-tooltip").textContent()).toBe(`${markup}x"${markup}"`);
      expect(await texts("#matches dd")).toEqual([`"${markup}"`]);
      expect(await texts("#diff .line-plus")).toEqual([`+\tbar("${markup}")`]);
      expect(await texts(".planted")).toEqual([]);
      // In a miss, and in an error.
      for (const patch of ["@@\n@@\n-foo(1)\n+bar()\n", `@@\nvar ${markup}\n@@\n-x\n`]) {
        await enter({ Patch: patch });
        expect(await texts(".card")).toEqual([expect.stringContaining(markup)]);
        expect(await texts(".planted")).toEqual([]);
      }
    }
  });

  test("Tab visits every control in turn, and each has a name", async () => {
    const { page } = await visit();
    const stops = [];
    while (stops.length < 30 && stops.at(-1) !== 'link "Licences"') {
      await page.keyboard.press("Tab");
      stops.push(/\w+( ".*?")?/.exec(await page.locator(":focus").ariaSnapshot())[0]);
    }
    expect(stops).toEqual([
      'radio "Apply a patch"',
      'combobox "Examples"',
      'button "Copy link"',
      'button "Dark theme"',
      'checkbox "--tidy"',
      'textbox "Patch"',
      'textbox "File"',
      'textbox "Version"',
      'textbox "Go source"',
      'textbox "Diff"',
      'button "Line 9"',
      'button "Line 18"',
      'link "Licences"',
    ]);
  });

  test("the theme is the system's until the visitor picks one", async () => {
    const { page, answered } = await visit(site.url, { colorScheme: "dark" });
    const isDark = () => page.evaluate(() => /\d+/.exec(getComputedStyle(document.body).backgroundColor)[0] < 128);
    expect(await isDark()).toBe(true);
    await page.getByRole("button", { name: "Dark theme", pressed: true }).click();
    expect(await isDark()).toBe(false);
    await page.reload();
    await answered();
    expect(await isDark()).toBe(false);
  });

  test("nothing sticks out of a narrow screen", async () => {
    const { page, answered } = await visit(site.url, { viewport: { width: 320, height: 640 } });
    for (const mode of ["Apply a patch", "Infer a patch"]) {
      await page.getByLabel(mode).check();
      await answered();
      const tooWide = await page
        .locator("html, .bar, #result")
        .evaluateAll((all) => all.filter((each) => each.scrollWidth > each.clientWidth).map((each) => each.outerHTML));
      expect(tooWide).toEqual([]);
    }
  });
});
