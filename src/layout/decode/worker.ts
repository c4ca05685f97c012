import { parentPort } from 'node:worker_threads';
import { BlockDecoder } from './block-decoder.js';
import { FixedLines } from './fixed-lines.js';
import { Plan } from './plan.js';
import type { Request } from './pool.js';

const decoders = new Map<number, BlockDecoder>();

parentPort?.on('message', (request: Request) => {
  if (request.kind === 'open') {
    decoders.set(request.job, new BlockDecoder(new Plan(request.shape, false), request.settings));
  } else if (request.kind === 'close') decoders.delete(request.job);
  else {
    const { job, block, output, wanted } = request;
    const decoder = decoders.get(job)!;
    const lines = new FixedLines(block, decoder.plan, decoder.settings.encoding);
    parentPort?.postMessage(decoder.decode(lines, output, wanted));
  }
});
