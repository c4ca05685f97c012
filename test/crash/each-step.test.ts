import { AuditedSite } from '../support/audited-site.js';
import { killAtEachStep } from './kills.js';

// One site serves every round here. The soak starts anew each time, with more kinds of work.

const TEN_MINUTES = 600_000;

/** Leaves out the ledger's notes on polls and mailboxes, which the soak has. */
const BATCH_STEPS = /^(create|write|rename|remove) |^ledger .*"(files|batches)"(?! set "due_at")/;

async function killedAfter(site: AuditedSite, feed: () => void, at: RegExp) {
  await site.once();
  return (await killAtEachStep(async () => (feed(), site), at)).join('\n');
}

describe('a kill after any step loses, doubles and leaves nothing', () => {
  test(
    'of a received batch and its receipt',
    async () => {
      const site = await AuditedSite.open('directory', { mailbox: { send: [] } });
      const steps = await killedAfter(site, () => site.receive(), BATCH_STEPS);
      for (const step of [/^remove .*inbox/m, /^rename .*\/out\//m, /^rename .*outbox/m, /"sent"/])
        expect(steps).toMatch(step);
    },
    TEN_MINUTES,
  );

  test(
    'of a file from a send folder',
    async () => {
      const site = await AuditedSite.open();
      const steps = await killedAfter(
        site,
        () => site.send(),
        /^(rename|remove) |^ledger .*"steps"/,
      );
      for (const step of [/^remove .*\/send\//m, /^rename .*outbox/m, /"sent"/])
        expect(steps).toMatch(step);
    },
    TEN_MINUTES,
  );

  test(
    'on an SFTP server',
    async () => {
      const site = await AuditedSite.open('sftp', { mailbox: { send: [] } });
      const steps = await killedAfter(
        site,
        () => site.receive(),
        /^sftp (?!close)|"sending",".saigd/,
      );
      for (const step of [/^sftp unlink/m, /^sftp write/m, /^sftp rename/m])
        expect(steps).toMatch(step);
    },
    TEN_MINUTES,
  );
});
