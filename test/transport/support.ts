import { createHash } from 'node:crypto';
import path from 'node:path';
import type { Connection, FolderOutbox, Inbox } from '../../src/transport/transport.js';
import { type TransportSettings, createTransport } from '../../src/transport/transports.js';
import { scratch } from '../support/scratch.js';

const open: { close(): Promise<void> }[] = [];

afterEach(async () => {
  for (const resource of open.splice(0).reverse()) await resource.close();
});

/** Closes a server or a connection when the test ends. */
export async function closing<T extends { close(): Promise<void> }>(opening: Promise<T>) {
  const resource = await opening;
  open.push(resource);
  return resource;
}

export function transportFor(
  settings: TransportSettings,
  { spoolDir = path.join(scratch(), 'spool'), mailbox = 'TG50012' } = {},
) {
  const notes: string[] = [];
  const note = (line: string) => void notes.push(line);
  const transport = createTransport(settings, { mailbox, spoolDir, note });
  return {
    notes,
    spoolDir,
    stamp: () => transport.credentialStamp(),
    connect: (signal = new AbortController().signal) => closing(transport.connect(signal)),
  };
}

/** Connects to a transport whose outbox is a folder. */
export async function connect(settings: TransportSettings, signal?: AbortSignal) {
  return (await transportFor(settings).connect(signal)) as Connection & { outbox: FolderOutbox };
}

export async function gather(chunks: AsyncIterable<Buffer>) {
  const all = [];
  for await (const chunk of chunks) all.push(Buffer.from(chunk));
  return Buffer.concat(all);
}

export async function fetchFile(inbox: Inbox, name: string, offset = 0) {
  return gather(inbox.read(await inbox.stat(name), offset));
}

export async function listNames(inbox: Inbox) {
  return (await inbox.list()).map(({ name }) => name);
}

export async function* content(...chunks: (string | Buffer)[]) {
  for (const chunk of chunks) yield Buffer.from(chunk);
}

/** Large buffers are compared by hash: jest takes seconds to compare them byte by byte. */
export function sha256(bytes: Buffer) {
  return createHash('sha256').update(bytes).digest('hex');
}

/** The error that a call fails with. */
export function failure(call: Promise<unknown>): Promise<Error> {
  return call.then(
    () => Promise.reject(new Error('the call did not fail')),
    (error) => error,
  );
}
