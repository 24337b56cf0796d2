// Functions that are dense with shadowing, and a reader of them that owes nothing to the engine.
// Each statement has a line and a number of its own, by which it is found again after a patch:
//
//     a := def(1)
//     if ok {
//         a, b := two(2)
//         use(a, 3)          this `a` is that of statement 2
import fc from "fast-check";

/** The package declares `c`, so it is in scope everywhere. */
const NAMES = ["a", "b", "c"];
export const NEIGHBOUR = `package p

var (
	c          int
	ok         bool
	def        func(int) int
	two        func(int) (int, int)
	all        func(int) []int
	test       func(int, int) bool
	use, trace func(int, int)
	mark       func()
)
`;

const FORMS = [
  (x, _, id) => [`${x} := def(${id})`],
  (x, _, id) => [`var ${x} = def(${id})`],
  (x, y, id) => [`${x}, ${y} := two(${id})`],
  (x, _, id) => [`${x} = def(${id})`],
  (x, y, id) => [`${x}, ${y} = two(${id})`],
  (x, _, id) => [`use(${x}, ${id})`],
  (x, _, id) => [`trace(${x}, ${id})`],
  () => ["mark()"],
  (x, _, id) => [`${x} := def(${id})`, `if test(${x}, ${id + 1}) {`],
  (x, _, id) => [`for _, ${x} := range all(${id}) {`],
  () => ["if ok {"],
  () => ["go func() {"],
  () => ["}"],
  () => ["}"],
];

/** What each line's names mean, and what a compiler would refuse, as in "unused-variable a". */
export function read(lines) {
  const scopes = [new Map([["c", { id: "package", isUsed: true }]]), new Map()];
  const variables = [];
  const meanings = new Map();
  const errors = new Set();
  const mention = (name, id, { isUse }) => {
    const variable = scopes.findLast((scope) => scope.has(name))?.get(name);
    if (!variable) errors.add(`undeclared-name ${name}`);
    else variable.isUsed ||= isUse;
    meanings.set(`${name} ${id}`, variable?.id);
  };
  const declare = (names, id, { mayReuse }) => {
    const isNew = (name) => !scopes.at(-1).has(name);
    if (mayReuse ? !names.some(isNew) : !names.every(isNew)) errors.add("redeclared-name");
    for (const name of names.filter(isNew)) {
      variables.push({ name, id, isUsed: false });
      scopes.at(-1).set(name, variables.at(-1));
    }
    for (const name of names) mention(name, id, { isUse: false });
  };

  for (const line of lines.map((each) => each.trim())) {
    // The header of an `if` or `for` is a block around its body.
    if (line.endsWith("{")) scopes.push(new Map());
    const [, keyword, left, operator, id] = /^(var |for |if )?([\w, ]+) (:?=) (?:range )?\w+\((\d+)\)/.exec(line) ?? [];
    const names = left?.split(", ").filter((name) => name !== "_");
    if (operator === ":=" || keyword === "var ") declare(names, id, { mayReuse: operator === ":=" });
    else for (const name of names ?? []) mention(name, id, { isUse: false });
    const [, used, useId] = /\((\w+), (\d+)\)/.exec(line) ?? [];
    if (used) mention(used, useId, { isUse: true });
    if (line.endsWith("{") && !line.endsWith("func() {")) scopes.push(new Map());
    if (line.startsWith("}")) scopes.length -= line === "}" ? 2 : 1;
  }
  const unused = variables.filter(({ isUsed }) => !isUsed);
  for (const { name } of unused) errors.add(`unused-variable ${name}`);
  return { meanings, errors, unused };
}

/** Takes the choices that leave the function valid, and uses each variable before its block ends. */
function bodyFrom(choices) {
  const lines = [];
  const closers = [];
  let id = 0;
  const finishBlock = () => {
    for (const name of NAMES) {
      const withUse = [...lines, `use(${name}, ${++id})`];
      if (read(withUse).unused.length < read(lines).unused.length) lines.push(withUse.at(-1));
    }
  };
  const close = () => {
    finishBlock();
    lines.push(closers.pop());
  };
  for (const [form, x, y] of choices) {
    id += 2;
    const added = FORMS[form](x, y, id);
    id++;
    if (added[0] === "}" && closers.length > 0) close();
    if (added[0] === "}" || x === y) continue;
    if (added.some((line) => line.includes(":=") || line.startsWith("var")) && !canHide(lines, [x, y])) continue;
    if ([...read([...lines, ...added]).errors].some((error) => !error.startsWith("unused"))) continue;
    lines.push(...added);
    if (added.at(-1).endsWith("{")) closers.push(added[0].startsWith("go") ? "}()" : "}");
  }
  while (closers.length > 0) close();
  finishBlock();
  return lines;
}

/** The variable of a loop can be used only before its body hides it. */
function canHide(lines, names) {
  const loops = read(lines).unused.filter(({ id }) => lines.some((line) => line.endsWith(`all(${id}) {`)));
  return !loops.some(({ name }) => names.includes(name));
}

const anyName = fc.constantFrom(...NAMES);
const anyChoice = fc.tuple(fc.nat(FORMS.length - 1), anyName, anyName);

export const anyBody = fc.array(anyChoice, { minLength: 15, maxLength: 40 }).map(bodyFrom);

/** Numbers from 900 on are those of statements that a patch writes. */
export const DIFFS = [
  "-trace(...)",
  "-x := def(n)\n-if test(x, m) {\n+if x := def(n); test(x, m) {\n ...\n }",
  "-if ok {\n ...\n-}",
  "-mark()\n-...\n-mark()\n+go func() {\n+...\n+}()",
  "-var x = def(n)",
  "-var x = def(n)\n+x := def(n)",
  "-x = def(n)\n+x := def(n)",
  "-x := def(n)\n+x = def(n)",
  "-trace(x, n)\n ...\n mark()\n+trace(x, n)",
  "+a := def(900)\n+use(a, 901)\n mark()",
  "-trace(x, n)\n+use(b, n)",
];

export function patchOf(diff) {
  const declarations = [
    [/\bx\b/, "var x identifier\n"],
    [/\bn\b/, "var n literal\n"],
    [/\bm\b/, "var m literal\n"],
  ];
  return `@@\n${declarations.map(([name, line]) => (name.test(diff) ? line : "")).join("")}@@\n${diff}\n`;
}
