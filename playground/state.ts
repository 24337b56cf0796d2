/** All that a visitor can set, but for the theme. A link holds it, and the worker answers it. */
export interface State {
  /** Apply `patch` to `source`, or infer a patch from `before` and `after`. */
  readonly mode: "apply" | "infer";
  readonly patch: string;
  readonly source: string;
  /** The name of `source`, for patches with `in`. */
  readonly path: string;
  /** As in go.mod, for patches with `requires`. */
  readonly goVersion: string;
  readonly tidy: boolean;
  readonly before: string;
  readonly after: string;
}

export const DEFAULT_PATH = "main.go";
export const DEFAULT_GO_VERSION = "1.26";

/** The state in data from outside, without whatever else that holds. None if a field is missing or of the wrong type. */
export function stateIn(data: unknown): State | undefined {
  const { mode, patch, source, path, goVersion, tidy, before, after }: Record<string, unknown> = { ...Object(data) };
  if (mode !== "apply" && mode !== "infer") return undefined;
  if (typeof patch !== "string" || typeof source !== "string") return undefined;
  if (typeof path !== "string" || typeof goVersion !== "string" || typeof tidy !== "boolean") return undefined;
  if (typeof before !== "string" || typeof after !== "string") return undefined;
  return { mode, patch, source, path, goVersion, tidy, before, after };
}
