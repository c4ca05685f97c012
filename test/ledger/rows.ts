export const MAILBOX = 'TG50012';
export const START = Date.UTC(2026, 2, 1);
export const DAY = 86_400_000;

export function inbound(changes = {}) {
  return {
    direction: 'in',
    state: 'received',
    mailbox: MAILBOX,
    peer: MAILBOX,
    messageClass: 'CODSNDIN',
    batchId: '',
    payloadStart: 93,
    payloadBytes: 200,
    sha256: 'aa',
    ...changes,
  } as const;
}

export function outbound(changes = {}) {
  return inbound({ direction: 'out', state: 'queued', peer: 'TG71900', ...changes });
}

export function file(changes = {}) {
  return {
    mailbox: MAILBOX,
    origin: 'inbox',
    name: 'one.dat',
    size: 386,
    modifiedMs: START,
    sha256: 'ff',
    path: '2026-03-01/ff',
    form: 'plain',
    ...changes,
  } as const;
}

export async function all(rows) {
  const found = [];
  for await (const row of rows) found.push(row);
  return found;
}

export const ids = (rows) => rows.map(({ id }) => id);

/** Every row of every table, in an order that is the same on both databases. */
export async function contentsOf({ store }) {
  const contents = {};
  for (const table of 'ledger files batches deliveries answers steps mailboxes sightings turns notices'.split(
    ' ',
  )) {
    const rows = await store.db.selectFrom(table).selectAll().execute();
    contents[table] = rows.map((row) => JSON.stringify(row)).sort();
  }
  return contents;
}
