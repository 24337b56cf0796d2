// A seeded property over programs that are dense with comments. Each piece of code has a name of its own, such as
// `n7`, and each comment says whose it is and where it stands: `// above n7`, `//nolint:beside n7`, `/* after n7 */`.
// So the output alone tells whether a comment is still with its owner.
import fc from "fast-check";
import { expect, inject, test } from "vitest";
import { applyPatches, parsePatch } from "../src/index.ts";

const SEED = Number(process.env.GOPATCH_TEST_SEED ?? 1);

// The programs. In a piece of code `#` is its name, and `numbered` fills that in.

const ABOVE_STATEMENT = ["// above #\n", "/* above # */\n", "//nolint:above #\n", "//line above#.y:1\n"];
const ABOVE_ELEMENT = ["// above #\n", "//nolint:above #\n"];
const ABOVE_FUNCTION = ["// above #\n", "//go:noinline above #\n", "//go:nosplit above #\n\n", "//export above #\n"];
const ABOVE_VARIABLE = ["// above #\n", "//go:embed above #\n", "//go:embed all: above #\n\n"];

const beside = fc.constantFrom("", " // beside #", " //nolint:beside #", " /* beside # */");
const prose = fc.constantFrom("", " // beside #");
const inline = fc.constantFrom("#", "# /* after # */");

const joined = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part))).map((all) => all.join(""));
const some = (part, maxLength, minLength = 0) => fc.array(part, { minLength, maxLength }).map((all) => all.join(""));
const above = (kinds) => fc.subarray(kinds, { maxLength: 2 }).map((lines) => lines.join(""));

/** A line of code with its comments. `§` starts the next name. */
const line = (kindsAbove, ...code) => joined("§", above(kindsAbove), ...code, beside, "\n");
const call = (name) => line(ABOVE_STATEMENT, `${name}(`, inline, ")");
const argument = (code) => line(ABOVE_ELEMENT, code, ",");
const link = (name) => line(ABOVE_ELEMENT, `${name}(#).`);
const lastLink = (name) => line(ABOVE_ELEMENT, `${name}(#)`);
const keptArguments = some(argument("#"), 2);
const keptLinks = some(link("Keep"), 1);
const keptFields = some(line(ABOVE_ELEMENT, "# int"), 2);
const blank = fc.constantFrom("", "", "\n");
const endOfBlock = fc.constantFrom("", "", "\n", "§// loose #\n\n");

/** `special` is the statement that the patch is for. It stands at any depth, also inside another of its kind. */
function blocksWith(special) {
  const { block } = fc.letrec((tie) => ({
    block: joined(some(joined(tie("statement"), blank), 2), tie("statement"), endOfBlock),
    statement: fc.oneof(
      { maxDepth: 2 },
      call("keep"),
      special(call("keep")),
      special(tie("block")),
      joined(line(ABOVE_STATEMENT, "for ok(#) {"), tie("block"), "}\n"),
      joined(line(ABOVE_STATEMENT, "if ok(#) {"), tie("block"), "} else {\n", tie("block"), "}\n"),
      joined("switch {\n", some(joined(line(ABOVE_ELEMENT, "case ok(#):"), tie("block")), 2, 1), "}\n"),
    ),
  }));
  return joined("func f() {\n", block, special(block), block, "}\n");
}

const keptDeclaration = fc.oneof(
  line(ABOVE_VARIABLE, "var # string"),
  line(ABOVE_FUNCTION, "func #() {}"),
  joined("§// loose #\n"),
);
const keptDeclarations = some(joined(keptDeclaration, "\n"), 2);
const declarationsWith = (special) => joined(keptDeclarations, special, "\n", keptDeclarations);

/** A branch whose comment is about its first statement. */
const branch = (header, block) =>
  joined(
    "§",
    header,
    prose.map((text) => text.replace("beside", "opens")),
    "\nkeep(#)\n",
    block,
  );

