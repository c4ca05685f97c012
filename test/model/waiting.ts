import assert from 'node:assert/strict';
import type { MailboxStatus } from '../../src/operate/status.js';
import type { FaultySite } from './faulty-site.js';
import type { Model } from './model.js';

/** After an undisturbed `run --once`, only what has a cause may wait, and `status` names a fault. */
export function checkWhatWaits(
  site: FaultySite,
  model: Model,
  status: MailboxStatus,
  { isPaused, mayBeUncertain },
) {
  const files = [...site.list('inbox'), ...site.list('send')].filter((name) => name !== 'rejected');
  assert(isPaused || files.length === 0, `${files} are not taken`);

  const broken = site.route.filter((destination) => site.isBroken(destination));
  const commandsMayWait = broken.some((destination) => !destination.startsWith('command'));
  const sound = site.route.filter(
    (each) => !broken.includes(each) && !(commandsMayWait && each.startsWith('command')),
  );
  const isBlocked = (isUpload: boolean) =>
    status.blocking.some(({ destination }) => destination.startsWith('upload') === isUpload);

  for (const { batch: id, state, mailbox } of model.history) {
    const isGone = mailbox !== site.mailbox;
    const uploadMayWait = () =>
      isGone || isPaused || (site.isBroken(site.outbox) && isBlocked(true));
    const mayWait = {
      received: () => false,
      delivering: () =>
        broken.length > 0 && isBlocked(false) && sound.every((each) => model.batch(id).has(each)),
      held: () => isGone || (!site.isRouted && model.payloadOf(id).kind === 'batch'),
      queued: uploadMayWait,
      sending: uploadMayWait,
      uncertain: () => mayBeUncertain,
    }[state];
    assert(mayWait?.() ?? true, `batch ${id} is left ${state} with no cause, or none in status`);
  }
}
