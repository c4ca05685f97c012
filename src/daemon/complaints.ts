import type { EventName } from '../log/events.js';
import type { Entry } from '../log/log.js';
import { conditionKey } from '../operate/attention.js';
import type { Context } from '../step/context.js';

/** What a poll, or a look at the send folders, finds again each time for as long as it lasts. */
const LASTING: readonly EventName[] = [
  'poll.failed',
  'login.refused',
  'send.failed',
  'file.failed',
  'class.waiting',
];

/** Runs such a job, and keeps its complaints in the ledger until a run that has them no more. */
export async function keepingComplaints(
  context: Context,
  kind: 'poll' | 'gather',
  mailbox: string,
  run: (context: Context) => Promise<void>,
): Promise<void> {
  const found = new Map<string, Entry>();
  let sawAll = kind === 'gather';
  const log = context.log.overheardBy((entry) => {
    const { event } = entry;
    sawAll ||= event === 'poll.finished';
    const key = conditionKey(event, mailbox, event === 'file.failed' ? kind : entry.class);
    if (LASTING.includes(event) && !found.has(key)) found.set(key, entry);
  });
  await run({ ...context, log });
  if (context.signal.aborted) return;

  // A poll that did not get through says nothing of the files that an earlier one could not take.
  const job = `${kind} ${mailbox}`;
  const { conditions } = context.ledger;
  const earlier = sawAll ? [] : await conditions.found(job);
  await conditions.record(job, new Map([...earlier, ...found]));
}
