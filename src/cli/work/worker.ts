import { setImmediate } from "node:timers/promises";
import { loadWasm } from "../../index.js";
import { parsePatchFiles } from "../input/patch-files.js";
import { Processor } from "./processor.js";
import { type Delivery, Queue, unitsAtOnce, type WorkerData } from "./protocol.js";
import { typesBehind } from "./shared-types.js";
import { unitAt } from "./shared-units.js";

/** All that a worker thread does. */
export async function work(data: WorkerData): Promise<void> {
  await loadWasm((file) => data.wasm[file]);
  const { patches } = await parsePatchFiles(data.patchFiles, () => data.needsTypes);
  const processor = new Processor(patches, data.settings, { types: typesBehind(data.typesPort) });
  const queue = new Queue(data.queue);
  const begun = new Set<Promise<unknown>>();
  for (;;) {
    // To wait for room blocks the thread, and the output may be waiting for one of its units.
    while (begun.size >= (queue.hasRoom ? unitsAtOnce(data) : 1)) await Promise.race(begun);
    if (begun.size === 0) queue.waitForRoom();
    const index = queue.claim();
    const unit = unitAt(data.units, index);
    if (!unit) break;
    Atomics.store(data.openUnits, index, 1);
    const delivered: Promise<unknown> = processor.process(unit).then((outcomes) => {
      data.port.postMessage({ unit: index, outcomes } satisfies Delivery);
      Atomics.store(data.openUnits, index, 0);
      begun.delete(delivered);
    });
    begun.add(delivered);
    // Answers that have come go before a new unit.
    if (data.needsTypes) await setImmediate();
  }
  await Promise.all(begun);
  data.typesPort.close();
}
