import {
  type DeliverySettings,
  deliveryKind,
  isOnServer,
  templateOf,
} from '../delivery/deliveries.js';
import type { Report } from '../layout/decoding.js';
import { describeBatch } from '../ledger/describe.js';
import { reportColumns, summarise } from '../ledger/findings.js';
import type { Ledger } from '../ledger/ledger.js';
import { Superseded } from '../ledger/store.js';
import type { Batch, Delivery } from '../ledger/tables.js';
import type { Context } from '../step/context.js';
import { hasPlaceholder } from '../system/name-template.js';
import { type BackOff, BatchTries, logFailure } from '../tries/batch-tries.js';
import { Branch } from './branch.js';
import { announceDelivered, concludeIfDone, endingOf, reject } from './conclude.js';
import { passedBefore } from './passed-before.js';
import { type Reading, passOver } from './payload-pass.js';
import { ReceiptMatcher } from './receipt-matcher.js';
import { warnOfReuse } from './reused-id.js';
import { settingsOf } from './routing-of.js';
import { openStaging, sealedRow } from './stage.js';

/**
 * Checks a received batch, and in the same pass writes it for every delivery that is ready. It is
 * then rejected, or `delivering` with those outputs on record.
 */
export async function examine(context: Context, reading: Reading): Promise<void> {
  const { batch, layout } = reading;
  const matcher = ReceiptMatcher.of(layout, context.catalogue);
  const branches = await openBranches(context, reading);
  const discardAll = (): Promise<unknown> =>
    Promise.all(branches.map((branch) => branch.discard()));

  let report: Report | undefined;
  try {
    report = await passOver(context, reading, [...branches, { output: matcher }]);
    if (report?.ok !== false) await Promise.all(branches.map((branch) => branch.seal()));
    context.signal.throwIfAborted();
    if (report && matcher?.quotesId) report = { ...report, uniqueId: undefined };
  } catch (error) {
    await discardAll();
    throw error;
  }
  if (report?.ok === false) {
    await discardAll();
    return reject(context, { batch }, layout?.id, report);
  }
  try {
    await accept(context, reading, report, branches, matcher);
  } catch (error) {
    // After any other error the names may have been recorded. If not, the next try sweeps them away.
    if (error instanceof Superseded) await discardAll();
    throw error;
  }
}

/** A failing destination is left to its own job. So is one that would show the batch out of turn. */
async function openBranches(context: Context, reading: Reading): Promise<Branch[]> {
  const { deliveries, due } = context.ledger;
  const ready = [];
  for (const row of await deliveries.of(reading.batch)) {
    const settings = settingsOf(reading.route, reading.batch, row);
    const kind = deliveryKind(row);
    if (!settings || !kind.stage || row.state !== 'owed' || row.outputs !== null) continue;
    if (needsOwnJob(settings, row)) continue;
    if (await passedBefore(context, { batch: reading.batch, delivery: row })) continue;
    const first = await due.firstInLine(row.destination);
    const needsNoTurn = kind.hiddenFiles && templateOf(settings) === undefined;
    if (first?.failures === 0 && (needsNoTurn || first.id === row.id))
      ready.push({ row, settings });
  }
  const opening = ready.map(({ row, settings }) =>
    Branch.open(row, openStaging(context, reading, row, settings)),
  );
  return (await Promise.all(opening)).filter((branch) => branch !== undefined);
}

/**
 * A server would set the pace of the pass, and a batch that is then rejected would leave a gap in
 * `{seq}`. A try that began before this check may still be passing the batch through.
 */
function needsOwnJob(settings: DeliverySettings, row: Delivery): boolean {
  const mayBeRunning = row.passThrough === 1 && row.attempt > 0;
  return isOnServer(settings) || hasPlaceholder(templateOf(settings), 'seq') || mayBeRunning;
}

async function accept(
  context: Context,
  { batch, layout }: Reading,
  checked: Report | undefined,
  branches: readonly Branch[],
  matcher: ReceiptMatcher | undefined,
): Promise<void> {
  const { log } = context;
  const found = { layout: layout?.id ?? null, uniqueId: checked?.uniqueId ?? null };
  const ending = await endingOf(context, { ...batch, ...found });
  let report = checked;
  const failures: (BackOff | undefined)[] = [];
  const unwanted = new Set(branches);

  const [accepted, rows] = await context.ledger.transaction(async (ledger) => {
    report &&= await warnOfReuse(ledger, batch, report);
    const changes = { ...(report && reportColumns(report)), ...found };
    const delivering = await ledger.batches.advance(batch, 'delivering', changes);
    await matcher?.apply(ledger, batch);
    for (const row of await ledger.deliveries.of(batch)) {
      // The route may have lost a delivery during the pass.
      const branch = branches.find((each) => each.row.id === row.id && row.state === 'owed');
      if (!branch) continue;
      unwanted.delete(branch);
      failures.push(await recordBranch(ledger, delivering, row, branch));
    }
    const concluded = await concludeIfDone(ledger, delivering, ending);
    return [
      concluded,
      concluded.state === 'delivering' ? [] : await ledger.deliveries.of(batch),
    ] as const;
  });

  for (const branch of unwanted) await branch.discard();
  matcher?.announce(log);
  if (report && report.findings.length > 0) {
    const { errors, warnings, skipped } = report;
    const message = `${describeBatch(batch)}, ${summarise(report)}; \`saigd show ${batch.id}\` lists them`;
    log.event('batch.findings', message, { errors, warnings, skipped });
  }
  for (const failure of failures) logFailure(log, 'delivery.failed', batch, failure);
  announceDelivered(log, accepted, rows);
}

async function recordBranch(
  ledger: Ledger,
  batch: Batch,
  delivery: Delivery,
  { outputs, failure }: Branch,
): Promise<BackOff | undefined> {
  if (!outputs) return new BatchTries(ledger).fail({ batch, delivery }, failure?.cause);
  await ledger.deliveries.update(delivery, {
    ...sealedRow(delivery, outputs),
    attempt: batch.attempt,
  });
  return undefined;
}
