// `--verify`: Go's checker judges the result of a run, and the matches that do not compile are taken back.
//
//   changed-file.ts   makes a file again with any choice of its matches
//   program.ts        asks Go about such a choice, and keeps the errors that are new
//   take-back.ts      removes suspects until none is left
//   put-back.ts       returns each that compiles after all, alone or with others
//   followers.ts      removes the uses of a declaration that has not changed after all
//   first-causes.ts   gives a match that fails only for the lack of others the error that they went for
//
// What comes out has been checked as a whole. The guesses on the way decide only how many checks that takes.
import type { Findings } from "../api.js";
import { historyOf } from "../replay.js";
import { ChangedFile } from "./changed-file.js";
import { nameFirstCauses } from "./first-causes.js";
import { takeBackFollowers } from "./followers.js";
import type { Compiler } from "./model.js";
import { Program } from "./program.js";
import { putBackWhatCompiles } from "./put-back.js";
import { Suspects } from "./suspects.js";
import { takeBackSuspects } from "./take-back.js";
import { Verdict } from "./verdict.js";
import type { Verified } from "./verified-file.js";
import { asItIs, verifiedFile } from "./verified-file.js";

export interface VerifyOptions {
  readonly compiler: Compiler;
  /** How to name a file in a hint. */
  readonly nameOf: (path: string) => string;
  /** Called after each check, with the number of matches that are taken back so far. */
  readonly onCheck: (takenBack: number) => void;
}

/** `results` are those of one run with `keepsHistory`, each with its file's absolute path. */
export async function verify(
  results: readonly { readonly path: string; readonly findings: Findings }[],
  { compiler, nameOf, onCheck }: VerifyOptions,
): Promise<Verified[]> {
  const files = results.map(({ path, findings }) => {
    const history = historyOf(findings);
    return history && new ChangedFile(path, findings, history);
  });
  const changed = files.filter((file) => file !== undefined);
  const verdict = new Verdict(changed.flatMap(({ changes }) => changes));
  const program = new Program(changed, compiler, () => onCheck(verdict.takenBack.size));
  const errorsOfRun = await takeBackSuspects(program, verdict);
  const firstBlame = new Map(verdict.takenBack);
  await putBackWhatCompiles(program, verdict);
  nameFirstCauses(verdict, errorsOfRun, firstBlame);
  while (takeBackFollowers(changed, verdict)) {
    verdict.takeBackDependents(program.unapplied(verdict.kept));
    await takeBackSuspects(program, verdict);
  }
  takeBackUnbuiltUsers(program, verdict);

  const declarations = [...verdict.takenBack.keys()].filter(({ isLocal }) => !isLocal);
  const restoredNames = new Set(declarations.flatMap(({ declares }) => [...declares]));
  const outcome = { verdict, unbuilt: program.unbuilt, restoredNames, nameOf };
  return results.map(({ findings }, index) => {
    const file = files[index];
    return file ? verifiedFile(file, outcome) : asItIs(findings, outcome);
  });
}

/** Go can't judge the files that it does not build. Their changes stay, unless they name a declaration that does not. */
function takeBackUnbuiltUsers(program: Program, verdict: Verdict): void {
  // Those that stay are among them, since another package may declare the same name.
  const declarations = new Suspects([...verdict.takenBack.keys(), ...verdict.kept].filter(({ isLocal }) => !isLocal));
  let sizeBefore = 0;
  while (verdict.takenBack.size > sizeBefore) {
    sizeBefore = verdict.takenBack.size;
    for (const change of [...verdict.kept].filter(({ path }) => program.unbuilt.has(path))) {
      const named = declarations.declaring(change.code, change).find((each) => verdict.takenBack.has(each));
      const error = named && verdict.takenBack.get(named);
      if (error) verdict.takeBack(change, error);
    }
    verdict.takeBackDependents(program.unapplied(verdict.kept));
  }
}
