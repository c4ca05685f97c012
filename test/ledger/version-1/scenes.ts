import { mkdirSync, rmSync } from 'node:fs';
import { codBatch, codPayload, envelope, receiptPayload } from '../../support/batches.js';
import type { OldSite } from './old-site.js';

/** Where the old version is stopped, and what must have come of it once the new one has run. */
export interface Scene {
  write(site: OldSite): Promise<unknown>;
  /** The states in which the old version leaves the batches. */
  left: string;
  /** The batches that the operator replays after the upgrade. */
  replay?: number[];
  end: string;
  /** All that readers take and commands do, before and after the upgrade together. */
  taken: string[];
  loaded?: number[];
}

const ARRIVAL = { 'inbox/a': codBatch(7) };
const NOTE = { 'inbox/a': envelope('a note\n', { messageClass: 'NOTESFOR' }) };
const TO_SEND = { 'send/a': codPayload(7) };
const receipt = (fileId: number, status: 'P' | 'R') =>
  envelope(receiptPayload(fileId, status), { messageClass: 'CODRCTOP', to: 'TG71900' });

const commands = (id: string) => [`first ${id}`, `second ${id}`];
const delivery = (batch: number, generation = '') => [
  ...['ndjson', 'header.csv', 'THD.csv', 'ZZZ.csv'].map((end) => `out/CODSNDIN-${batch}.${end}`),
  ...commands(`CODSNDIN-${batch}${generation}`),
];
const sent = (...numbers: (number | string)[]) => numbers.map((n) => `outbox/CODSNDIN-${n}.dat`);
const answer = (batch: number) => `outbox/CODRCTOP-${batch}.dat`;

const DELIVERED = { end: 'delivered sent', taken: [...delivery(1), answer(2)], loaded: [1] };
const REPLAYED = { ...DELIVERED, taken: [...DELIVERED.taken, ...delivery(1, '-1')] };
const SENT = { end: 'sent', taken: sent(1) };

const STAGING = /^sync .*\/out\/\.saigd.*ndjson/;
const PUBLISHING = /^rename .*\/out\//;
const COMMAND_FILE = /^write .*\/work\/.*\.dat$/;
const UPLOADING = /^rename .*\/outbox\//;

async function quarantine(site: OldSite, at: RegExp) {
  while ((await site.run({}, { at, kill: true })) === 'SIGKILL');
}

async function replay(site: OldSite) {
  await site.run(ARRIVAL);
  await site.old('replay', 1);
}

