// Has commit ef31fb1 play each scene, and writes what it leaves to frozen/:
//
//   SAIGD_VERSION_1=<a built checkout> npx jest --testMatch '**/version-1/freeze.old.ts'
//
// Run it for a new scene only, with `-t`. Never edit the frozen files.
import { codBatch } from '../../support/batches.js';
import { type TestPostgres, startPostgres } from '../../support/postgres.js';
import { Tripwire } from '../../support/tripwire.js';
import { freeze } from './frozen.js';
import { OldSite } from './old-site.js';
import { SCENES } from './scenes.js';
import { ENGINES } from './upgrade-site.js';

let server: TestPostgres;
beforeAll(async () => void (server = await startPostgres()));
afterAll(() => server.close());

async function toldBy(site: OldSite) {
  const history = JSON.parse(await site.old('history', '--json'));
  const told = [];
  for (const { batch } of history) told.push(JSON.parse(await site.old('show', batch, '--json')));
  expect(told).toMatchObject(history); // So that one copy serves for both.
  return told;
}

describe.each(ENGINES)('%s', (engine) => {
  test.concurrent.each(Object.keys(SCENES))(
    '%s',
    async (name) => {
      const site = await new OldSite(server, engine).create();
      await SCENES[name].write(site);
      const told = await toldBy(site);
      expect(told.map(({ state }) => state).join(' ')).toMatch(RegExp(`^${SCENES[name].left}$`));
      await freeze(site, name, told);
    },
    600_000,
  );
});

test('a move that dies after its commit', async () => {
  const site = await new OldSite(server, 'sqlite').create();
  await site.killAfter(/^rename .*\/out\//, { 'inbox/a': codBatch(7) }, 2);
  const told = await toldBy(site);
  site.engine = 'postgres';
  site.settle();
  const { env } = new Tripwire([{ at: /^create .*\/data\/\..*\.tmp$/, kill: true }]);
  expect(await site.spawnOld(['migrate-ledger'], env).ended).toBe('SIGKILL');
  await freeze(site, 'moved-unmarked', told);
  site.engine = 'sqlite';
  await freeze(site, 'moved-unmarked', told);
});
