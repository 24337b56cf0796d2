import { DiagnosticError } from "../../diagnostics/diagnostic.js";
import { suggest } from "../../diagnostics/suggest.js";
import type { ImportLine } from "./blocks.js";
import { isStandard } from "./paths.js";

type Import = Pick<ImportLine, "name" | "path">;

/** How closely a section describes an import; 0 if not at all. The order is that of `gci`. */
type Fit = (entry: Import) => number;

const NAMES = ["standard", "default", "prefix(P)", "localmodule", "blank", "dot"];
const LONGEST_PATH = 10_000;

/** Gives each import the index of the section that describes it most closely. Those that none does come last. */
export function sectionRanker(sections: readonly string[], modulePath: string | undefined): (entry: Import) => number {
  const fits = sections.map((section) => fitOf(section.trim(), modulePath));
  return (entry) => {
    const scores = fits.map((fit) => fit(entry));
    const best = Math.max(0, ...scores);
    return best > 0 ? scores.indexOf(best) : scores.length;
  };
}

function fitOf(section: string, modulePath: string | undefined): Fit {
  const prefixes = /^prefix\((.+)\)$/i
    .exec(section)?.[1]
    ?.split(",")
    .map((prefix) => prefix.trim());
  if (prefixes)
    return ({ path }) => Math.max(0, ...prefixes.map((prefix) => (path.startsWith(prefix) ? 2 + prefix.length : 0)));
  switch (section.toLowerCase()) {
    case "default":
      return () => 1;
    case "standard":
      return ({ path }) => (isStandard(path) ? 2 : 0);
    case "localmodule":
      return ({ path }) => (modulePath && `${path}/`.startsWith(`${modulePath}/`) ? LONGEST_PATH : 0);
    case "blank":
      return ({ name }) => (name === "_" ? LONGEST_PATH + 1 : 0);
    case "dot":
      return ({ name }) => (name === "." ? LONGEST_PATH + 1 : 0);
    default:
      throw new DiagnosticError({
        severity: "error",
        message: `unknown import section "${section}"`,
        hint: suggest(section, NAMES, "sections"),
      });
  }
}
