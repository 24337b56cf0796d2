import { expect, test } from "vitest";
import { project } from "../support.js";

const SEARCHES = `@ _opens @
var file literal =~ \`\\.db"$\`
var options list
@@
 open(file, options)

@ unclosed depends on _opens requires go1.21 @
var _opens.file literal
var s statement
var rest list
@@
 lock(file, rest)
 ... when != unlock(file)
 for {
   <+...
(|
   defer func() { s }()
|
   go func() { s }()
|)
   ...+>
 }
`;

const OPEN = 'package p\n\nvar a, b = open("a.db", 1), open("b.txt")\n';
const body = (first, between, inLoop) =>
  `package p\n\nfunc f() {\n\t${first}\n\t${between}\n\tfor {\n\t\tif ok {\n\t\t\t${inLoop}\n\t\t}\n\t}\n}\n`;
const FOUND = body('lock("a.db", 1, 2)', "work()", "go func() { work() }()");

test("a search can use every kind, constraints, inheritance, headers, guards, nests and alternatives", () => {
  const files = {
    "p.patch": SEARCHES,
    "go.mod": "module m\n\ngo 1.21\n",
    "open.go": OPEN,
    "found.go": FOUND,
    "deferred.go": body('lock("a.db")', "work()", "defer func() { n++ }()"),
    "constraint.go": body('lock("b.txt")', "work()", "go func() { work() }()"),
    "guard.go": body('lock("a.db")', 'unlock("a.db")', "go func() { work() }()"),
    "nest.go": body('lock("a.db")', "work()", "work()"),
    "ignored.go": body('lock("a.db") //gopatch:ignore unclosed', "work()", "go func() { work() }()"),
    "elsewhere/found.go": FOUND,
    "old/go.mod": "module old\n\ngo 1.20\n",
    "old/open.go": OPEN,
    "old/found.go": FOUND,
  };
  const { run, read } = project(files);
  expect(run("--check -p p.patch ./...")).toMatchObject({ status: 2, stdout: "deferred.go\nfound.go\n" });
  expect(read("found.go")).toBe(FOUND);
});
