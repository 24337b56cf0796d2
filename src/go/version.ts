import type { Source } from "../engine/api.js";
import { codeAt } from "./tokens.js";

/** The N of the newest go1.N that the module or the file's build constraint promises; 0 if neither does. */
export function minorVersionOf({ text, goVersion }: Source): number {
  const top = text.slice(0, codeAt(text, Number(text.startsWith("\ufeff")))?.start);
  const constraint = /^\ufeff?\/\/go:build (.*)/m.exec(top)?.[1];
  const module = Number(/^(?:go)?1\.(\d+)/.exec(goVersion ?? "")?.[1] ?? 0);
  // Since Go 1.21 a constraint also lowers the language version of its file, though not below 1.21.
  const promised = constraint === undefined ? 0 : promisedBy(constraint.match(/[\w.]+|&&|\|\||[!()]/g) ?? []);
  return promised > 0 && module > 21 ? Math.max(promised, 21) : Math.max(promised, module);
}

/** Every way of satisfying the constraint must promise the version. Consumes the tokens. */
function promisedBy(tokens: string[]): number {
  const operand = (): number => {
    const token = tokens.shift();
    if (token === "!") {
      operand();
      return 0;
    }
    if (token !== "(") return Number(/^go1\.(\d+)$/.exec(token ?? "")?.[1] ?? 0);
    const inner = promisedBy(tokens);
    tokens.shift();
    return inner;
  };
  const chain = (operator: string, next: () => number): number[] => {
    const values = [next()];
    while (tokens[0] === operator && tokens.shift()) values.push(next());
    return values;
  };
  return Math.min(...chain("||", () => Math.max(...chain("&&", operand))));
}
