import type { TypeAnswer } from "../api.js";

/** What the search by syntax alone is told, before Go's checker is asked. */
export const ASSUMED: Readonly<Record<TypeAnswer["verdict"], TypeAnswer>> = {
  yes: { verdict: "yes", detail: "" },
  no: { verdict: "no", detail: "" },
  unknown: { verdict: "unknown", detail: "" },
};

export function isAssumed(answer: TypeAnswer): boolean {
  return answer === ASSUMED[answer.verdict];
}
