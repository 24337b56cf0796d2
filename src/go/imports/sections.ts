// Import sections as `gci` names them, such as "standard", "default" and "prefix(example.com)".
import { DiagnosticError } from "../../diagnostics/diagnostic.js";
import { suggest } from "../../diagnostics/suggest.js";
import type { ImportLine } from "./blocks.js";
import type { ImportRanker } from "./groups.js";
import { isInModule } from "./paths.js";
import { isInStandardLibrary, STANDARD_PACKAGES } from "./standard.js";

export const SECTION_NAMES = ["standard", "default", "prefix(P)", "localmodule", "blank", "dot", "alias"];

/** How closely a section describes an import. Only the order matters, which is that of `gci`. */
const FIT = {
  none: 0,
  default: 1,
  standard: 2,
  /** The length of the prefix is added, so that the longest wins. */
  prefix: 2,
  /** `blank`, `dot` and `alias`, above any prefix. */
  name: 10_000,
  localModule: 10_001,
} as const;

/** Returns how closely the section describes an import. */
type ImportSection = (line: Pick<ImportLine, "name" | "path">) => number;

/** Gives each import the index of the section that describes it most closely. Those that none does come last. */
export function sectionRanker(sections: readonly string[], localModules: readonly string[] = []): ImportRanker {
  const parsed = sections.map((section) => parseSection(section.trim(), localModules));
  return (line) => {
    const fits = parsed.map((fitOf) => fitOf(line));
    const best = Math.max(FIT.none, ...fits);
    return best === FIT.none ? sections.length : fits.indexOf(best);
  };
}

function parseSection(section: string, localModules: readonly string[]): ImportSection {
  const isLocal = (path: string): boolean => localModules.some((modulePath) => isInModule(path, modulePath));
  const isStandard = (path: string): boolean =>
    STANDARD_PACKAGES.has(path) || (isInStandardLibrary(path) && !isLocal(path));
  const prefixList = /^prefix\((.+)\)$/i.exec(section)?.[1];
  if (prefixList) return prefixSection(prefixList.split(",").map((prefix) => prefix.trim()));
  switch (section.toLowerCase()) {
    case "default":
      return () => FIT.default;
    case "standard":
      return ({ path }) => (isStandard(path) ? FIT.standard : FIT.none);
    case "localmodule":
      return ({ path }) => (isLocal(path) ? FIT.localModule : FIT.none);
    case "blank":
      return ({ name }) => (name === "_" ? FIT.name : FIT.none);
    case "dot":
      return ({ name }) => (name === "." ? FIT.name : FIT.none);
    case "alias":
      return ({ name }) => (name !== undefined && name !== "_" && name !== "." ? FIT.name : FIT.none);
    default:
      throw new DiagnosticError({
        severity: "error",
        message: `unknown import section "${section}"`,
        hint: suggest(section, SECTION_NAMES, "sections"),
      });
  }
}

function prefixSection(prefixes: readonly string[]): ImportSection {
  return ({ path }) => {
    const matching = prefixes.filter((prefix) => path.startsWith(prefix));
    return Math.max(FIT.none, ...matching.map((prefix) => FIT.prefix + prefix.length));
  };
}
