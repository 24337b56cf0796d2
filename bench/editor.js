// The language server under a typist: the time from a keystroke to its diagnostics, and memory over many edits.
// Alone, and with fewer edits: node bench/editor.js [EDITS]
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { scratchFolder } from "../scripts/go-tree.js";
import { Editor, uriOf } from "../test/editor.js";
import { target } from "./measure.js";

/** Ten patches of each form. The file has matches of the first eight. */
const FORMS = [
  { code: (n) => `total += oldSum${n}(item.Size, limit)`, diff: (n) => `-oldSum${n}(x, y)\n+newSum${n}(y, x)` },
  { code: (n) => `item.Set${n}(strings.ToLower(name))`, diff: (n) => `-x.Set${n}(y)\n+x.With${n}(y, true)` },
  {
    code: (n) => `log.Print${n}("item", name)`,
    diff: (n) => `+import "log/slog"\n\n-log.Print${n}(x, y)\n+slog.Info(x, "value", y)`,
  },
  { code: (n) => `risky${n}(item, total)`, diff: (n) => ` risky${n}(x, y)` },
  { code: (n) => `store.Flush${n}(name)`, diff: (n) => `-x.Flush${n}(y)\n+if y != "" {\n+\tx.Sync${n}(y)\n+}` },
];
const UNTYPED = FORMS.flatMap(({ diff }, form) =>
  Array.from({ length: 10 }, (_, n) => `# Rule ${n}\n@ rule-${form}-${n} @\nvar x, y expression\n@@\n${diff(n)}\n`),
);
const TYPED = '@ empty @\nvar s expression is string\n@@\n-len(s) == 0\n+s == ""\n';

/** Twenty lines, of which three match. */
function functionText(index) {
  const call = (nth) => FORMS[(index + nth) % FORMS.length].code((3 * index + nth) % 8);
  return `// Process${index} adds up the items.
func Process${index}(store *Store, items []Item, name string, limit int) (int, error) {
	total := 0
	if len(name) == 0 {
		return 0, fmt.Errorf("process %d: no name", ${index})
	}
	for _, item := range items {
		${call(0)}
		if item.Size > limit {
			${call(1)}
			continue
		}
		${call(2)}
	}
	if err := store.Save(name, total); err != nil {
		return 0, fmt.Errorf("saving %s: %w", name, err)
	}
	return total, nil
}
`;
}

const HEADER = 'package p\n\nimport (\n\t"fmt"\n\t"log"\n\t"strings"\n)\n';
const TEXT = [HEADER, ...Array.from({ length: 100 }, (_, index) => functionText(index))].join("\n");
const LINES = TEXT.split("\n");

const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];

/** The resident memory of the server, and that of Go's checker. */
function megabytesOf({ pid }) {
  const rows = execFileSync("ps", ["-A", "-o", "pid=,ppid=,rss="], { encoding: "utf8" }).trim().split("\n");
  const table = rows.map((row) => row.trim().split(/\s+/).map(Number));
  return [0, 1].map((column) => (table.find((row) => row[column] === pid)?.[2] ?? 0) / 1024);
}

/** After so many edits the typist asks for actions, so that whole analyses and fixes count for memory too. */
const EDITS_PER_ACTION = 50;

/** Each edit changes a number in another function, gives a text that is new, and waits for its diagnostics. */
async function typeInto(folder, patches, edits) {
  mkdirSync(join(folder, ".gopatch"), { recursive: true });
  writeFileSync(join(folder, ".gopatch/all.patch"), patches.join("\n"));
  writeFileSync(join(folder, "go.mod"), "module p\n\ngo 1.21\n");
  writeFileSync(join(folder, "a.go"), TEXT);
  const uri = uriOf(join(folder, "a.go"));
  const editor = new Editor([], { cwd: folder });
  await editor.initialize({ rootUri: uriOf(folder) });
  editor.open(uri, TEXT);
  const { length: matches } = await editor.diagnostics(uri);

  const places = LINES.flatMap((text, line) => (text === "\ttotal := 0" ? line : []));
  const times = [];
  const actionTimes = [];
  const memory = [];
  for (let edit = 0; edit < edits; edit++) {
    const line = places[(37 * edit) % places.length];
    const range = { start: { line, character: 0 }, end: { line: line + 1, character: 0 } };
    editor.change(uri, { range, text: `\ttotal := ${edit + 1}\n` });
    const start = performance.now();
    const diagnostics = await editor.diagnostics(uri);
    times.push(performance.now() - start);
    if (diagnostics.length !== matches) throw new Error(`${diagnostics.length} diagnostics in place of ${matches}`);
    if (edit % EDITS_PER_ACTION === 0) actionTimes.push(await timeOfFix(editor, uri, diagnostics[0]));
    if (edit % Math.ceil(edits / 200) === 0) memory.push(megabytesOf(editor.process));
  }
  await editor.quit();
  return { matches, times, actionTimes, memory };
}

async function timeOfFix(editor, uri, diagnostic) {
  const start = performance.now();
  const context = { diagnostics: [diagnostic], only: ["quickfix"] };
  const params = { textDocument: { uri }, range: diagnostic.range, context };
  const { result } = await editor.request("textDocument/codeAction", params);
  if (!result?.[0]?.isPreferred) throw new Error("no quick fix");
  return performance.now() - start;
}

/** The peak of each fifth of the run. Memory is flat if the last is within a tenth of the highest of the first two. */
function reportMemory(name, samples) {
  const fifth = (nth) => samples.slice((nth * samples.length) / 5, ((nth + 1) * samples.length) / 5);
  const peaks = [0, 1, 2, 3, 4].map((nth) => Math.max(...fifth(nth)));
  console.log(`  ${name.padEnd(24)}${peaks.map((peak) => `${peak.toFixed(0)} MB`.padStart(9)).join("")}`);
  return peaks[4] <= 1.1 * Math.max(peaks[0], peaks[1]);
}

export async function benchEditor(scratch, untypedEdits = 10_000) {
  for (const [name, patches, edits] of [
    ["50 untyped patches", UNTYPED, untypedEdits],
    // Each waits for Go. Of the usual 2,000, each fifth has the checker drop its texts twice.
    ["a typed patch", [TYPED], Math.ceil(untypedEdits / 5)],
  ]) {
    const folder = join(scratch, `editor-${patches.length}`);
    const { matches, times, actionTimes, memory } = await typeInto(folder, patches, edits);
    console.log(`\neditor: ${name}, ${LINES.length} lines, ${matches} matches, ${edits} edits`);
    const cells = [`first ${times[0].toFixed(0)}`, `median ${quantile(times, 0.5).toFixed(0)}`];
    console.log(`  to diagnostics, in ms   ${cells.join(", ")}, 99% within ${quantile(times, 0.99).toFixed(0)}`);
    console.log(`  to a quick fix, in ms   median ${quantile(actionTimes, 0.5).toFixed(0)}`);
    const columns = patches === UNTYPED ? ["server"] : ["server", "Go's checker"];
    const areFlat = columns.map((each, column) =>
      reportMemory(
        each,
        memory.map((sample) => sample[column]),
      ),
    );
    if (patches === UNTYPED) target("99% within 100 ms", quantile(times, 0.99) < 100);
    target("flat memory", !areFlat.includes(false));
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  await benchEditor(scratchFolder(), Number(process.argv[2] ?? 10_000));
