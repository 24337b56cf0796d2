// Patterns with elisions, and the long lists that make them work hardest.
const times = (count, make) => Array.from({ length: count }, (_, n) => make(n));
const block = (lines) => `package p\n\nfunc f() {\n${lines.map((line) => `\t${line}\n`).join("")}}\n`;
const patch = (declarations, ...lines) => `@@\n${declarations}\n@@\n${lines.join("\n")}\n`;

const STATEMENTS = "var s, t statement";
const X = "var x, y identifier";
const REPEAT = patch(STATEMENTS, " s", " ...", " t", " ...", " s", " ...", "-t");
const REPEAT_IN_VAIN = patch(STATEMENTS, " s", " ...", " t", " ...", " s", " ...", "-t", " ...", " end()");
const TWO_GAPS = patch(X, " open(x)", " ...", " use(x)", " ...", "-shut(x)", "+done(x)");
const TWO_PLAIN_GAPS = patch(X, " open(x)", " ...", " use(y)", " ...", "-shut()", "+done()");

const each =
  (...makers) =>
  (count) =>
    block(makers.flatMap((make) => times(count / makers.length, make)));
const period = (length) => each((n) => `step(${n % length})`);
const call = (name) => (n) => `${name}(v${n})`;
const same = (line) => () => line;
const before = (make, last) => (count) => block([...times(count, make), last]);

/** By name: a patch, and a function from a number of elements to a Go file. */
export const LONG_LISTS = {
  "repeat, all different": [REPEAT, each((n) => `step(${n})`)],
  "repeat, all the same": [REPEAT, period(1)],
  "repeat, period 7": [REPEAT, period(7)],
  "repeat, period 100": [REPEAT, period(100)],
  "repeat, two halves": [REPEAT, each(call("step"), call("step"))],
  "repeat, mirrored": [REPEAT, (count) => block(times(count, (n) => `step(${Math.min(n, count - 1 - n)})`))],
  "repeat, pairs": [REPEAT, each((n) => `step(${n >> 1})`)],
  "repeat in vain, same": [REPEAT_IN_VAIN, (count) => block(["end()", ...times(count, same("step()"))])],
  "repeat in vain, period 100": [
    REPEAT_IN_VAIN,
    (count) => block(["end()", ...times(count, (n) => `step(${n % 100})`)]),
  ],
  "three repeats, mirrored": [
    patch("var s, t, u statement", " s", " ...", " t", " ...", " u", " ...", " t", " ...", " u", " ...", "-s"),
    (count) => block(times(count, (n) => `step(${Math.min(n, count - 1 - n)})`)),
  ],
  duplicate: [patch(STATEMENTS, " s", " ...", "-s"), each(call("step"), call("step"))],
  "two gaps": [TWO_GAPS, each(call("open"), call("use"), call("shut"), call("step"))],
  "two gaps, one value": [TWO_GAPS, each(same("open(v)"), same("step()"), same("use(v)"), same("shut(v)"))],
  "two gaps, wrong order": [TWO_GAPS, each(call("open"), call("shut"), call("use"), call("step"))],
  "two gaps, unbound": [TWO_PLAIN_GAPS, each(call("open"), same("shut()"), call("use"), call("step"))],
  "two gaps, far end": [TWO_PLAIN_GAPS, each(call("open"), call("step"), call("use"), same("shut()"))],
  "gap, elided arguments": [
    patch(X, " x := open(...)", " ...", "-x.Close(...)"),
    each(
      (n) => `v${n} := open(1)`,
      (n) => `v${n}.Close()`,
    ),
  ],
  "nest, bound": [patch(X, " open(x)", " <...", "-use(x)", "+used(x)", " ...>"), each(call("open"), call("use"))],
  "nest, one hit": [patch(X, " open(x)", " <...", "-use()", "+used()", " ...>"), before(call("open"), "use()")],
  "nest, required": [patch(X, " open(x)", " <+...", "-use(x)", "+used(x)", " ...+>"), each(call("use"), call("open"))],
  "nest, statements": [
    patch(X, " open(x)", " <...", "-lock(x)", "-use(x)", "+used(x)", " ...>"),
    each(call("open"), (n) => `lock(v${n}); use(v${n})`),
  ],
  "nest, shared hits": [patch(X, " open(x)", " <...", "-use(y)", "+used(y)", " ...>"), each(call("open"), call("use"))],
  "when, bound": [
    patch(X, " x := open()", "+defer x.Close()", " ... when != x.Close()"),
    each(
      (n) => `v${n} := open()`,
      (n) => `v${2 * n}.Close()`,
    ),
  ],
  "when, unbound": [patch(X, " open(x)", " ... when != stop(y)", "-shut(x)"), each(call("open"), call("shut"))],
  "when, bound later": [
    patch(X, " open(x)", " ... when != use(y)", "-shut(x, y)"),
    each(call("open"), call("use"), (n) => `shut(v${n}, w${n})`, call("step")),
  ],
  "when, leading": [
    patch(X, " ... when != open(x)", "-use(x)", "+used(x)"),
    each((n) => `open(v${2 * n})`, call("use")),
  ],
  "when, a name": [
    patch(X, "-x := open()", " ... when != x"),
    each(
      (n) => `v${n} := open()`,
      (n) => `use(v${2 * n})`,
    ),
  ],
  leading: [patch(X, " ...", "-use(x)", "+used(x)"), each(call("use"))],
  "many matches": [patch(X, "-use(x)", "+lock(x)", "+used(x)"), each(call("use"))],
  "many deletions": [patch(X, "-use(x)"), each(call("use"))],
  "one variable": [patch(X, " x := open()", " ...", "-x.Close()"), each((n) => (n % 2 ? "v.Close()" : "v := open()"))],
  "moved gap": [patch(X, "-open(x)", "+with(x, func() {", " ...", "-shut(x)", "+})"), each(call("open"), call("shut"))],
  "deleted gap": [patch(X, " open(x)", "-...", " shut(x)"), each(call("open"), call("shut"))],
  "named gap": [patch(`${X}\nvar l list`, " open(x)", " l", "-shut(x)"), each(call("open"), call("shut"))],
  alternatives: [
    patch(X, " open(x)", " ...", "(|", "-shut(x)", "|", "-use(x)", "|)"),
    each(call("open"), (n) => (n % 2 ? `shut(v${n})` : `use(v${n})`)),
  ],
  arguments: [
    patch("var x expression", " g(...,", "-old(x),", "+x,", " ...)"),
    (count) => block([`g(${times(count, call("old")).join(", ")})`]),
  ],
  elements: [
    patch("var k, a, b expression", " T{..., k: a, ...,", "-k: b,", " ...}"),
    (count) => block([`_ = T{${times(count, (n) => `\n\t\t${n % (count / 2)}: ${n},`).join("")}\n\t}`]),
  ],
  "unparsable results": [patch("var x expression", "-old[x]", "+~x"), each((n) => `var v${n} old[T]`)],
};
