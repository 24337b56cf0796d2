import { adoptWasm } from "../../go/wasm.js";
import { compile } from "../input/patch-files.js";
import { Processor } from "./processor.js";
import { type Delivery, Queue, type WorkerData } from "./protocol.js";

/** All that a worker thread does. */
export async function work({
  settings,
  files,
  hasGo,
  overlays,
  units,
  wasm,
  queue: buffer,
  current,
  port,
}: WorkerData): Promise<void> {
  adoptWasm(wasm);
  const { patches } = await compile(files, () => hasGo);
  const processor = new Processor(patches, settings, overlays);
  const queue = new Queue(buffer);
  for (;;) {
    queue.waitForRoom();
    const unit = Atomics.store(current, 0, queue.claim());
    const targets = units[unit];
    if (!targets) return;
    port.postMessage({ unit, outcomes: processor.process(targets) } satisfies Delivery);
  }
}
