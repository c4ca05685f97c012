import { parentPort } from 'node:worker_threads';
import { BlockDecoder } from './block-decoder.js';
import { decodeJob } from './job.js';
import { Plan } from './plan.js';
import type { Request } from './thread-pool.js';

const decoders = new Map<number, BlockDecoder>();

parentPort?.on('message', (request: Request) => {
  if (request.kind === 'open') {
    const { payloadId, layout, settings } = request;
    decoders.set(payloadId, new BlockDecoder(new Plan(layout, false), settings));
  } else if (request.kind === 'close') decoders.delete(request.payloadId);
  else {
    const { payloadId, job, output, wanted } = request;
    parentPort?.postMessage(decodeJob(decoders.get(payloadId)!, job, output, wanted));
  }
});
