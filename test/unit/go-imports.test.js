import { describe, expect, test } from "vitest";
import { readBlock } from "../../src/go/imports/blocks.ts";
import { readFileHeader } from "../../src/go/imports/header.ts";
import { importEdits } from "../../src/go/imports/layout.ts";
import { isStandard, packageNameOf, possibleNamesOf } from "../../src/go/imports/paths.ts";
import { sectionRanker } from "../../src/go/imports/sections.ts";
import { applyEdits } from "../../src/text/derived-text.ts";

describe("paths", () => {
  test.each([
    ["net/http", "http"],
    ["math/rand/v2", "rand"],
    ["gopkg.in/yaml.v3", "yaml"],
    ["x.org/go-yaml/v2", "yaml"],
    ["x.org/nats.go", "nats"],
    ["x.org/repo.git", "repo"],
    ["v2", "v2"],
  ])("%s is package %s", (path, name) => expect(packageNameOf(path)).toBe(name));

  test("a version may be the package's name", () => {
    expect(possibleNamesOf("k8s.io/api/autoscaling/v2")).toEqual(["autoscaling", "v2"]);
  });

  test("only a dot in the first element makes a domain", () => {
    expect(["fmt", "a/b.c", "a.b/c"].map(isStandard)).toEqual([true, true, false]);
  });
});

test("an import goes to the section that describes it most closely", () => {
  const rankOf = sectionRanker(["standard", "prefix(x.org)", "prefix(x.org/a)", "localmodule", "blank"], ["x.org/app"]);
  const paths = ["fmt", "x.org/b", "x.org/apple", "x.org/app/b", "y.org/b"];
  expect(paths.map((path) => rankOf({ path }))).toEqual([0, 1, 2, 3, 5]);
  expect(["x.org/b", "x.org/app"].map((path) => rankOf({ name: "_", path }))).toEqual([4, 3]);
});

test("a declaration is taken apart with its comments", () => {
  const text =
    'import ( // tools\n\t// for Println\n\t"fmt"\n\t"os" // for Exit\n\n\t// none of ours\n\n\tlog /* c */ "x"\n)';
  expect(readBlock(text, readFileHeader(text).declarations[0])).toMatchObject({
    opening: "// tools",
    groups: [
      { imports: [{ above: ["// for Println"] }, { beside: "// for Exit" }] },
      { comments: ["// none of ours"], imports: [] },
      { imports: [{ above: ["/* c */"] }] },
    ],
  });
});

describe("layout", () => {
  const file = (imports) => ["package p", imports, "var a int\n"].filter(Boolean).join("\n\n");
  const block = (...lines) => `import (\n${lines.map((line) => line && `\t${line}`).join("\n")}\n)`;

  function laidOut(imports, paths, layout) {
    const text = file(imports);
    const wanted = paths.map((path) => ({ path }));
    return applyEdits(text, importEdits(text, readFileHeader(text), wanted, { tidy: true, ...layout })).text;
  }

  test.each([
    {
      name: "sorts, and sets standard packages apart",
      before: block('"example.com/log"', '"fmt"', '"os" // for Exit'),
      paths: ["os", "example.com/log", "errors"],
      after: block('"errors"', '"os" // for Exit', "", '"example.com/log"'),
    },
    {
      name: "leaves alone what has the wanted imports",
      before: block('"os"', '"fmt"'),
      paths: ["fmt", "os"],
      after: block('"os"', '"fmt"'),
    },
    {
      name: "keeps the order unless it is to tidy",
      before: block('"os"', '"fmt"'),
      paths: ["fmt", "os", "sort"],
      layout: { tidy: false },
      after: block('"os"', '"fmt"', '"sort"'),
    },
    {
      name: "adds to the group that shares most of the path",
      before: block('"x.org/a"', "", '"y.org/a"'),
      paths: ["x.org/a", "y.org/a", "y.org/b"],
      after: block('"x.org/a"', "", '"y.org/a"', '"y.org/b"'),
    },
    {
      name: "merges lone imports",
      before: 'import "os"\nimport "fmt"',
      paths: ["os", "fmt", "io"],
      after: block('"fmt"', '"io"', '"os"'),
    },
    {
      name: "regroups by section",
      before: block('"fmt"', '"x.org/a"'),
      paths: ["fmt", "x.org/a"],
      layout: { sectionOf: sectionRanker(["default", "standard"]), rewritesUnchanged: true },
      after: block('"x.org/a"', "", '"fmt"'),
    },
    {
      name: "adds nothing to the declaration of cgo",
      before: '// #include <a.h>\nimport "C"',
      paths: ["C", "os"],
      after: '// #include <a.h>\nimport "C"\n\nimport "os"',
    },
    { name: "drops needless parentheses", before: block('"fmt"', '"os"'), paths: ["os"], after: 'import "os"' },
    { name: "adds the first declaration", before: "", paths: ["os"], after: 'import "os"' },
    { name: "deletes the last declaration", before: '// Why.\nimport "os"', paths: [], after: "" },
  ])("$name", ({ before, paths, layout, after }) => expect(laidOut(before, paths, layout)).toBe(file(after)));
});
