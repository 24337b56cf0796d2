// Makes packages that are dense with imports, and patches for them. No two packages export the same name, so each call
// shows which package it is meant for: `F3` and `G3` are those of package 3.
import fc from "fast-check";

export const PACKAGES = [
  ["x.test/a/log", "log"],
  ["x.test/b/log", "log"],
  ["x.test/log/v2", "log"],
  ["x.test/core/v1", "v1"],
  ["x.test/apps/v1", "v1"],
  ["x.test/yaml.v3", "yaml"],
  ["x.test/go-yaml", "yaml"],
  ["x.test/core", "core"],
  ["x.test/fast-json/go", "fastjson"],
].map(([path, name], id) => ({ path, name, id }));

/** The package that the files belong to. Patches may move calls into it. */
export const OWN = { path: "app.test/m/own", name: "own", id: PACKAGES.length };

const anyPackage = fc.constantFrom(...PACKAGES);
const anyAlias = fc.constantFrom(undefined, undefined, undefined, "log", "pb", "log2", "yaml");
const anyName = fc.constantFrom("log", "log2", "v1", "v12", "yaml", "pb", "core", "own");
const rarely = (arbitrary) => fc.oneof({ arbitrary: fc.constant(undefined), weight: 3 }, { arbitrary, weight: 1 });

const anyImport = fc.record({
  of: anyPackage,
  alias: anyAlias,
  comment: fc.constantFrom("", "", "above", "beside", "directive"),
  before: fc.constantFrom("", "", "", "blank line", "declaration"),
  members: fc.constantFrom(["F"], ["F"], ["G"], ["F", "G"]),
});

const anyFunction = fc.record({
  parameter: rarely(anyName),
  local: rarely(anyName),
  todos: fc.subarray([0, 1, 2]),
});

const anyPatch = fc.record({
  kind: fc.constantFrom("add", "add", "choose", "keep", "remove", "move", "move", "move from context"),
  from: fc.nat(),
  to: fc.constantFrom(...PACKAGES, OWN),
  alias: anyAlias,
});

export const anyWorld = fc
  .record({
    imports: fc.array(anyImport, { maxLength: 6 }),
    others: fc.subarray(['. "x.test/dsl"', '_ "x.test/driver"', '"fmt"', '"C"']),
    functions: fc.array(anyFunction, { minLength: 1, maxLength: 3 }),
    topLevel: rarely(anyName),
    inNeighbour: rarely(anyName),
    patches: fc.array(anyPatch, { maxLength: 2 }),
    first: anyPatch,
    position: fc.nat(2),
  })
  .map(worldOf);

const nameOf = ({ of, alias }) => alias ?? of.name;
const specOf = ({ of, alias }) => (alias ? `${alias} "${of.path}"` : `"${of.path}"`);

function worldOf({ imports: wanted, others, functions, topLevel, inNeighbour, patches, first, position }) {
  const declared = [topLevel, inNeighbour === topLevel ? undefined : inNeighbour];
  const names = wanted.map(nameOf);
  const imports = wanted.filter(
    (each, index) => names.indexOf(nameOf(each)) === index && !declared.includes(nameOf(each)),
  );
  // One patch always adds an import, and always has a match: `todo0()` at the end of the file.
  const all = patches.map((patch, index) => patchOf(patch, imports, index + 1));
  all.splice(position, 0, patchOf({ ...first, kind: "add" }, imports, 0));

  const calls = imports.flatMap((each) => each.members.map((member) => `${nameOf(each)}.${member}${each.of.id}()`));
  if (others.includes('. "x.test/dsl"')) calls.push("Dsl()");
  if (others.includes('"fmt"')) calls.push("fmt.Println()");
  const text = [
    "package own",
    ...declarationsOf(imports, others),
    ...functions.map(functionOf),
    `func last() {\n${[...calls, "todo0()"].map((call) => `\t${call}\n`).join("")}}`,
    ...(declared[0] ? [`var ${declared[0]} int`] : []),
  ];
  const helpers = ["todo0", "todo1", "todo2", "done", `F${OWN.id}`, `G${OWN.id}`].map((name) => `func ${name}() {}`);
  const neighbour = ["package own", ...helpers, ...(declared[1] ? [`var ${declared[1]} int`] : [])];
  return { text: `${text.join("\n\n")}\n`, neighbour: `${neighbour.join("\n\n")}\n`, patch: all.join("\n") };
}

/** Each comment names its import, as in `// on log x.test/a/log`. */
function declarationsOf(imports, others) {
  const declarations = [others.filter((spec) => spec !== '"C"')];
  for (const each of imports) {
    if (each.before === "declaration") declarations.push([]);
    const lines = declarations.at(-1);
    const note = `on ${each.alias ?? "-"} ${each.of.path}`;
    if (each.before === "blank line" && lines.length > 0) lines.push("");
    if (each.comment === "above") lines.push(`// ${note}`);
    const beside = { beside: ` // ${note}`, directive: ` //nolint:all // ${note}` }[each.comment] ?? "";
    lines.push(specOf(each) + beside);
  }
  const written = declarations
    .filter((lines) => lines.length > 0)
    .map((lines) =>
      lines.length === 1 ? `import ${lines[0]}` : `import (\n${lines.map((line) => line && `\t${line}`).join("\n")}\n)`,
    );
  if (others.includes('"C"')) written.splice(imports.length % 3, 0, '// #include <stdlib.h>\nimport "C"');
  return written;
}

function functionOf({ parameter, local, todos }, index) {
  const declaration = local && local !== parameter ? [`${local} := 0`, `_ = ${local}`] : [];
  const lines = [...declaration, ...todos.map((todo) => `todo${todo}()`)];
  return `func f${index}(${parameter ? `${parameter} int` : ""}) {\n${lines.map((line) => `\t${line}\n`).join("")}}`;
}

function patchOf({ kind, from, to, alias }, imports, index) {
  const patch = (...lines) => `@@\n@@\n${lines.join("\n")}\n`;
  const source = imports[from % imports.length] ?? { of: PACKAGES[0] };
  const target = { of: to, alias };
  const call = (imported, member) => `${nameOf(imported)}.${member}${imported.of.id}()`;
  const adding = `+import ${specOf(target)}`;
  const replacing = (member) => [`-${call(source, member)}`, `+${call(target, member)}`];
  const todo = `-todo${index}()`;
  switch (kind) {
    case "add":
      return patch(adding, todo, `+${call(target, "F")}`);
    case "choose":
      return patch(adding, "(|", todo, "+done()", "|", "-absent()", `+${call(target, "F")}`, "|)");
    case "keep":
      return patch(` import ${specOf(source)}`, todo, `+${call(source, "G")}`);
    case "remove":
      return patch(`-import ${specOf(source)}`, `-${call(source, "F")}`, "+done()");
    case "move":
      return ["F", "G"].map((member) => patch(`-import ${specOf(source)}`, adding, ...replacing(member))).join("\n");
    default:
      return patch(` import ${specOf(source)}`, adding, ...replacing("F"));
  }
}
