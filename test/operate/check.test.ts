import { readdirSync, writeFileSync } from 'node:fs';
import { scratch } from '../support/scratch.js';
import { startSftpServer } from '../support/sftp-server.js';
import { COD_ROUTE, TestSite } from '../support/site.js';

test('check says what each route will do, and warns of one that cannot work', async () => {
  const site = new TestSite({
    routes: [COD_ROUTE, COD_ROUTE, { ...COD_ROUTE, class: 'ABCDEFGH', layout: undefined }],
  });
  const { code, stdout } = await site.saigd('check');
  expect(code).toBe(0);
  expect(stdout).toMatch(
    /^ok .*CODSNDIN: cod\/send to ndjson\nwarning .*earlier route.*\nwarning .*ABCDEFGH.*held/,
  );
  expect(site.list('data')).toEqual([]);
});

test('check --connect prints the key to pin, then logs in and takes nothing', async () => {
  const server = await startSftpServer(scratch());
  try {
    writeFileSync(`${server.inbox}/a`, 'x');
    const transport = { ...server.settings(), mode: '0600' };
    const site = new TestSite({ transport: { ...transport, hostKey: undefined } });
    expect(await site.saigd('check', '--connect')).toMatchObject({
      code: 1,
      stdout: expect.stringContaining(server.fingerprint),
    });
    expect(server.logins).toEqual([]);

    site.configure({ transport });
    expect((await site.saigd('check', '--connect')).code).toBe(0);
    expect([readdirSync(server.inbox), readdirSync(server.outbox)]).toEqual([['a'], []]);
  } finally {
    await server.close();
  }
});

test("check prints a schedule's next runs, and warns where crontab would read it otherwise", async () => {
  const { stdout } = await new TestSite({ schedule: '0 6 13 * 5' }).saigd('check');
  const runs = /next at (.*) \(UTC\)/
    .exec(stdout)[1]
    .split(', ')
    .map((time) => new Date(`${time}Z`));
  expect(runs.map((run) => [run.getUTCHours(), run.getUTCDate(), run.getUTCDay()])).toEqual(
    Array(3).fill([6, 13, 5]),
  );
  expect(stdout).toMatch(/^warning .*both the day of the month and the weekday/m);
  expect((await new TestSite({ schedule: '0 6 * * 1-5' }).saigd('check')).stdout).not.toContain(
    'warning',
  );
});

test('check --try-upload tries a hidden upload, and leaves nothing in the outbox', async () => {
  const site = new TestSite();
  const { code, stdout } = await site.saigd('check', '--try-upload');
  expect([code, stdout, site.list('outbox')]).toEqual([
    0,
    expect.stringContaining('can be renamed'),
    [],
  ]);
});