const oldCall = blocksWith(() => call("old"));
const oldArgument = blocksWith(() => joined("list(\n", keptArguments, argument("old(#)"), keptArguments, ")\n"));
const oldField = declarationsWith(
  joined("type T struct {\n", keptFields, line(ABOVE_ELEMENT, "# old"), keptFields, "}\n"),
);
const oldFunction = declarationsWith(
  fc.oneof(
    joined(line(ABOVE_FUNCTION, "func #(v old) {"), call("keep"), "}\n"),
    line(ABOVE_FUNCTION, "func #(v old) { keep() }"),
  ),
);
const oldLink = blocksWith(() =>
  joined(
    line(ABOVE_STATEMENT, "from(#)."),
    keptLinks,
    link("Keep"),
    fc.oneof(lastLink("old"), joined(link("old"), keptLinks, lastLink("Run"))),
  ),
);
const oldBranches = blocksWith((block) => joined(branch("if !old {", block), branch("} else {", block), "}\n"));
const oldCase = blocksWith((block) =>
  joined("switch {\n", line(ABOVE_ELEMENT, "case old(#):"), block, line(ABOVE_ELEMENT, "case ok(#):"), block, "}\n"),
);

/**
 * Each patch rids its programs of the word `old`. With `spreads`, one statement becomes several, and the prose above it
 * may describe them all. With `unlinks`, the comments of a link that goes are kept above the chain.
 */
const EDITS = [
  { name: "rename a call", programs: oldCall, diff: "-old(x)\n+renamed(x)" },
  { name: "wrap a call", programs: oldCall, diff: "-old(x)\n+must(renamed(x))" },
  { name: "wrap a call in a closure", programs: oldCall, diff: "-old(x)\n+retry(x, func() {\n+  done()\n+})" },
  {
    name: "make a header of a call",
    programs: oldCall,
    diff: "-old(x)\n+if err := try(x); err != nil {\n+  return\n+}",
  },
  { name: "wrap a statement", programs: oldCall, diff: "-old(x)\n+if on {\n+  renamed(x)\n+}", spreads: true },
  { name: "insert before a statement", programs: oldCall, diff: "-old(x)\n+start()\n+renamed(x)", spreads: true },
  { name: "insert after a statement", programs: oldCall, diff: "-old(x)\n+renamed(x)\n+finish()" },
  { name: "delete a statement", programs: oldCall, diff: "-old(x)" },
  {
    name: "swap statements",
    programs: blocksWith(() => joined(call("old"), call("second"))),
    diff: "-old(x)\n-second(y)\n+second(y)\n+renamed(x)",
  },
  {
    name: "move statements into a closure",
    programs: blocksWith((block) =>
      joined("old()\n", call("keep"), "for {\n", block, "}\n", call("keep"), "unlock()\n"),
    ),
    diff: "-old()\n+locked(func() {\n ...\n-unlock()\n+})",
  },
  {
    name: "unwrap a block",
    programs: blocksWith((block) => joined("if old {\n", block, "}\n")),
    diff: "-if old {\n   ...\n-}",
  },
  {
    name: "invert branches",
    programs: oldBranches,
    diff: "-if !old {\n-  a\n-} else {\n-  b\n-}\n+if on {\n+  b\n+} else {\n+  a\n+}",
  },
  {
    name: "make cases of branches",
    programs: oldBranches,
    diff: "-if !old {\n+switch {\n+case off:\n   ...\n-} else {\n+default:\n   ...\n }",
  },
  { name: "rename a case", programs: oldCase, diff: "-case old(x):\n+case renamed(x):" },
  { name: "insert a case", programs: oldCase, diff: "-case old(x):\n+case early:\n+  return\n+case renamed(x):" },
  { name: "delete an argument", programs: oldArgument, diff: " list(...,\n-  old(x),\n   ...)" },
  { name: "insert an argument", programs: oldArgument, diff: " list(...,\n-  old(x),\n+  ctx,\n+  &x,\n   ...)" },
  { name: "move an argument", programs: oldArgument, diff: "-list(a, old(x), b)\n+list(x, b, a)" },
  { name: "delete a field", programs: oldField, diff: " type T struct {\n   ...\n-  v old\n   ...\n }" },
  {
    name: "insert a field",
    programs: oldField,
    diff: " type T struct {\n   ...\n-  v old\n+  mu Mutex\n+  v int\n   ...\n }",
  },
  { name: "delete a link", programs: oldLink, diff: "-x.old(y)\n+x", unlinks: true },
  { name: "insert a link", programs: oldLink, diff: "-x.old(y)\n+x.Debug().Renamed(y)" },
  { name: "append a link", programs: oldLink, diff: "-x.old(y)\n+x.Renamed(y).Debug()" },
  { name: "swap links", programs: oldLink, diff: "-x.Keep(z).old(y)\n+x.Renamed(y).Keep(z)" },
  { name: "delete a variable", programs: declarationsWith(line(ABOVE_VARIABLE, "var # old")), diff: "-var v old" },
  {
    name: "insert a variable",
    programs: declarationsWith(line(ABOVE_VARIABLE, "var # old")),
    diff: "-var v old\n+var extra int\n+var v string",
  },
  { name: "delete a function", programs: oldFunction, diff: "-func v(x old) {\n-  ...\n-}" },
  {
    name: "insert into a function",
    programs: oldFunction,
    diff: "-func v(x old) {\n+func v(x int) {\n+  enter()\n   ...\n }",
  },
  {
    name: "split a function",
    programs: oldFunction,
    diff: "-func v(x old) {\n+func inner(x int) {\n   ...\n }\n+\n+func v(x int) { inner(x) }",
  },
];

