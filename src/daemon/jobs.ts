import { enabledMailbox } from '../config/site.js';
import { poll } from '../inbound/poll.js';
import { processBatch } from '../inbound/process.js';
import type { Size, UploadKind } from '../ledger/due-work.js';
import { emptySendFolders } from '../outbound/send-folder.js';
import { upload } from '../outbound/upload.js';
import type { Context } from '../step/context.js';
import { watch } from '../watch/watch.js';

/** Each job takes its work from the ledger, and is safe to run again. PostgreSQL stores these keys. */
export type Job =
  | { readonly kind: 'poll'; readonly mailbox: string }
  | { readonly kind: 'process'; readonly batch: number; readonly size: Size }
  | { readonly kind: 'gather'; readonly mailbox: string }
  | { readonly kind: 'upload'; readonly mailbox: string; readonly cargo: UploadKind }
  | { readonly kind: 'watch' };

/** Jobs with the same key never run at the same time. */
export function keyOf(job: Job): string {
  if (job.kind === 'watch') return job.kind;
  if (job.kind === 'process') return `process ${job.batch}`;
  return `${job.kind === 'upload' ? job.cargo : job.kind} ${job.mailbox}`;
}

/** The job with this key, where it is one that a schedule sets off and the ledger does not. */
export function scheduledJob(key: string): Job | undefined {
  const [kind, mailbox = ''] = key.split(' ');
  return kind === 'poll' || kind === 'gather' ? { kind, mailbox } : undefined;
}

export async function runJob(outer: Context, job: Job): Promise<void> {
  if (job.kind === 'watch') return watch(outer);
  if (job.kind === 'process') return processBatch(outer, job.batch);

  const mailbox = enabledMailbox(outer, job.mailbox);
  if (!mailbox || (await outer.ledger.mailboxes.get(mailbox.id))?.paused) return;
  const context = { ...outer, log: outer.log.with({ mailbox: mailbox.id }) };
  switch (job.kind) {
    case 'poll':
      return poll(context, mailbox);
    case 'gather':
      return emptySendFolders(context, mailbox);
    case 'upload':
      return upload(context, mailbox, job.cargo);
  }
}
