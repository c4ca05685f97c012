import type { EventName } from '../log/events.js';
import type { Entry } from '../log/log.js';

/** `$N` is the batch's ledger number, and `$M` its mailbox. */
const FIXES: Partial<Record<EventName, string>> = {
  'batch.held': 'If no one wants it, run `saigd cancel $N`.',
  'archive.damaged': 'Copy its file back from a backup, then run `saigd replay $N`.',
  'batch.quarantined': 'Look for the cause in the log, then run `saigd replay $N`.',
  'batch.rejected':
    '`saigd show $N` lists the errors. Fix the route or layout and run `saigd replay $N`, or ask the sender for a new file and run `saigd dismiss $N`.',
  'batch.findings': '`saigd show $N` lists them.',
  'delivery.failed':
    'It is retried. Fix the cause, which `saigd show $N` gives; `saigd poll` then tries at once.',
  'delivery.stalled':
    'Later batches wait too. See that the reader runs, and removes each file that it has loaded.',
  'send.rejected':
    '`saigd show $N` lists the errors. Fix the file, hand it in again, and run `saigd dismiss $N`.',
  'send.duplicate': '`saigd resend $N` sends it all the same.',
  'send.failed': 'Let saigd read and write the send folder, then run `saigd poll $M`.',
  'upload.failed': 'It is retried. `saigd check --try-upload` shows the cause.',
  'batch.uncertain':
    'Ask the other side. Run `saigd confirm $N` if it arrived, and `saigd resend $N` if not.',
  'batch.refused':
    'See `saigd show $N`, or ask the other side why. Send a fixed file, and run `saigd dismiss $N`.',
  'response.rejections':
    'Send those records again, fixed, in a new document. Then run `saigd dismiss $N`.',
  'receipt.overdue':
    'Ask the other side. Run `saigd confirm $N` if it arrived, and `saigd resend $N` if not.',
  'poll.failed': 'The next poll tries again. `saigd check --connect` shows the cause.',
  'login.refused':
    'Put the right credentials in place. If the fault was at the server, run `saigd resume $M`.',
  'password.expiring':
    'Run `saigd pause $M`, change it at ED, store the new one, then run `saigd password $M --changed` and `saigd resume $M`.',
  'file.failed': 'Fix the cause, which `saigd status` gives, then run `saigd poll $M`.',
  'file.unremoved': 'Let saigd remove files there, then run `saigd poll $M`.',
  'class.waiting': 'Add a route for the class, then run `saigd reload`.',
  'class.late': 'If `saigd status` shows good polls, ask the sender.',
  'set.late':
    '`saigd history --state rejected` shows whether the parts were rejected. If not, ask the sender.',
  'mailbox.missing': 'Put it back, or find them with `saigd history --mailbox $M` and cancel them.',
  'job.failed':
    'It is retried. The log has the cause, such as a full disk or a database that is down.',
  'notify.failed': 'Fix the cause. `saigd check --try-notify` then sends a trial.',
};

/** What to do about an event, with the command that does it. */
export function fixFor(entry: Entry): string | undefined {
  const { event, message, batch = 'N', mailbox = 'MAILBOX' } = entry;
  const fix = event === 'batch.held' ? `${howToRelease(message)}${FIXES[event]}` : FIXES[event];
  return fix?.replace(/\$[NM]/g, (name) => String(name === '$N' ? batch : mailbox));
}

/** The fix, unless the message already names every command of it. */
export function unsaidFix({
  fix,
  message,
}: {
  fix: string | null;
  message: string;
}): string | null {
  const isSaid = fix?.match(/`saigd [^`]+`/g)?.every((command) => message.includes(command));
  return isSaid ? null : fix;
}

/** Nothing, where the reason for which a batch is held ends in a command of its own. */
function howToRelease(message: string): string {
  if (message.includes('no route takes'))
    return 'Add a route for the class that `saigd show $N` gives, then run `saigd reload`. ';
  return message.includes('`saigd ') ? '' : 'Change the settings, then run `saigd reload`. ';
}
