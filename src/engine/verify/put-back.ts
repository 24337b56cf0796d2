// The second half of verifying: from a program without new errors, put back all that can stay.
//
// Each change that was taken back gets a trial. Many trials share one check, and each error goes to the trial that it
// points to. So a thousand bad matches fail together. Only where an error points to several trials are those halved.
// Trials count as won once a check has no new error at all, since one error can hide another.
import { append } from "../../text/maps.js";
import { required } from "../../text/required.js";
import type { Change, NewError } from "./model.js";
import type { Program } from "./program.js";
import { Suspects } from "./suspects.js";
import { type Accusation, Trial } from "./trial.js";
import type { Verdict } from "./verdict.js";

export async function putBackWhatCompiles(program: Program, verdict: Verdict): Promise<void> {
  let pending = [...verdict.takenBack.keys()];
  while (pending.length > 0) {
    const keptBefore = new Set(verdict.kept);
    // Changed declarations go first, and bring along the uses that they need.
    for (const isLocal of [false, true]) {
      const batches = independentBatches(pending.filter((change) => change.isLocal === isLocal));
      for (let batch = batches.shift(); batch; batch = batches.shift()) {
        const trials = batch.filter((change) => !verdict.kept.has(change)).map((change) => new Trial(change));
        batches.unshift(...(await runTrials(trials, program, verdict)));
      }
    }
    // What failed may have lacked only what has come back since.
    const gained = [...verdict.kept].filter((change) => !keptBefore.has(change));
    pending = [...verdict.takenBack.keys()].filter(reachOf(gained));
  }
}

/** Tells whether a change can notice any of `changes`. */
function reachOf(changes: readonly Change[]): (change: Change) => boolean {
  if (changes.some(({ isLocal }) => !isLocal)) return () => true;
  const areas = new Set(changes.map(({ area }) => area));
  return ({ area }) => areas.has(area);
}

/** Keeps a change apart from those that use what it declares: its failure would look like theirs. */
function independentBatches(changes: readonly Change[]): Change[][] {
  const batches: { changes: Change[]; declared: Set<string>; used: Set<string> }[] = [];
  for (const change of changes) {
    const keyOf = (name: string): string => (change.isLocal ? `${name} ${change.area}` : name);
    const declared = [...change.declares].map(keyOf);
    const used = change.uses.map(keyOf);
    let batch = batches.find(
      (each) => !declared.some((key) => each.used.has(key)) && !used.some((key) => each.declared.has(key)),
    );
    if (!batch) {
      batch = { changes: [], declared: new Set(), used: new Set() };
      batches.push(batch);
    }
    batch.changes.push(change);
    for (const key of declared) batch.declared.add(key);
    for (const key of used) batch.used.add(key);
  }
  return batches.map((batch) => batch.changes);
}

/** Runs until each trial has won, has failed or is put off. Returns the batches that are put off. */
async function runTrials(all: readonly Trial[], program: Program, verdict: Verdict): Promise<Change[][]> {
  const putOff: Change[][] = [];
  let trials = all;
  let failed: Trial[] = [];
  while (trials.length > 0) {
    const members = trials.flatMap((trial) => [...trial.members]);
    const tried = new Set([...verdict.kept, ...members]);
    const errors = await program.newErrorsWith(tried);
    if (errors.length === 0) {
      const unapplied = new Set(program.unapplied(tried));
      for (const member of members) {
        if (!unapplied.has(member)) verdict.putBack(member);
      }
      break;
    }

    const { accusations, unclear } = accuse(trials, errors);
    const spare = new Suspects([...verdict.takenBack.keys()]);
    for (const [trial, own] of accusations) {
      trial.answer(own, spare, (change) => !tried.has(change));
      for (const member of trial.members) tried.add(member);
      if (trial.failure) verdict.takeBack(trial.first, trial.failure);
    }
    const justFailed = trials.filter(({ failure }) => failure);
    // One that fails by its effect on other code may have made others fail. Those get another trial, without it.
    const culprits = new Set(justFailed.filter(({ reachesOut }) => reachesOut));
    const mayBeAffected = reachOf([...culprits].map(({ first }) => first));
    const isWronged = (trial: Trial): boolean => !culprits.has(trial) && mayBeAffected(trial.first);
    const wronged = [...failed, ...justFailed].filter(isWronged);
    failed = [...failed, ...justFailed].filter((trial) => !isWronged(trial));
    if (wronged.length > 0) putOff.push(wronged.map(({ first }) => first));

    const postponed = halve(unclear, new Set(accusations.keys()));
    if (postponed.size > 0) putOff.unshift([...postponed].map(({ first }) => first));
    trials = trials.filter((trial) => !trial.failure && !postponed.has(trial));
  }
  return putOff;
}

/** Gives each error to its trial. `unclear` has the trials of each error that points to several. */
function accuse(
  trials: readonly Trial[],
  errors: readonly NewError[],
): { accusations: Map<Trial, Accusation[]>; unclear: Trial[][] } {
  const trialOf = new Map(trials.flatMap((trial) => [...trial.members].map((member) => [member, trial] as const)));
  const suspects = new Suspects([...trialOf.keys()]);
  const accusations = new Map<Trial, Accusation[]>();
  const unclear: Trial[][] = [];
  for (const error of errors) {
    const holders = suspects.holding(error);
    const isHeld = holders.length > 0;
    // An error in one change may still come from a declaration that another has changed.
    const named = suspects.declaring(error.message, error).filter(({ isLocal }) => !isLocal);
    const byTrial = new Map<Trial, Change[]>();
    for (const change of isHeld ? holders : suspects.nearest(error))
      append(byTrial, required(trialOf.get(change), "a trial"), change);
    const others = isHeld
      ? named.flatMap((change) => trialOf.get(change) ?? []).filter((trial) => !byTrial.has(trial))
      : [];

    if (others.length > 0 || (!isHeld && byTrial.size > 1)) unclear.push([...new Set([...byTrial.keys(), ...others])]);
    else for (const [trial, members] of byTrial) append(accusations, trial, { error, members, isHeld });
  }
  return { accusations, unclear };
}

/** The trials to put off: half of each group, unless one of the group changes anyway. */
function halve(groups: readonly Trial[][], changing: ReadonlySet<Trial>): Set<Trial> {
  const postponed = new Set<Trial>();
  for (const group of groups) {
    if (group.some((trial) => changing.has(trial) || postponed.has(trial))) continue;
    for (const trial of group.slice(Math.ceil(group.length / 2))) postponed.add(trial);
  }
  return postponed;
}
