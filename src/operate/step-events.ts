import { outputsOf } from '../delivery/delivery.js';
import { describeDelivered } from '../delivery/describe-delivered.js';
import { describeClass } from '../layout/message-classes.js';
import { SAYS_DAMAGED } from '../ledger/conditions.js';
import { describeBatch } from '../ledger/describe.js';
import { findingsOf, summarise } from '../ledger/findings.js';
import type { Ledger } from '../ledger/ledger.js';
import type { Batch, Step } from '../ledger/tables.js';
import type { EventName } from '../log/events.js';
import { type Entry, type Fields, entryOf } from '../log/log.js';

// A step is saved together with its batch, but saigd may be killed before it logs the event. So
// status and the notifications work out the event from the step, with the log line's keys.

/** As much of a step as says what happened. */
export type Happening = Pick<Step, 'step' | 'detail' | 'at'> & { readonly id?: number };

type Telling = readonly [message: string, fields?: Fields];
type Teller = (ledger: Ledger, batch: Batch, step: Happening) => Promise<Telling> | Telling;

const TELLERS: Partial<Record<EventName, Teller>> = {
  'batch.held': (_, batch, { detail }) => {
    const carries = batch.messageClass && describeClass(batch.messageClass);
    return [`${describeBatch(batch)}${carries ? ` (${carries})` : ''} is held: ${detail}`];
  },
  'archive.damaged': (_, batch, { detail }) => [`${describeBatch(batch)} is held: ${detail}`],
  'batch.quarantined': (_, batch, { detail }) => [
    `${describeBatch(batch)} is set aside: ${detail}`,
  ],
  'batch.rejected': (_, batch, { detail }) => {
    const { errors, warnings } = batch;
    const first = findingsOf(batch).find(({ severity }) => severity === 'error');
    const fields = { errors, warnings, line: first?.line, field: first?.field };
    return [`${describeBatch(batch)} is rejected: ${detail}`, fields];
  },
  'batch.findings': (_, batch) => {
    const [errors, warnings] = [batch.errors ?? 0, batch.warnings ?? 0];
    const summary = summarise({ errors, warnings, findings: findingsOf(batch) });
    return [`${describeBatch(batch)}, ${summary}`, { errors, warnings, skipped: batch.skipped }];
  },
  'batch.duplicate': (_, batch, { detail }) => [
    `${describeBatch(batch)} is ${detail}`,
    { duplicateOf: batch.duplicateOf },
  ],
  'batch.delivered': async ({ deliveries }, batch) =>
    describeDelivered(batch, await deliveries.of(batch)),

  'send.queued': (ledger, batch) =>
    handedIn(ledger, batch, `is queued for ${batch.peer}`, { layout: batch.layout }),
  'send.rejected': (ledger, batch, { detail }) => handedIn(ledger, batch, `is not sent: ${detail}`),
  'send.duplicate': (ledger, batch, { detail }) =>
    handedIn(ledger, batch, `is not sent: it is ${detail}`, { duplicateOf: batch.duplicateOf }),
  'batch.sent': async (ledger, batch) => [
    `${describeBatch(batch)} is sent to ${batch.peer}`,
    await uploaded(ledger, batch),
  ],
  'receipt.sent': async (ledger, batch) => {
    const { receiptStatus: status, receiptFor, fileId, peer } = batch;
    const message = `receipt ${status} for batch ${receiptFor}, File ID ${fileId}, is sent to ${peer}`;
    return [message, { ...(await uploaded(ledger, batch)), status, receiptFor }];
  },
  'batch.uncertain': (_, batch, { detail }) => [
    `${describeBatch(batch)} may or may not have been sent: ${detail}`,
    { to: batch.peer },
  ],
  'batch.acknowledged': (_, batch, step) => answered(batch, step, 'was processed', 'P'),
  'batch.refused': (_, batch, step) => answered(batch, step, 'could not be processed', 'R'),
  'response.rejections': (_, batch, step) => {
    const counts = [...step.detail!.matchAll(/(\d+) (school|student|award|disbursement)/g)];
    const rejected = counts.map(([, count, thing]) => [`${thing}s`, Number(count)] as const);
    const fields = { ...answerFields(batch, step, 'P'), ...Object.fromEntries(rejected) };
    return [`${describeBatch(batch)}: ${step.detail}`, fields];
  },
};

