import { AuditedSite } from '../support/audited-site.js';
import { killAtEachStep } from './kills.js';

// One site serves every round here. The soak starts anew each time, with more kinds of work.

const TEN_MINUTES = 600_000;

/** Leaves out the ledger's notes on polls and mailboxes, which the soak has. */
const BATCH_STEPS =
  /^(create|write|rename|remove) |^ledger .*"(files|batches|deliveries)"(?! set "(retry_at|planned)")/;

/** Jobs run side by side, so counting can miss a step. Those that matter most are then aimed at. */
async function killEverywhere(site: AuditedSite, feed: () => void, at: RegExp, vital: RegExp[]) {
  const withWork = async () => (feed(), site);
  await site.once();
  const steps = await killAtEachStep(withWork, at);
  for (const step of vital) {
    if (!steps.some((each) => step.test(each)))
      steps.push(...(await killAtEachStep(withWork, step)));
    expect(steps).toContainEqual(expect.stringMatching(step));
  }
}

describe('a kill after any step loses, doubles and leaves nothing', () => {
  test(
    'of a received batch and its receipt',
    async () => {
      const site = await AuditedSite.open('directory', { mailbox: { send: [] } });
      await killEverywhere(site, () => site.receive(), BATCH_STEPS, [
        /^remove .*inbox/,
        /^rename .*\/out\//,
        /^rename .*outbox/,
        /"steps".*"sent"/,
      ]);
    },
    TEN_MINUTES,
  );

  test(
    'of a file from a send folder',
    async () => {
      const site = await AuditedSite.open();
      await killEverywhere(site, () => site.send(), /^(rename|remove) |^ledger .*"steps"/, [
        /^remove .*\/send\//,
        /^rename .*outbox/,
        /"steps".*"sent"/,
      ]);
    },
    TEN_MINUTES,
  );

  test(
    'on an SFTP server',
    async () => {
      const site = await AuditedSite.open('sftp', { mailbox: { send: [] } });
      await killEverywhere(site, () => site.receive(), /^sftp (?!close)|"steps".*"sending"/, [
        /^sftp unlink/,
        /^sftp write/,
        /^sftp rename/,
      ]);
    },
    TEN_MINUTES,
  );
});
