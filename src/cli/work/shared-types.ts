// A run has one type server, which belongs to the main thread. Workers ask it through a port.
import type { MessagePort } from "node:worker_threads";
import type { TypeAnswer } from "../../index.js";
import type { FolderQuestions, TypeSource } from "../../node.js";

interface Asked {
  readonly id: number;
  readonly request: FolderQuestions;
}

interface Answered {
  readonly id: number;
  readonly answers: TypeAnswer[];
}

/** For the main thread. After a failure the worker gets no answer, since that ends the run. */
export function serveTypes(port: MessagePort, types: TypeSource, onFailure: (error: unknown) => void): void {
  port.on("message", ({ id, request }: Asked) => {
    types(request).then((answers) => port.postMessage({ id, answers } satisfies Answered), onFailure);
  });
}

/** For a worker. */
export function typesBehind(port: MessagePort): TypeSource {
  const waiting = new Map<number, (answers: TypeAnswer[]) => void>();
  let lastId = 0;
  port.on("message", ({ id, answers }: Answered) => {
    waiting.get(id)?.(answers);
    waiting.delete(id);
  });
  return (request) =>
    new Promise((resolve) => {
      waiting.set(++lastId, resolve);
      port.postMessage({ id: lastId, request } satisfies Asked);
    });
}
