import { parentPort } from 'node:worker_threads';
import { BlockDecoder } from './block-decoder.js';
import { FixedLines } from './fixed-lines.js';
import { Plan } from './plan.js';
import type { Request } from './thread-pool.js';

const decoders = new Map<number, BlockDecoder>();

parentPort?.on('message', (request: Request) => {
  if (request.kind === 'open') {
    const { payloadId, layout, settings } = request;
    decoders.set(payloadId, new BlockDecoder(new Plan(layout, false), settings));
  } else if (request.kind === 'close') decoders.delete(request.payloadId);
  else {
    const { payloadId, block, output, wanted } = request;
    const decoder = decoders.get(payloadId)!;
    const lines = new FixedLines(block, decoder.plan, decoder.settings);
    parentPort?.postMessage(decoder.decode(lines, output, wanted));
  }
});
