import { EXAMPLES, type Example } from "../examples.js";
import { byId, element } from "./dom.js";

export class ExampleMenu {
  private readonly menu = byId("examples", HTMLSelectElement);

  constructor(onChoice: (example: Example) => void) {
    for (const label of new Set(EXAMPLES.map(({ group }) => group))) {
      const options = EXAMPLES.filter(({ group }) => group === label).map(
        ({ name, summary }) => new Option(`${name}: ${summary}`, name),
      );
      this.menu.append(Object.assign(element("optgroup", "", ...options), { label }));
    }
    this.menu.addEventListener("change", () => {
      const example = EXAMPLES.find(({ name }) => name === this.menu.value);
      if (example) onChoice(example);
    });
  }

  show(example: Example | undefined): void {
    this.menu.value = example?.name ?? "";
  }
}
