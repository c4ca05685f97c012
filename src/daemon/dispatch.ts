import type { Mailbox } from '../config/mailbox.js';
import { enabledMailbox } from '../config/site.js';
import { replanAll } from '../inbound/plan.js';
import { isReady } from '../inbound/readiness.js';
import { UPLOAD, uploadingMailbox } from '../ledger/destination.js';
import { SUSPECT_CRASHES } from '../ledger/due-work.js';
import { registerChannels } from '../notify/collect.js';
import { missingMailboxes } from '../operate/attention.js';
import { fixFor } from '../operate/fixes.js';
import type { Context } from '../step/context.js';
import { recordSettings } from './audit.js';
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
    for (const batch of await due.toProcess(size, batchesAhead, context.retries))
      jobs.push({ kind: 'process', batch, size });
  }

  const states = await mailboxes.all();
  const active = (id: string): Mailbox | undefined =>
    states.some((state) => state.id === id && state.paused)
      ? undefined
      : enabledMailbox(context, id);
  const isReachable = (destination: string): boolean => {
    const mailbox = uploadingMailbox(destination);
    return mailbox === undefined || active(mailbox) !== undefined;
  };
  for (const first of await due.firstOfEachLine()) {
    const { destination, type, crashes } = first;
    const isUpload = type === UPLOAD;
    const ready = await (isUpload
      ? due.isUploadDue(first, context.retries)
      : isReady(context, first));
    const suspect = !isUpload && crashes >= SUSPECT_CRASHES;
    if (ready && isReachable(destination)) jobs.push({ kind: 'deliver', destination, suspect });
  }
  const untidy = (await due.toTidy()).filter(({ batch }) => !context.batchTries.isChecking(batch));
  for (const destination of new Set(untidy.map((row) => row.destination))) {
    if (
      isReachable(destination) &&
      !jobs.some((job) => job.kind === 'deliver' && job.destination === destination)
    )
      jobs.push({ kind: 'deliver', destination, suspect: false });
  }
  for (const { id } of states.filter(({ pollRequested }) => pollRequested)) {
    const mailbox = (await mailboxes.takePollRequest(id)) && active(id);
    if (mailbox) jobs.push(...pollJobs(mailbox));
  }
  return jobs;
}

/** After a start or a reload. The new settings may have fixed a failure, or left work behind. */
export async function applySettings(context: Context): Promise<void> {
  const { ledger, log, settings } = context;
  await registerChannels(context);
  await recordSettings(context);
  await replanAll(context);
  await ledger.due.retryNow();
  for (const message of context.doubts) log.event('settings.doubtful', message);

  for (const entry of missingMailboxes(await ledger.reports.openCounts(), settings))
    log.write({ ...entry, message: `${entry.message}. ${fixFor(entry)}` });
}