export const SCENES: Record<string, Scene> = {
  'in-at-rest': {
    async write(site) {
      const unrouted = (id) => codBatch(id, { messageClass: 'UNROUTED' });
      await site.run(ARRIVAL);
      await site.run({ 'inbox/b': codBatch(7) + unrouted(8) + unrouted(9) });
      await site.run({ 'inbox/c': codBatch(10, { claimed: 2 }) });
      await site.old('cancel', 5);
    },
    left: 'delivered sent duplicate held cancelled rejected sent',
    end: 'delivered sent duplicate held cancelled rejected sent',
    taken: [...DELIVERED.taken, answer(7)],
    loaded: [1],
  },
  'in-archived': {
    write: (site) => site.killBefore(/^remove .*\/inbox\//, NOTE),
    left: '(received|delivering|delivered)',
    end: 'delivered',
    taken: commands('NOTESFOR-1'),
  },
  'in-loaded-unrecorded': {
    write: (site) => site.killAfter(STAGING, ARRIVAL),
    left: 'received',
    ...DELIVERED,
  },
  'in-before-renames': {
    write: (site) => site.killBefore(PUBLISHING, ARRIVAL),
    left: 'delivering',
    ...DELIVERED,
  },
  'in-partly-renamed': {
    write: (site) => site.killAfter(PUBLISHING, ARRIVAL, 2),
    left: 'delivering',
    ...DELIVERED,
  },
  'in-rename-refused': {
    write: (site) => site.run(ARRIVAL, { at: PUBLISHING, from: 3, fail: 'EACCES' }),
    left: 'delivering',
    ...DELIVERED,
  },
  'in-one-command-done': {
    write: (site) => site.killAfter(COMMAND_FILE, ARRIVAL, 2),
    left: 'delivering',
    ...DELIVERED,
  },
  'in-quarantined-unchecked': {
    write: (site) => site.killAfter(STAGING, ARRIVAL).then(() => quarantine(site, STAGING)),
    left: 'quarantined',
    replay: [1],
    ...DELIVERED,
    taken: [...delivery(1, '-1'), answer(2)],
  },
  'in-quarantined-half-way': {
    async write(site) {
      await site.killAfter(COMMAND_FILE, ARRIVAL, 2);
      await quarantine(site, COMMAND_FILE);
    },
    left: 'quarantined',
    replay: [1],
    ...DELIVERED,
  },
  'in-cancelled-half-way': {
    async write(site) {
      await site.killAfter(COMMAND_FILE, NOTE, 2);
      await quarantine(site, COMMAND_FILE);
      await site.old('cancel', 1);
    },
    left: 'cancelled',
    end: 'cancelled',
    taken: ['first NOTESFOR-1'],
  },
  'in-replay-asked': { write: replay, left: 'received sent', ...REPLAYED },
  'in-replay-partly-renamed': {
    write: (site) => replay(site).then(() => site.killAfter(PUBLISHING, {}, 2)),
    left: 'delivering sent',
    ...REPLAYED,
  },
  'in-receipt-before-rename': {
    write: (site) => site.killBefore(UPLOADING, ARRIVAL),
    left: 'delivered sending',
    ...DELIVERED,
  },

  'out-at-rest': {
    async write(site) {
      for (const id of [7, 8, 9, 10]) await site.run({ 'send/a': codPayload(id) });
      await site.run({ 'send/a': codPayload(7), 'send/b': codPayload(11, { claimed: 2 }) });
      await site.run({ 'inbox/r': receipt(7, 'P') + receipt(8, 'R') });
      await site.sendThroughGateway('exit 1', { 'send/a': codPayload(12) });
      rmSync(site.path('outbox'), { recursive: true });
      await site.run({ 'send/a': codPayload(13), 'send/b': codPayload(14) });
      mkdirSync(site.path('outbox'));
      await site.old('cancel', 10);
      await site.old('resend', 4);
    },
    left: 'acknowledged refused sent queued duplicate rejected delivered delivered uncertain cancelled queued',
    end: 'acknowledged refused sent sent duplicate rejected delivered delivered uncertain cancelled sent',
    taken: sent(1, 2, 3, 4, '4-1', 11),
  },
  'out-archived': {
    write: (site) => site.killBefore(/^remove .*\/send\//, TO_SEND),
    left: '(queued|sending|sent)',
    ...SENT,
  },
  'out-half-written': {
    write: (site) => site.killAfter(/^write .*\/outbox\//, TO_SEND),
    left: 'queued',
    ...SENT,
  },
  'out-before-rename': {
    write: (site) => site.killBefore(UPLOADING, TO_SEND),
    left: 'sending',
    ...SENT,
  },
  'out-after-rename': {
    write: (site) => site.killAfter(UPLOADING, TO_SEND),
    left: 'sending',
    ...SENT,
  },
  'out-rename-refused': {
    write: (site) => site.run(TO_SEND, { at: UPLOADING, fail: 'EACCES' }),
    left: 'sending',
    ...SENT,
  },
  'out-rename-refused-and-cleaned': {
    async write(site) {
      await site.run(TO_SEND, { at: UPLOADING, fail: 'EACCES' });
      rmSync(site.path('outbox', site.list('outbox')[0]));
    },
    left: 'sending',
    end: 'uncertain',
    taken: [],
  },
  'out-in-the-gateway': {
    write: (site) => site.sendThroughGateway('kill -9 $PPID; exit', TO_SEND),
    left: 'sending',
    end: 'uncertain',
    taken: [],
  },
  'out-answered': {
    async write(site) {
      await site.run(TO_SEND);
      await site.run({ 'send/b': codPayload(7, { details: 2 }) });
      await site.run({ 'inbox/r': receipt(7, 'P') });
    },
    left: 'acknowledged sent delivered',
    replay: [3],
    end: 'acknowledged sent delivered',
    taken: sent(1, 2),
  },
  // The receipt overtakes the record of the upload, which cannot be made while the outbox is away.
  'out-answered-while-sending': {
    async write(site) {
      await site.killAfter(UPLOADING, TO_SEND);
      rmSync(site.path('outbox'), { recursive: true });
      await site.run({ 'send/b': codPayload(7, { details: 2 }) });
      await site.run({ 'inbox/r': receipt(7, 'P') });
      mkdirSync(site.path('outbox'));
      await site.run();
    },
    left: 'acknowledged sent delivered',
    replay: [3],
    end: 'acknowledged sent delivered',
    taken: sent(1, 2),
  },
};
