import type { Route } from '../config/route.js';
import { RECEIPT_LAYOUT, type Routing } from '../config/routing.js';
import { enabledMailbox } from '../config/site.js';
import type { BatchToDeliver, DeliveryOutput, Staging } from '../delivery/delivery.js';
import { discardAll, stageAll } from '../delivery/stage.js';
import { decodePayload } from '../layout/decode/decode-payload.js';
import type { Output, Report } from '../layout/decoding.js';
import type { Layout } from '../layout/layout.js';
import { describeBatch, nameOf } from '../ledger/describe.js';
import { type Verdict, refusal, reportColumns, summarise } from '../ledger/findings.js';
import { Superseded } from '../ledger/store.js';
import type { ArchivedFile, Batch } from '../ledger/tables.js';
import type { Context } from '../step/context.js';
import { payloadEncoding } from '../text/encodings.js';
import { TRY_GOES_ON } from '../tries/batch-tries.js';
import { fileOf, goesUnchanged, readPayload, readRaw } from './payload.js';
import { ReceiptMatcher } from './receipt-matcher.js';
import { concludeWithReceipt } from './receipt.js';

interface Work {
  readonly batch: Batch;
  readonly file: ArchivedFile;
  readonly route: Route;
  readonly layout: Layout | undefined;
}

/**
 * Decides a received batch: held, rejected, or `delivering`, with every output written whole
 * under a hidden name and recorded.
 */
export async function examine(context: Context, batch: Batch, routing: Routing): Promise<Batch> {
  if (routing.kind === 'held' && batch.fault === null) {
    const held = await context.ledger.batches.advance(batch, 'held', { reason: routing.reason });
    context.log.event('batch.held', `${describeBatch(batch)} is held: ${routing.reason}`);
    return held;
  }
  const file = await fileOf(context, batch);
  if (batch.fault !== null || routing.kind === 'held') {
    // Nothing is delivered, but the receipt quotes the File ID where that can still be read.
    const wantsFileId =
      routing.kind === 'routed' && routing.route.receipt && routing.layout?.fileId;
    const report = wantsFileId
      ? await read(context, { batch, file, ...routing }, [], [])
      : undefined;
    return reject(context, batch, routing, {
      ...refusal(`${file.name}: ${batch.fault}`),
      fileId: report?.fileId,
    });
  }
  return stage(context, { batch, file, ...routing });
}

async function stage(context: Context, work: Work): Promise<Batch> {
  const { batch, route, layout } = work;
  const matcher = layout?.id === RECEIPT_LAYOUT ? new ReceiptMatcher() : undefined;
  const stagings = await stageAll(route.deliver, toDeliver(context, work));
  const outputs: DeliveryOutput[] = [];
  let report: Report | undefined;
  try {
    report = await read(context, work, stagings, matcher ? [matcher] : []);
    if (report?.ok !== false)
      for (const staging of stagings) outputs.push(...(await staging.seal()));
  } catch (error) {
    await discardAll(stagings);
    throw error;
  }
  if (report?.ok === false) {
    await discardAll(stagings);
    return reject(context, batch, { kind: 'routed', route, layout }, report);
  }

  const changes = {
    ...(report && reportColumns(report)),
    layout: layout?.id ?? null,
    outputs: JSON.stringify(outputs),
  };
  try {
    const delivering = await context.ledger.transaction(async (ledger) => {
      await matcher?.apply(ledger, batch);
      return ledger.batches.advance(batch, 'delivering', { ...changes, ...TRY_GOES_ON });
    });
    matcher?.announce(context.log, batch);
    if (report && report.findings.length > 0) announceFindings(context, batch, report);
    return delivering;
  } catch (error) {
    // After any other error the names may have been recorded, and to remove the files would pass
    // for their delivery. If they were not, the next try sweeps them away.
    if (error instanceof Superseded) await discardAll(stagings);
    throw error;
  }
}

/** One pass over the payload feeds every delivery. Without a layout there is no report. */
async function read(
  context: Context,
  { batch, file, route, layout }: Work,
  stagings: readonly Staging[],
  listeners: readonly Output[],
): Promise<Report | undefined> {
  const copy = async (chunk: Buffer): Promise<void> => {
    await Promise.all(stagings.flatMap((staging) => staging.copy?.(chunk) ?? []));
  };
  const apart = !layout || goesUnchanged(batch, file, layout);
  if (apart && stagings.length > 0)
    for await (const chunk of readRaw(context, batch, file, layout)) await copy(chunk);
  if (!layout) return undefined;

  async function* copied(): AsyncGenerator<Buffer> {
    for await (const chunk of readPayload(context, batch, file)) {
      if (!apart) await copy(chunk);
      yield chunk;
    }
  }
  const setting = route.encoding ?? enabledMailbox(context, batch.mailbox)?.encoding ?? 'auto';
  return decodePayload(copied(), layout, {
    outputs: [...stagings.flatMap(({ output }) => output ?? []), ...listeners],
    onError: route.onError,
    encoding: payloadEncoding(file.form, setting),
    threads: context.settings.threads,
    signal: context.signal,
  });
}

async function reject(
  context: Context,
  batch: Batch,
  routing: Routing,
  verdict: Verdict & Partial<Report>,
): Promise<Batch> {
  const reason = summarise(verdict);
  const layout = routing.kind === 'routed' ? routing.layout?.id : undefined;
  const changes = { ...reportColumns(verdict), layout: layout ?? null, outputs: null, reason };
  const rejected = await concludeWithReceipt(context, batch, routing, 'rejected', changes);
  const { errors, warnings } = verdict;
  context.log.event('batch.rejected', `${describeBatch(batch)}, ${reason}`, { errors, warnings });
  return rejected;
}

function announceFindings({ log }: Context, batch: Batch, report: Report): void {
  const { errors, warnings, skipped } = report;
  const message = `${describeBatch(batch)}, ${summarise(report)}; \`saigd show ${batch.id}\` lists them`;
  log.event('batch.findings', message, { errors, warnings, skipped });
}

function toDeliver(context: Context, { batch, layout }: Work): BatchToDeliver {
  const { generation, attempt } = batch;
  return {
    name: nameOf(batch),
    ledgerId: context.ledger.id,
    batch: batch.id,
    generation,
    attempt,
    sha256: batch.sha256 ?? '',
    layout,
    signal: context.signal,
  };
}
