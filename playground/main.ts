// The playground. Each edit goes one way round:
//
//   Inputs ── state ──▶ Engine ══ worker ══▶ answer ──▶ ResultPane, and marks in the Inputs
//                 └───▶ Address
import { VERSION } from "../src/formats/messages.js";
import { Engine } from "./engine.js";
import { exampleIn } from "./examples.js";
import { OPENING } from "./opening.js";
import { Address, stateInAddress } from "./page/address.js";
import { part } from "./page/dom.js";
import { ExampleMenu } from "./page/example-menu.js";
import { Inputs } from "./page/inputs.js";
import { ResultPane } from "./page/result.js";
import { setUpTheme } from "./page/theme.js";

/** In milliseconds. Long enough that a half-typed word seldom shows as an error. */
const TYPING_PAUSE = 120;

/** Set while there are edits that the engine has not been asked about. */
let askTimer: number | undefined;

setUpTheme();
const inputs = new Inputs((await stateInAddress()) ?? OPENING, onChange);
const address = new Address(inputs);
const result = new ResultPane((text, line, character) => inputs.editors[text].goTo(line, character));
const menu = new ExampleMenu((example) => {
  inputs.change({ ...example.state, mode: "apply" });
  result.scrollToTop();
});
const engine = new Engine({
  onAnswer(answer) {
    if (askTimer !== undefined) return;
    inputs.annotate(answer);
    result.showAnswer(answer);
  },
  onSlow: () => result.showSlow(),
  onFailure(message) {
    inputs.annotate(undefined);
    result.showFailure(message);
  },
});

function onChange(): void {
  result.showOutdated();
  address.saveSoon();
  window.clearTimeout(askTimer);
  askTimer = window.setTimeout(ask, TYPING_PAUSE);
}

function ask(): void {
  askTimer = undefined;
  const { state } = inputs;
  const example = exampleIn(state);
  menu.show(state.mode === "apply" ? example : undefined);
  engine.ask({ ...state, recorded: example?.recorded });
}

part("use-inferred").addEventListener("click", () => {
  inputs.change({ mode: "apply", patch: result.inferredPatch, source: inputs.state.before });
  inputs.editors.patch.goTo(0, 0);
});
part("copy-before").addEventListener("click", () => inputs.change({ after: inputs.state.before }));
part("version").textContent = VERSION;
ask();
