import type { Mailbox } from '../config/mailbox.js';
import { enabledMailbox } from '../config/site.js';
import type { Context } from '../step/context.js';
import type { Job } from './jobs.js';

/** What a mailbox's schedule, or `saigd poll`, sets off. */
export function pollJobs({ id: mailbox, send }: Mailbox): Job[] {
  return [
    { kind: 'poll', mailbox },
    ...(send.length > 0 ? [{ kind: 'gather', mailbox } as const] : []),
  ];
}

/** The jobs that the ledger calls for now. */
export async function dueJobs(context: Context, batchesAhead: number): Promise<Job[]> {
  const { due, mailboxes } = context.ledger;
  const jobs: Job[] = [];
  for (const size of ['small', 'large'] as const) {
    for (const batch of await due.toProcess(size, batchesAhead))
      jobs.push({ kind: 'process', batch, size });
  }

  const states = await mailboxes.all();
  const active = (id: string): Mailbox | undefined =>
    states.some((state) => state.id === id && state.paused)
      ? undefined
      : enabledMailbox(context, id);
  for (const cargo of ['receipts', 'batches'] as const) {
    for (const mailbox of (await due.uploading(cargo)).filter(active))
      jobs.push({ kind: 'upload', mailbox, cargo });
  }
  for (const { id } of states.filter(({ pollRequested }) => pollRequested)) {
    const mailbox = (await mailboxes.takePollRequest(id)) && active(id);
    if (mailbox) jobs.push(...pollJobs(mailbox));
  }
  return jobs;
}
