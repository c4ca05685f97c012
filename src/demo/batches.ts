import { Readable } from 'node:stream';
import { wrapPayload } from '../envelope/wrap.js';
import type { Catalogue } from '../layout/catalogue.js';
import { samplePayload } from '../layout/sample/sample-payload.js';

export const MAILBOX = 'TG50012';

export interface DemoFile {
  readonly name: string;
  readonly about: string;
  readonly content: Buffer;
}

/** The made-up files that wait in the demo's mailbox. */
export async function demoFiles(catalogue: Catalogue): Promise<DemoFile[]> {
  const sample = (id: string, seed: number): Promise<Buffer> =>
    join(samplePayload(catalogue.get(id), { records: 50, seed }));
  const good = await wrapped(await sample('cod/send', 1), 'CODSNDIN');
  const lostLine = (await sample('cod/send', 2)).toString('latin1').replace(/^DLD.*\n/m, '');
  const isirs = await wrapped(await sample('isir/2025-26', 3), 'IDSA26OP');
  const unrouted = await wrapped(await sample('nslds/cohort-default-rate', 4), 'NSLCDROP');
  return [
    { name: '1-good.dat', about: 'a COD send file', content: good },
    {
      name: '2-broken.dat',
      about: 'one that has lost a record',
      content: await wrapped(Buffer.from(lostLine, 'latin1'), 'CODSNDIN'),
    },
    { name: '3-repeated.dat', about: 'the first one again', content: good },
    {
      name: '4-joined.dat',
      about: 'ISIRs, and a class with no route',
      content: Buffer.concat([isirs, unrouted]),
    },
  ];
}

function wrapped(payload: Buffer, messageClass: string): Promise<Buffer> {
  return join(
    wrapPayload(Readable.from([payload]), { mailbox: MAILBOX, messageClass, batchId: '' }),
  );
}

async function join(chunks: AsyncIterable<Uint8Array>): Promise<Buffer> {
  const copies: Buffer[] = [];
  for await (const chunk of chunks) copies.push(Buffer.from(chunk));
  return Buffer.concat(copies);
}
