// What frozen data cannot show: commit ef31fb1 running beside this version.
//
//   SAIGD_VERSION_1=<a built checkout> npx jest --testMatch '**/version-1/beside.old.ts'
import { codBatch, codPayload } from '../../support/batches.js';
import { type TestPostgres, startPostgres } from '../../support/postgres.js';
import { until } from '../../support/site.js';
import { OldSite } from './old-site.js';
import { SCENES } from './scenes.js';

let server: TestPostgres;
beforeAll(async () => void (server = await startPostgres()));
afterAll(() => server.close());

const states = async (site: OldSite) => (await site.batches()).map(({ state }) => state).join(' ');

test('a command refuses to migrate under the old daemon, which then refuses the new ledger', async () => {
  const site = await new OldSite(server, 'sqlite').create();
  const daemon = await site.startUntil(/^rename .*\/out\//, { 'inbox/a': codBatch(7) });
  const { stderr } = await site.saigd('history').finally(() => daemon.child.kill('SIGKILL'));
  await daemon.ended;
  expect(stderr).toContain('an older saigd is running');
  expect(await site.old('history')).toContain('delivering');

  expect((await site.saigd('history')).stdout).toContain('delivering');
  const refused = site.spawnOld(['run', '--once']);
  expect([await refused.ended, refused.output.stderr]).toEqual([
    2,
    expect.stringContaining('upgrade saigd'),
  ]);
});

const INBOUND = [{ 'inbox/a': codBatch(7) }, SCENES['in-partly-renamed']] as const;
const OUTBOUND = [{ 'send/a': codPayload(7) }, SCENES['out-before-rename']] as const;

describe.each(['before', 'after'])('an old host that goes on %s the new one has worked', (when) => {
  test.each([
    [/^rename .*\/archive\//, ...INBOUND],
    [/^sync .*\/out\/\.saigd.*ndjson/, ...INBOUND],
    [/^rename .*\/out\//, ...INBOUND],
    [/^write .*\/work\/.*\.dat$/, ...INBOUND],
    [/^rename .*\/archive\//, ...OUTBOUND],
    [/^create .*\/outbox\//, ...OUTBOUND],
    [/^rename .*\/outbox\//, ...OUTBOUND],
  ])('doubles nothing from %s (%#)', async (at, files, scene) => {
    const site = await new OldSite(server, 'postgres').create();
    const old = await site.startUntil(at, files, 1000);
    old.child.kill('SIGSTOP');
    const goOn = async () => {
      old.child.kill('SIGCONT');
      await until(() => /"level":"(error|warn)"/.test(old.output.stdout), 'the old host to fail');
      old.child.kill();
      await old.ended;
      site.take();
    };
    try {
      await until(async () => (await site.saigd('history')).code === 0, 'the migration');
      if (when === 'before') await goOn();
      await site.once();
      site.take();
      if (when === 'after') await goOn();
    } finally {
      old.child.kill('SIGKILL');
    }
    await site.once();
    expect([await states(site), site.take(), await site.loaded()]).toEqual([
      scene.end,
      scene.taken.toSorted(),
      scene.loaded ?? [],
    ]);
  });
});
