import { enabledMailbox } from '../config/site.js';
import { deliver } from '../inbound/deliver.js';
import { poll } from '../inbound/poll.js';
import { processBatch } from '../inbound/process.js';
import { uploadingMailbox } from '../ledger/destination.js';
import type { Size } from '../ledger/due-work.js';
import { emptySendFolders } from '../outbound/send-folder.js';
import { upload } from '../outbound/upload.js';
import type { Context } from '../step/context.js';
import { watch } from '../watch/watch.js';
import { keepingComplaints } from './complaints.js';

/** Each job takes its work from the ledger, and is safe to run again. PostgreSQL stores these keys. */
export type Job =
  | { readonly kind: 'poll'; readonly mailbox: string }
  | { readonly kind: 'process'; readonly batch: number; readonly size: Size }
  | { readonly kind: 'gather'; readonly mailbox: string }
  | { readonly kind: 'deliver'; readonly destination: string; readonly suspect: boolean }
  | { readonly kind: 'watch' };

/** Jobs with the same key never run at the same time. */
export function keyOf(job: Job): string {
  if (job.kind === 'watch') return job.kind;
  if (job.kind === 'process') return `process ${job.batch}`;
  return `${job.kind} ${job.kind === 'deliver' ? job.destination : job.mailbox}`;
}

/** The lane that limits how many such jobs run at once. The rest mostly wait on others, and have none. */
export function laneOf(job: Job): Size | undefined {
  if (job.kind === 'process') return job.size;
  return job.kind === 'deliver' && job.suspect ? 'large' : undefined;
}

/** The job with this key, where it is one that a schedule sets off and the ledger does not. */
export function scheduledJob(key: string): Job | undefined {
  const [kind, mailbox = ''] = key.split(' ');
  return kind === 'poll' || kind === 'gather' ? { kind, mailbox } : undefined;
}

export async function runJob(outer: Context, job: Job): Promise<void> {
  if (job.kind === 'watch') return watch(outer);
  if (job.kind === 'process') return processBatch(outer, job.batch);

  const id = job.kind === 'deliver' ? uploadingMailbox(job.destination) : job.mailbox;
  if (job.kind === 'deliver' && id === undefined) return deliver(outer, job.destination);

  const mailbox = enabledMailbox(outer, id!);
  if (!mailbox || (await outer.ledger.mailboxes.get(mailbox.id))?.paused) return;
  const context = { ...outer, log: outer.log.with({ mailbox: mailbox.id }) };
  switch (job.kind) {
    case 'poll':
      return keepingComplaints(context, job.kind, mailbox.id, (heard) => poll(heard, mailbox));
    case 'gather':
      return keepingComplaints(context, job.kind, mailbox.id, (heard) =>
        emptySendFolders(heard, mailbox),
      );
    case 'deliver':
      return upload(context, mailbox, job.destination);
  }
}