/** Whether this event is worked out from a step. */
export function isStepEvent(event: EventName): boolean {
  return event in TELLERS;
}

/** Undefined for a step that has no event, or none that is wanted. */
export async function entryOfStep(
  ledger: Ledger,
  batch: Batch,
  step: Happening,
  isWanted: (event: EventName) => boolean = () => true,
): Promise<Entry | undefined> {
  const event = eventOf(batch, step);
  if (!event || !isWanted(event) || !(await isNews(ledger, batch, step))) return undefined;
  const [message, fields] = await TELLERS[event]!(ledger, batch, step);
  const about = { mailbox: batch.mailbox, class: batch.messageClass, batch: batch.id };
  return entryOf(event, message, { ...about, ...fields }, step.at);
}

function eventOf(batch: Batch, { step, detail }: Happening): EventName | undefined {
  const isReceipt = batch.receiptFor !== null;
  const events: Record<string, EventName | undefined> =
    batch.direction === 'in'
      ? {
          held: detail?.includes(SAYS_DAMAGED) ? 'archive.damaged' : 'batch.held',
          quarantined: 'batch.quarantined',
          rejected: 'batch.rejected',
          duplicate: 'batch.duplicate',
          delivering: batch.findings === null ? undefined : 'batch.findings',
          delivered: 'batch.delivered',
        }
      : {
          queued: isReceipt ? undefined : 'send.queued',
          rejected: batch.findings === null ? undefined : 'send.rejected',
          duplicate: 'send.duplicate',
          sent: isReceipt ? 'receipt.sent' : 'batch.sent',
          uncertain: 'batch.uncertain',
          acknowledged: 'batch.acknowledged',
          refused: 'batch.refused',
          'response.rejections': 'response.rejections',
        };
  return events[step];
}

/** A batch is also `queued` by a resend, `sent` by `saigd confirm`, and `held` anew at each start. */
async function isNews({ reports }: Ledger, batch: Batch, step: Happening): Promise<boolean> {
  if (step.step === 'held' && step.id !== undefined) {
    const before = (await reports.stepsOf(batch.id)).findLast(
      (other) => other.id < step.id! && (other.step === 'held' || other.actor !== null),
    );
    return before?.step !== 'held' || before.detail !== step.detail;
  }
  if (step.step !== 'queued' && step.step !== 'sent') return true;
  const before = (await reports.stepsOf(batch.id)).findLast(({ id }) => id < step.id!);
  return step.step === 'queued' ? before === undefined : before?.step !== 'confirm';
}

async function handedIn(
  { files }: Ledger,
  batch: Batch,
  outcome: string,
  fields?: Fields,
): Promise<Telling> {
  const file = batch.sourceFile === null ? 'a file' : (await files.get(batch.sourceFile)).name;
  return [`${file} (${describeBatch(batch)}) ${outcome}`, { file, to: batch.peer, ...fields }];
}

async function uploaded({ deliveries }: Ledger, batch: Batch): Promise<Fields> {
  const [output] = (await deliveries.of(batch)).flatMap(outputsOf);
  return { to: batch.peer, file: output?.target, fileId: batch.fileId };
}

function answered(batch: Batch, step: Happening, outcome: string, status: string): Telling {
  return [`${describeBatch(batch)} ${outcome} by ${batch.peer}`, answerFields(batch, step, status)];
}

function answerFields({ fileId }: Batch, { detail }: Happening, status: string): Fields {
  return { fileId, status, receipt: Number(/batch (\d+)/.exec(detail ?? '')?.[1]) || undefined };
}
