// The worker, which is all that runs the library.
import { diagnosticOf, failure } from "../../src/formats/messages.js";
import { loadWasm, type WasmFile } from "../../src/index.js";
import type { Reply, Request } from "../protocol.js";
import { apply } from "./apply.js";
import { infer } from "./infer.js";

self.onmessage = async ({ data }: MessageEvent<Request>) => {
  self.postMessage(await replyTo(data).catch(failureOf));
};

async function replyTo(request: Request): Promise<Reply> {
  if (request.kind === "start") {
    return { kind: "ready", modules: await loadWasm((file) => request.modules?.[file] ?? download(file)) };
  }
  const { question } = request;
  return { kind: "answer", answer: await (question.mode === "apply" ? apply(question) : infer(question)) };
}

function failureOf(error: unknown): Reply {
  return { kind: "failure", message: diagnosticOf(error).message };
}

async function download(file: WasmFile): Promise<ArrayBuffer> {
  const response = await fetch(new URL(file, import.meta.url)).catch(() => undefined);
  if (!response?.ok) throw failure("file-system", `${file} could not be loaded`);
  return response.arrayBuffer();
}
