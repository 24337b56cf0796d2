// The patches that inference is to find again: the project's own that need no types, and some derived from the corpus.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { packageNameOf } from "../../src/go/imports/paths.ts";
import { STANDARD_PACKAGES } from "../../src/go/imports/standard.ts";
import { catalog, parsePatch } from "../../src/index.ts";

const DERIVED_PER_EDIT = 2;

/** The corpus runs as a bundle, from the project's root. */
const read = (...path) => readFileSync(join(...path), "utf8");

export async function originals(files, random) {
  const recipes = readdirSync("examples/recipes").filter((name) => name.endsWith(".patch"));
  const renames = read("bench/migration.patch").split(/\n\n(?=[#@])/);
  const texts = [
    ...catalog().map(({ name, text }) => ({ group: "catalog", name, text })),
    ...recipes.map((name) => ({ group: "recipes", name, text: read("examples/recipes", name) })),
    ...["rare", "common", "dense"].map((name) => ({ group: "benchmarks", name, text: read("bench", `${name}.patch`) })),
    ...renames.map((text, nth) => ({ group: "benchmarks", name: `migration ${nth}`, text })),
    ...derived(files, random),
  ];
  const parsed = await Promise.all(texts.map(async (each) => ({ ...each, patches: await parsePatch(each.text) })));
  return parsed.filter(({ patches }) => !patches.some(({ needsTypes }) => needsTypes));
}

/** What to find in the corpus, and the diff for one such find. `a`, `b` and `x` are expressions, and `v` a name. */
const EDITS = {
  "renamed function": [/\b(PACKAGE)\.([A-Z]\w+)\(/g, (p, f) => `-${p}.${f}(...)\n+${p}.${f}2(...)`],
  "moved function": [
    /\b(PACKAGE)\.([A-Z]\w+)\(/g,
    (p, f) => `+import "example.com/moved"\n\n-${p}.${f}(...)\n+moved.${f}(...)`,
  ],
  "renamed type": [/\*(PACKAGE)\.([A-Z]\w+)[,)]/g, (p, t) => `-${p}.${t}\n+${p}.New${t}`],
  "renamed method": [/\)\.([A-Z]\w+)\(\)/g, (m) => `-x.${m}()\n+x.Get${m}()`],
  "field to method": [/\b[a-z]\.([A-Z]\w{4,})\)/g, (f) => `-x.${f}\n+x.Get${f}()`],
  "added argument": [/\b[a-z]\.([A-Z]\w+)\(\w+\)/g, (m) => `-x.${m}(a)\n+x.${m}(ctx, a)`],
  "dropped argument": [/\b(PACKAGE)\.([A-Z]\w+)\(\w+, \w+\)/g, (p, f) => `-${p}.${f}(a, b)\n+${p}.${f}(a)`],
  "swapped arguments": [/\b(PACKAGE)\.([A-Z]\w+)\(\w+, \w+\)/g, (p, f) => `-${p}.${f}(a, b)\n+${p}.${f}(b, a)`],
  "wrapped argument": [/\b[a-z]\.([A-Z]\w+)\(\w+\)/g, (m) => `-x.${m}(a)\n+x.${m}(checked(a))`],
  "wrapped call": [/\b(PACKAGE)\.([A-Z]\w+)\(\w+\)/g, (p, f) => `-${p}.${f}(a)\n+must(${p}.${f}(a))`],
  "function to method": [/\b(PACKAGE)\.([A-Z]\w+)\(\w+, \w+\)/g, (p, f) => `-${p}.${f}(a, b)\n+a.${f}(b)`],
  "renamed key": [
    /\b(PACKAGE)\.([A-Z]\w+)\{\s*([A-Z]\w+):/g,
    (p, t, k) => ` ${p}.${t}{\n ...,\n-${k}: a,\n+New${k}: a,\n ...,\n }`,
  ],
  "added parameter": [
    /^func \(.*?\) ([A-Z]\w+)\(\) \w+ \{/gm,
    (m) => `-func (...) ${m}() (...) {\n+func (...) ${m}(force bool) (...) {\n ...\n }`,
  ],
  "inserted statement": [/\t\w+ := (PACKAGE)\.([A-Z]\w+)\(\w+\)\n/g, (p, f) => ` v := ${p}.${f}(a)\n+defer release(v)`],
  "deleted statement": [/\tdefer \w+\.([A-Z]\w+)\(\)\n/g, (m) => `-defer x.${m}()`],
  "replaced statement": [
    /\t\w+, err := (PACKAGE)\.([A-Z]\w+)\(\w+\)\n/g,
    (p, f) => `-v, err := ${p}.${f}(a)\n-if err != nil {\n-t.Fatal(err)\n-}\n+v := must${f}(t, a)`,
  ],
};

/** For each kind of edit, patches about code that many files have, picked at random. */
function derived(files, random) {
  const packages = [...new Set([...STANDARD_PACKAGES].map(packageNameOf))].join("|");
  return Object.entries(EDITS).flatMap(([kind, [pattern, diffOf]]) => {
    const regexp = new RegExp(pattern.source.replace("PACKAGE", packages), pattern.flags);
    const fileCounts = new Map();
    for (const { text } of files) {
      const diffs = new Set([...text.matchAll(regexp)].map(([, ...words]) => diffOf(...words)));
      for (const diff of diffs) fileCounts.set(diff, (fileCounts.get(diff) ?? 0) + 1);
    }
    const common = [...fileCounts].filter(([, count]) => count >= 8 && count <= 150).map(([diff]) => diff);
    const picked = new Set(Array.from({ length: common.length > 0 ? DERIVED_PER_EDIT : 0 }, () => random.pick(common)));
    return [...picked].map((diff, nth) => ({
      group: "derived",
      name: `${kind} ${nth + 1}`,
      text: `@@\nvar a, b, x expression\nvar v identifier\n@@\n${diff}\n`,
    }));
  });
}
