import type { Ledger } from '../../ledger/ledger.js';
import { OPEN, type State, UNFINISHED } from '../../ledger/states.js';
import { isStillOwed } from '../../ledger/has-row.js';
import type { Batch } from '../../ledger/tables.js';

/** More tries than a batch can have had since, so that no hidden name is used twice. */
const SKIPPED_TRIES = 10_000;
const RESTORED = 'the ledger was restored from a backup';

/** What today's settings would do with a received batch. */
export type Outlook = (batch: Batch) => { isRouted: boolean; passesThrough: boolean };

export interface Decision {
  readonly batch: number;
  readonly mailbox: string;
  readonly class: string | null;
  readonly state: State;
  readonly advice: string;
}

/** Stops every batch that would go on by itself, because it may have gone since the backup. */
export async function setAsideOpenBatches(ledger: Ledger, outlook: Outlook): Promise<Decision[]> {
  const open = await ledger.store.db
    .updateTable('batches')
    .set((row) => ({ attempt: row('attempt', '+', SKIPPED_TRIES) }))
    .where((row) =>
      row.or([
        row('state', 'in', OPEN),
        row.and([row('state', '=', 'rejected'), isStillOwed]),
        row.and([row('state', '=', 'sent'), row('receiptWithinMs', 'is not', null)]),
      ]),
    )
    .returningAll()
    .execute();

  const decisions: Decision[] = [];
  for (const batch of open.sort((a, b) => a.id - b.id)) {
    const stopped = await (batch.direction === 'in'
      ? stopDelivery(ledger, batch, outlook)
      : stopUpload(ledger, batch));
    if (!stopped) continue;
    const { id, mailbox, messageClass, state } = stopped;
    decisions.push({ batch: id, mailbox, class: messageClass, state, advice: adviceFor(stopped) });
  }
  return decisions;
}

async function stopUpload({ batches }: Ledger, batch: Batch): Promise<Batch> {
  const begun = batch.state === 'queued' ? await batches.advance(batch, 'sending') : batch;
  if (begun.state !== 'sending') return batch;
  return batches.advance(begun, 'uncertain', { reason: RESTORED });
}

async function stopDelivery(
  { batches, deliveries }: Ledger,
  batch: Batch,
  outlook: Outlook,
): Promise<Batch | undefined> {
  const { isRouted, passesThrough } = outlook(batch);
  const reason = `${RESTORED}, and it may have been delivered since; replay it only if it was not`;
  const rows = await deliveries.of(batch);
  const passing = rows.filter((row) => row.passThrough);
  // A quarantined batch is still passed through. Only to cancel it stops that.
  const isPassed = passing.some(({ state }) => state === 'done');
  if (passing.some(({ state }) => UNFINISHED.includes(state)) || (passesThrough && !isPassed))
    return batches.advance(batch, 'cancelled', { reason });

  // The folder may have been lost with the ledger, so a vanished hidden name proves no rename.
  for (const row of rows.filter(({ state }) => state === 'publishing'))
    await deliveries.update(row, { state: 'owed', outputs: null });

  if (batch.state === 'quarantined') return batch; // It may have been replayed since.
  if (batch.state === 'received' || batch.state === 'delivering')
    return batches.advance(batch, 'quarantined', { reason });
  if (batch.state !== 'held' || !isRouted) return undefined;
  return batches.advance(await batches.advance(batch, 'received'), 'quarantined', { reason });
}

function adviceFor({ id, state }: Batch): string {
  const run = (command: string): string => `\`saigd ${command} ${id}\``;
  if (state === 'sent') return `${run('confirm')} if its receipt came after the backup`;
  if (state === 'uncertain') return `${run('confirm')} if it went, and ${run('resend')} if not`;
  if (state === 'cancelled') return `${run('replay')} unless it was delivered`;
  return `${run('cancel')} if it was delivered, and ${run('replay')} if not`;
}
