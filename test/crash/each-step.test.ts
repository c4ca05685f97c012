import { take } from '../delivery/reader.js';
import { AuditedSite } from '../support/audited-site.js';
import { codBatch, codPayload } from '../support/batches.js';
import { visible } from '../support/routes.js';
import { startSftpServer } from '../support/sftp-server.js';
import { TestSite } from '../support/site.js';
import { killAtEachStep, runKilledAt } from './kills.js';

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

/**
 * Feeds a student system a bad batch and a good one in each round, and kills the daemon a step
 * later each time. Resolves to the names that it loaded, and the steps after which it died.
 */
async function feedThroughKills(site: TestSite, folder: string, delivery: object, at: RegExp) {
  const deliver = [{ type: 'raw', passThrough: true, ...delivery }];
  site.configure({ routes: [{ class: 'CODSNDIN', layout: 'cod/send', deliver }] });
  const [names, steps] = [[], []];
  for (let id = 1; ; id += 2) {
    site.put(`inbox/${id}`, codBatch(id, { claimed: 5 }) + codBatch(id + 1));
    const step = await runKilledAt(site, at, steps.length + 1);
    const loaded = [];
    for (let restarts = 0; restarts < 2 || visible(site, folder).length > 0; restarts++) {
      names.push(...visible(site, folder));
      loaded.push(...visible(site, folder).map((name) => take(site, `${folder}/${name}`)));
      await site.once();
    }
    const fed = [codPayload(id, { claimed: 5 }), codPayload(id + 1)];
    expect({ step, loaded, left: site.list(folder) }).toEqual({ step, loaded: fed, left: [] });
    if (step === undefined) return { names, steps: steps.join('\n') };
    steps.push(step);
  }
}

describe('through a kill after any step, a student system gets each batch once and in order', () => {
  const ROW = '"deliveries".*"(staged|publishing|done)"[,\\]]';

  test(
    'under one name',
    async () => {
      const at = new RegExp(`^rename .*/out/|"holders"|${ROW}`);
      const to = { dir: 'out', name: 'LOAD.TAP' };
      const { steps } = await feedThroughKills(new TestSite(), 'out', to, at);
      for (const vital of [/"holders"/, /^rename/m, /waits until/]) expect(steps).toMatch(vital);
    },
    TEN_MINUTES,
  );

  test(
    'on its SFTP server, with no number skipped',
    async () => {
      const site = new TestSite();
      const server = await startSftpServer(site.path('server'));
      const { host, port, username, passwordFile, hostKey } = server.settings();
      const sftp = { host, port, username, passwordFile, hostKey };
      const { names, steps } = await feedThroughKills(
        Object.assign(site, { server }),
        'server/outbox',
        { dir: '/outbox', name: '{seq:3}', sftp },
        /^sftp (write|rename)|"counters"|"holders"/,
      ).finally(() => server.close());
      expect(names).toEqual(names.map((_, index) => String(index + 1).padStart(3, '0')));
      for (const vital of [/"counters"/, /^sftp rename/m]) expect(steps).toMatch(vital);
    },
    TEN_MINUTES,
  );
});
