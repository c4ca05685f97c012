import { hostname } from 'node:os';
import Database from 'better-sqlite3';
import { Command } from 'commander';
import { auditCommands } from '../../src/cli/service/audited.js';
import { configOption } from '../../src/cli/service/options.js';
import { readSettings } from '../../src/config/settings.js';
import { logAuditTrail } from '../../src/daemon/audit.js';
import { auditPages } from '../../src/ledger/audit-trail.js';
import { openLedger } from '../../src/ledger/open.js';
import { addStep } from '../../src/ledger/steps.js';
import { Log } from '../../src/log/log.js';
import { recordPasswordChange } from '../../src/ledger/passwords.js';
import { statusOf } from '../../src/operate/status.js';
import { useDatabase } from '../ledger/database.js';
import { codBatch, codPayload } from '../support/batches.js';
import { parseLines, saigd } from '../support/saigd.js';
import { COD_ROUTE, TestSite, only } from '../support/site.js';

const database = useDatabase();
const as = (user, site, ...args) =>
  saigd([...args, '-c', site.config], { env: { SUDO_USER: user } });
const recorded = (log) => only(log, 'audit.recorded');

test('commands are listed with their user, never with the value sought, and logged once', async () => {
  const site = new TestSite({}, { logLevel: 'error' });
  site.put('inbox/a', codBatch(1));
  site.put('week', codPayload(2));
  await site.once();
  await as('ana', site, 'get', '1');
  await as('ben', site, 'find', 'Zebulon', '--since', '2020-01-01');
  await as(
    'cy',
    site,
    'send',
    site.path('week'),
    ...'--mailbox TG50012 --to TG71900 --class CODSNDIN'.split(' '),
  );
  await as('dee', site, 'password', 'tg50012', '--changed', '2026-01-05');

  const trail = JSON.parse((await site.saigd('audit', '--json')).stdout);
  expect(trail).toMatchObject([
    { action: 'settings' },
    { by: 'ana', action: 'get', mailbox: 'TG50012', batch: 1, detail: null },
    { by: 'ben', action: 'find', mailbox: null, detail: '--since 2020-01-01' },
    { by: 'cy', action: 'send', batch: 3, detail: 'queued' },
    { by: 'dee', action: 'password', detail: 'changed on 2026-01-05' },
  ]);
  expect(JSON.stringify(trail)).not.toMatch(/zebulon/i);
  expect((await site.saigd('audit', '--since', '2999-01-01')).stdout).toBe('no entries\n');

  const log = parseLines((await site.saigd('run', '--once')).stdout);
  expect(recorded(log).map(({ by }) => by)).toEqual(['ana', 'ben', 'cy', 'dee']);
  expect(recorded(await site.once())).toEqual([]);
});

test('a read that cannot be recorded gives nothing', async () => {
  const site = new TestSite();
  site.put('inbox/a', codBatch(1));
  await site.once();
  new Database(site.path('data/ledger.sqlite'))
    .exec("create trigger full before insert on steps begin select raise(abort, 'disk full'); end")
    .close();
  expect(await site.saigd('get', '1')).toMatchObject({
    code: 2,
    stdout: '',
    stderr: expect.stringContaining('cannot be entered in the audit trail: disk full'),
  });
});

test('a new command is recorded without being asked to be, and without its values', async () => {
  const site = new TestSite();
  await site.once();
  const program = new Command();
  program
    .command('peek <who>')
    .addOption(configOption())
    .option('--born <day>')
    .action(() => {});
  auditCommands(program);
  await program.parseAsync(['peek', 'Zebulon', '--born', '2001', '-c', site.config], {
    from: 'user',
  });
  expect(recorded(await site.once())).toMatchObject([{ action: 'peek', detail: '--born' }]);
});

test('a change of settings names its keys, and keeps no value', async () => {
  const site = new TestSite();
  await site.once();
  const deliver = [...COD_ROUTE.deliver, { type: 'command', command: ['load', 'hunter2'] }];
  site.configure(
    { routes: [{ ...COD_ROUTE, deliver, receipt: undefined }] },
    { logLevel: 'debug' },
  );
  const route = 'mailboxes.TG50012.routes[0]';
  const [{ detail }, ...others] = recorded(await site.once());
  expect([detail.replace(`on ${hostname()}: `, '').split(', ').sort(), others]).toEqual([
    [`added ${route}.deliver[1]`, 'changed logLevel', `removed ${route}.receipt`],
    [],
  ]);
  expect(site.read('data/ledger.sqlite')).not.toContain('hunter2');
});

test('a change of a layout file is in the trail', async () => {
  const site = new TestSite({}, { layoutDirs: ['layouts'] });
  site.put('layouts/cod/send.yaml', 'extends: cod/send\n');
  await site.once();
  expect(recorded(await site.once())).toEqual([]);
  site.put('layouts/cod/send.yaml', 'extends: cod/send\ntitle: Ours\n');
  expect(recorded(await site.once())).toMatchObject([
    { action: 'settings', detail: `on ${hostname()}: changed layouts.cod/send` },
  ]);
});

test('two hosts log each entry once between them, and a listing has every page', async () => {
  const location = { dataDir: new TestSite().path('data'), ledger: database.newLedger() };
  const hosts = [await openLedger(location, { now: () => 5 }), await openLedger(location)];
  const ids = Array.from({ length: 520 }, (_, index) => index + 1);
  await hosts[0].transaction(async ({ store }) => {
    for (const id of ids) await addStep(store, { mailbox: '*', step: 'find', actor: `user${id}` });
  });
  const [logged, listed] = [[], []];
  const log = new Log([({ entry }) => logged.push(entry)]);
  await Promise.all(hosts.map((ledger) => logAuditTrail({ ledger, log })));
  for await (const page of auditPages(hosts[1].store)) listed.push(...page.map(({ id }) => id));
  await Promise.all(hosts.map((ledger) => ledger.close()));
  expect([logged.sort((a, b) => a - b), listed]).toEqual([ids, ids]);
});

test("a password is warned of from day 76 in the site's zone, until a new date is given", async () => {
  const site = new TestSite({}, { timeZone: 'America/New_York' });
  const { settings } = readSettings(site.config);
  const ledger = await openLedger(settings);
  const change = (changed) =>
    recordPasswordChange(ledger, {
      mailbox: 'TG50012',
      changed,
      today: '2026-03-18',
      actor: 'ana',
    });
  const attention = async (at) => (await statusOf(ledger, settings, Date.parse(at)))[0].attention;

  await expect(change('2026-02-30')).rejects.toThrow('must be a date');
  await expect(change('2026-03-19')).rejects.toThrow('must not be after today');
  await change('2026-01-01');
  expect(await attention('2026-03-18T03:59Z')).toEqual([]);
  expect(await attention('2026-03-18T04:00Z')).toMatchObject([
    { event: 'password.expiring', message: expect.stringContaining('expires on 2026-04-01') },
  ]);
  const warnings = async () =>
    only(await site.once({ now: () => Date.parse('2026-03-18T12:00Z') }), 'password.expiring');
  expect([await warnings(), await warnings()]).toMatchObject([[{ daysLeft: 14 }], []]);
  await change('2026-03-18');
  expect(await attention('2026-03-18T12:00Z')).toEqual([]);
  await ledger.close();
});