function numbered(program) {
  const pieces = program.split("§").map((piece, index) => piece.replaceAll("#", `n${index}`));
  return `package p\n\n${pieces.join("")}`;
}

// The checks

const COMMENT = /\/\/.*|\/\*.*?\*\//g;
const TAG = /(?<prefix>\/[/*][^/]*?)(?<position>above|beside|after|opens|loose) ?(?<owner>n\d+)/g;

const codeOf = (text) => text.replace(COMMENT, "");
const mentions = (code, owner) => new RegExp(`\\b${owner}\\b`).test(code);

/** Each comment, with the code that it stands with now. */
function commentsOf(text) {
  const lines = text.split("\n");
  return lines.flatMap((whole, number) =>
    [...whole.matchAll(TAG)].map(({ 0: spelling, index, groups: { prefix, position, owner } }) => {
      const codeBelow = lines
        .slice(number + 1)
        .map(codeOf)
        .find((code) => code.trim() !== "");
      const neighbours = {
        above: codeOf(whole).trim() === "" ? codeBelow : "",
        beside: codeOf(whole),
        after: whole.slice(0, index).match(/\w+\W*$/)?.[0],
        opens: codeOf(whole).trim() === "" ? "" : codeBelow,
        loose: owner,
      };
      const isDirective = /^\/\/\S/.test(prefix);
      return { spelling, position, owner, isDirective, column: index, neighbour: neighbours[position] ?? "" };
    }),
  );
}

/** What is wrong with the comments of `after`. */
function complaints(before, after, { spreads, unlinks }) {
  const found = new Map();
  for (const comment of commentsOf(after))
    found.set(comment.spelling, [...(found.get(comment.spelling) ?? []), comment]);

  return commentsOf(before).flatMap(({ spelling, position, owner, isDirective }) => {
    const [comment, second] = found.get(spelling) ?? [];
    const isLine = spelling.startsWith("//line");
    const isProseAbove = position === "above" && !isDirective;
    if (second) return `${spelling} is doubled`;
    if (isLine && comment?.column > 0) return `${spelling} has left the first column`;

    const isDeleted = position !== "loose" && !mentions(codeOf(after), owner);
    if (isDeleted) return comment && !isProseAbove && !isLine && !unlinks ? `${spelling} outlives its code` : [];
    if (!comment) return `${spelling} is lost`;
    return mentions(comment.neighbour, owner) || (spreads && isProseAbove) ? [] : `${spelling} has changed its owner`;
  });
}

const DECLARATIONS = "var x, y, z expression\nvar v identifier\nvar a, b list";

test.each(EDITS)("comments stay with their owners: $name", async (edit) => {
  const patches = await parsePatch(`@@\n${DECLARATIONS}\n@@\n${edit.diff}\n`);
  const renamePackage = await parsePatch("@@\n@@\n-package p\n+package q\n");
  const formatted = (text) =>
    applyPatches(renamePackage, text, { gofmt: "file" }).text.replace("package q", "package p");

  const property = fc.property(edit.programs, (program) => {
    const before = formatted(numbered(program));
    const { text: after, diagnostics } = applyPatches(patches, before);
    expect(diagnostics).toEqual([]);
    expect(mentions(codeOf(before), "old")).toBe(true);
    expect(codeOf(after)).not.toMatch(/\bold\b/);
    expect(complaints(before, after, edit), `${before}\nbecame\n\n${after}`).toEqual([]);
    expect(after, before).toBe(formatted(after));

    const withCrlf = (text) => text.replaceAll("\n", "\r\n");
    expect(applyPatches(patches, withCrlf(before)).text).toBe(withCrlf(after));
  });
  fc.assert(property, { seed: SEED, numRuns: Math.ceil(40 * inject("shareOfRuns")) });
});
