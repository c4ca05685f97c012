import { once } from 'node:events';
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import pLimit from 'p-limit';
import { PACKAGE_ROOT } from '../../system/package-root.js';
import type { Answer, Request } from './worker.js';

const WORKER_FILE = path.join(PACKAGE_ROOT, 'dist', 'library', 'xsd', 'worker.js');

/** WebAssembly gives no memory back until its thread ends, so the thread waits only this long for more. */
const IDLE_MS = 1000;

/** A document takes many times its size in memory, so the process checks one at a time. */
const inTurn = pLimit(1);

let idle: { readonly worker: Worker; readonly timer: NodeJS.Timeout } | undefined;

/** Has libxml2 answer on a thread of its own. Undefined where that takes longer than `limitMs`. */
export function askLibxml(
  request: Request,
  limitMs: number,
  signal?: AbortSignal,
): Promise<Answer | undefined> {
  return inTurn(async () => {
    signal?.throwIfAborted();
    const worker = takeWorker();
    const stop = new AbortController();
    const abort = (): void => stop.abort();
    const timer = setTimeout(abort, limitMs);
    signal?.addEventListener('abort', abort);
    try {
      worker.postMessage(request);
      const [answer] = (await once(worker, 'message', { signal: stop.signal })) as [Answer];
      keepWorker(worker);
      return answer;
    } catch (cause) {
      await worker.terminate();
      signal?.throwIfAborted();
      if (stop.signal.aborted) return undefined;
      throw new Error('the check against the schema failed', { cause });
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', abort);
    }
  });
}

function takeWorker(): Worker {
  // The host program's flags and preloads are no concern of this thread's.
  const worker = idle?.worker ?? new Worker(WORKER_FILE, { execArgv: [] });
  clearTimeout(idle?.timer);
  idle = undefined;
  return worker;
}

function keepWorker(worker: Worker): void {
  const end = (): void => void takeWorker().terminate();
  worker.unref();
  idle = { worker, timer: setTimeout(end, IDLE_MS).unref() };
}
