import { loadWasm } from "../../index.js";
import { parsePatchFiles } from "../input/patch-files.js";
import { Processor } from "./processor.js";
import { type Delivery, Queue, type WorkerData } from "./protocol.js";
import { typesBehind } from "./shared-types.js";

/** All that a worker thread does. */
export async function work(data: WorkerData): Promise<void> {
  await loadWasm((file) => data.wasm[file]);
  const { patches } = await parsePatchFiles(data.patchFiles, () => data.needsTypes);
  const processor = new Processor(patches, data.settings, { types: typesBehind(data.typesPort) });
  const queue = new Queue(data.queue);
  for (;;) {
    queue.waitForRoom();
    const index = queue.claim();
    Atomics.store(data.currentUnit, 0, index);
    const unit = data.units[index];
    if (!unit) return data.typesPort.close();
    const delivery: Delivery = { unit: index, outcomes: await processor.process(unit) };
    data.port.postMessage(delivery);
  }
}
