// Keeps the state in the address bar, so that a reload loses nothing and the address is always a link to share.
import { fragmentOf, readFragment } from "../link.js";
import type { State } from "../state.js";
import { part } from "./dom.js";

/** In milliseconds. Browsers limit how often the address may change. */
const SAVE_DELAY = 400;
const COPIED_FOR = 2000;

/** None if the address holds none, or a bad one. That is said, and the address stays until the next edit. */
export async function stateInAddress(): Promise<State | undefined> {
  if (location.hash === "") return undefined;
  const read = await readFragment(location.hash);
  showBanner("problem" in read ? `${read.problem} What you see is not from the link.` : "");
  return "state" in read ? read.state : undefined;
}

export class Address {
  private saveTimer: number | undefined;

  constructor(private readonly inputs: { readonly state: State; change(state: State): void }) {
    window.addEventListener("hashchange", async () => {
      window.clearTimeout(this.saveTimer);
      const state = await stateInAddress();
      if (state) inputs.change(state);
    });
    part("share").addEventListener("click", () => this.share());
    part("dismiss").addEventListener("click", () => {
      showBanner("");
      part("share").focus();
    });
  }

  saveSoon(): void {
    window.clearTimeout(this.saveTimer);
    this.saveTimer = window.setTimeout(() => this.save(), SAVE_DELAY);
  }

  /** Resolves to whether the state fits. If not, the address is left without one, rather than with an old one. */
  private async save(): Promise<boolean> {
    const fragment = await fragmentOf(this.inputs.state);
    history.replaceState(null, "", fragment ?? location.href.replace(/#.*/, ""));
    return fragment !== undefined;
  }

  private async share(): Promise<void> {
    if (!(await this.save())) {
      showBanner("This is too much text for a link. Shorten the Go code, and try again.");
      return;
    }
    try {
      await navigator.clipboard.writeText(location.href);
      showBanner("");
      part("share-label").textContent = "Copied";
      window.setTimeout(() => part("share-label").replaceChildren("Copy link"), COPIED_FOR);
    } catch {
      showBanner("The browser does not let this page copy. The link is in the address bar.");
    }
  }
}

function showBanner(message: string): void {
  part("banner").hidden = message === "";
  part("banner-text").textContent = message;
}
