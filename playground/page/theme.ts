// The page follows the system's theme until the visitor picks the other one.
import { part } from "./dom.js";

const KEY = "gopatch-theme";

export function setUpTheme(): void {
  const toggle = part("theme");
  const systemIsDark = matchMedia("(prefers-color-scheme: dark)");
  let picked = withStorage((storage) => storage.getItem(KEY));

  const isDark = (): boolean => (picked ? picked === "dark" : systemIsDark.matches);
  const show = (): void => {
    document.documentElement.dataset.theme = isDark() ? "dark" : "light";
    toggle.ariaPressed = String(isDark());
  };

  toggle.addEventListener("click", () => {
    const theme = isDark() ? "light" : "dark";
    picked = theme;
    withStorage((storage) => storage.setItem(KEY, theme));
    show();
  });
  systemIsDark.addEventListener("change", show);
  show();
}

/** A browser may forbid storage. The choice then lasts as long as the page. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}
