import path from 'node:path';
import { type Kysely, sql } from 'kysely';
import { destinationOf, uploadDestinationOf } from '../destination.js';
import type { Tables } from '../tables.js';
import { type Migration, SERIAL_KEY, runStatements } from './statements.js';
import { addAnswers } from './version-2-answers.js';
import { indexArrivals } from './version-2-arrivals.js';
import { addAudit } from './version-2-audit.js';
import { addNames } from './version-2-names.js';
import { addNotifications } from './version-2-notifications.js';
import { addUploadNames } from './version-2-upload-names.js';

const PAGE = 500;
const UPDATE_PAGE = 10_000;

interface OldBatch {
  readonly id: number;
  readonly direction: string;
  readonly state: string;
  readonly mailbox: string;
  readonly peer: string | null;
  readonly messageClass: string | null;
  readonly outputs: string | null;
  readonly temporaryName: string | null;
  readonly generation: number;
  readonly attempt: number;
  readonly failures: number;
  readonly changedAt: number;
}

interface OldOutput {
  readonly type: string;
  readonly target: string;
  readonly temporary?: string;
}

/**
 * Gives each delivery and upload a row of its own. `due_at` gets a new name so that a host which
 * still runs version 1 can neither add a batch nor claim one.
 */
export const toVersion2: Migration = async (tx, engine) => {
  await runStatements(
    tx,
    `
    create table deliveries (
      id ${SERIAL_KEY[engine]},
      batch bigint not null, generation integer not null,
      type text not null, destination text not null, place text,
      position integer not null default 0, state text not null, outputs text,
      attempt integer not null default 0,
      failures integer not null default 0, crashes integer not null default 0,
      retry_at bigint not null default 0, reason text, created_at bigint not null
    );
    create index deliveries_by_batch on deliveries (batch);
    create index deliveries_in_line on deliveries (destination, batch)
      where state in ('owed', 'staged', 'publishing');
    create index deliveries_withdrawn on deliveries (destination) where state = 'withdrawn';

    create table answers (receipt bigint not null, batch bigint not null, primary key (receipt, batch));

    alter table batches rename column due_at to retry_at;
    alter table batches add column planned integer not null default 1;
    alter table batches add column trailer_count bigint;
    alter table batches add column unique_id text`,
  );
  // Only now is the table locked against a host that still runs version 1.
  await addAnswers(tx);
  await addUniqueIds(tx);
  await addNames(tx);
  await addUploadNames(tx);
  await addDeliveries(tx);
  await addNotifications(tx, engine);
  await addAudit(tx, engine);
  await indexArrivals(tx, engine);
  await runStatements(
    tx,
    `
    alter table batches drop column outputs;
    alter table batches drop column temporary_name;
    update batches set retry_at = 0
      where failures = 0 and state in ('received', 'delivering', 'queued', 'sending');
    update batches set planned = 0 where state in ('received', 'delivering');
    update batches set attempt = attempt + 1
      where attempt > 0 and state in ('received', 'delivering', 'queued', 'sending');
    create index batches_unplanned on batches (id) where planned = 0;
    create index batches_by_unique_id on batches (unique_id, mailbox) where unique_id is not null`,
  );
};

/** In pages, because PostgreSQL gives each statement a time limit. */
async function addUniqueIds(tx: Kysely<Tables>): Promise<void> {
  const { rows } = await sql<{ last: number | null }>`select max(id) as last from batches`.execute(
    tx,
  );
  for (let after = 0; after < (rows[0]?.last ?? 0); after += UPDATE_PAGE) {
    await sql`
      update batches set unique_id = file_id
      where id > ${after} and id <= ${after + UPDATE_PAGE}
        and file_id is not null and layout <> 'cod/receipt'`.execute(tx);
  }
}

async function addDeliveries(tx: Kysely<Tables>): Promise<void> {
  for (let after = 0; ;) {
    const { rows: page } = await sql<OldBatch>`
      select id, direction, state, mailbox, peer, message_class, outputs, temporary_name,
        generation, attempt, failures, changed_at
      from batches
      where id > ${after} and (outputs is not null or state in ('queued', 'sending'))
      order by id limit ${PAGE}`.execute(tx);
    if (page.length === 0) return;

    const rows = [];
    for (const batch of page) {
      const own = batch.direction === 'out' ? [uploadOf(batch)] : await deliveriesOf(tx, batch);
      const common = { batch: batch.id, attempt: batch.attempt, createdAt: batch.changedAt };
      rows.push(...own.map((row) => ({ ...common, ...row })));
      after = batch.id;
    }
    while (rows.length > 0)
      await tx.insertInto('deliveries').values(rows.splice(0, PAGE)).execute();
  }
}

type NewRow = Pick<
  Tables['deliveries'],
  'generation' | 'type' | 'destination' | 'place' | 'state' | 'outputs'
>;

/**
 * Version 1 kept no outbox. With no place, the present one is assumed. Where the rename has been
 * failing that cannot be assumed, so the place is one that matches no outbox.
 */
function uploadOf(batch: OldBatch): NewRow {
  const { state, temporaryName: temporary, failures, generation } = batch;
  const name = `${batch.messageClass}-${batch.id}${generation > 0 ? `-${generation}` : ''}.dat`;
  const hidden = state === 'sending' && temporary !== null;
  return {
    generation,
    type: 'upload',
    destination: uploadDestinationOf(batch),
    place: hidden && failures > 0 ? 'an outbox that is not on record' : null,
    state: state === 'sending' ? 'publishing' : 'owed',
    outputs: hidden ? JSON.stringify([{ type: 'upload', target: name, temporary }]) : null,
  };
}

/** Version 1 kept all of a batch's outputs in one list, and left it there through a replay. */
async function deliveriesOf(tx: Kysely<Tables>, batch: OldBatch): Promise<NewRow[]> {
  const outputs = JSON.parse(batch.outputs ?? '[]') as OldOutput[];
  const generation = batch.generation - ((await outputsAreCurrent(tx, batch)) ? 0 : 1);
  const placeOf = ({ type, target }: OldOutput): string =>
    type === 'command' || type === 'postgres' ? target : path.dirname(target);

  const rows = new Map<string, NewRow>();
  for (const output of outputs) {
    const [{ type }, place] = [output, placeOf(output)];
    const own = outputs.filter((other) => other.type === type && placeOf(other) === place);
    const destination = destinationOf(type, place);
    const state = output.temporary === undefined ? 'done' : 'publishing';
    rows.set(destination, {
      generation,
      type,
      destination,
      place,
      state,
      outputs: JSON.stringify(own),
    });
  }
  return [...rows.values()];
}

async function outputsAreCurrent(tx: Kysely<Tables>, { id, state }: OldBatch): Promise<boolean> {
  if (state !== 'quarantined' && state !== 'cancelled')
    return state === 'delivering' || state === 'delivered';
  const last = await tx
    .selectFrom('steps')
    .select('step')
    .where('batch', '=', id)
    .where('step', 'in', ['received', 'delivering'])
    .orderBy('id', 'desc')
    .executeTakeFirst();
  return last?.step === 'delivering';
}
