import { appendFileSync, mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { parse, stringify } from 'yaml';
import { sheetOf } from '../layout/made-up-sheet.js';
import { MAIL_PASSWORD, startMailServer } from '../notify/servers.js';
import { envelope } from '../support/batches.js';
import * as cod from '../support/common-record.js';
import { catalogue } from '../support/layouts.js';
import { startOpenSsh } from '../support/openssh.js';
import { saigd } from '../support/saigd.js';
import { scratch } from '../support/scratch.js';
import { TestSite, until } from '../support/site.js';
import { TLS_SECRET, installTdclient } from '../support/tdclient.js';
import { schoolGuide } from './school-guide.js';

const TAX_CANARY = '8675309';
const SETTINGS = 'etc/saigd/saigd.yaml';
const ANALYSTS = 'srv/saig/ft12345/analysts';
const SHARE = 'srv/saig/edconnect';

let sshd;
beforeAll(async () => (sshd = await startOpenSsh(scratch())));
afterAll(() => sshd.close());

const yaml = (text: string) => parse(text, { schema: 'failsafe' });

/** One ISIR of 2025-26 for this student. The columns are those of ED's record layout. */
async function isirMaker() {
  const { stdout } = await saigd(['sample', 'isir/2025-26', '--records', '1']);
  const sample = stdout.split(/\r?\n/).find((line) => line.startsWith('6'));
  const put = (line, column, text) =>
    line.slice(0, column - 1) + text + line.slice(column - 1 + text.length);
  return (ssn: string, born = '20070304') =>
    `${put(put(put(sample, 338, born), 346, ssn), 7102, TAX_CANARY.padEnd(10))}\n`;
}

/** ED's sheet and an ISIR for a 2027-28 that differs from 2026-27 only in its first column. */
async function madeUpYear() {
  const { fields } = catalogue.get('isir/2026-27').records.find(({ type }) => type === 'isir');
  const rows = fields.map(({ name, length, at }) => [
    name || 'Filler',
    length,
    at === 1 ? '8' : '',
  ]);
  const { stdout } = await saigd(['sample', 'isir/2026-27', '--records', '1']);
  return { sheet: sheetOf('2027-28', rows), isir: stdout.replace(/^7/, '8') };
}

test('a school that follows docs/school.md needs no script of its own', async () => {
  const site = new TestSite();
  const guide = schoolGuide(site.dir);
  const mail = await startMailServer();
  const told = (text: RegExp) => until(() => mail.mails.some((each) => text.test(each.text)));
  const inState = (states: string) =>
    until(async () => (await site.states()).join() === states, states);

  // 1. What the installer leaves. package.test.ts runs the installer itself.
  mkdirSync(site.path('etc/saigd'), { recursive: true });
  await saigd(['keygen', site.path('etc/saigd/archive.key')]);
  rmSync(site.config);
  symlinkSync(SETTINGS, site.config);

  // 2. The settings, with no waits, and with every server on loopback.
  await guide.run('saigd init');
  const settings = yaml(guide.underRoot(site.read(SETTINGS)));
  const [ft, tg] = settings.mailboxes;
  const isirDeliveries = ft.routes[0].deliver;
  const change = (part: object, changes: object) => {
    Object.assign(part, changes);
    Object.assign(ft, { schedule: '* * * * * *', settleSeconds: 0.5 });
    tg.settleSeconds = 0;
    settings.notify[0].gatherSeconds = 0;
    settings.listen.port = 0;
    site.put(SETTINGS, stringify(settings));
  };
  site.put('etc/saigd/smtp', mail.url());
  change(settings, yaml(guide.take('encryption:')));
  await guide.run('--try-notify');
  expect(mail.mails).toHaveLength(1);
  let daemon = site.start();
  const logs = [daemon.log];
  const restart = async (signal) => {
    await daemon.stop(signal);
    logs.push((daemon = site.start()).log);
    await daemon.logged('daemon.started');
  };

  // 3. The trial.
  await guide.run('saigd sample');
  await inState('delivered');
  await guide.transcript('saigd history');
  const { port } = await daemon.logged('listener.started');
  expect(await (await fetch(`http://127.0.0.1:${port}/`)).text()).toContain('IDSA27OP');
  expect(site.list(ANALYSTS)).toContain('IDSA27OP-1.isir.csv');
  await guide.run('sudo rm');

  // 4. The student system, whose key the first check prints.
  await guide.run('ssh-keygen');
  appendFileSync(sshd.authorizedKeysFile, site.read('etc/saigd/id_ed25519.pub'));
  [isirDeliveries[0]] = yaml(guide.take('type: raw'));
  const { sftp, dir: dataload } = isirDeliveries[0];
  change(sftp, { host: '127.0.0.1', port: sshd.port, username: sshd.username });
  const firstCheck = await site.saigd('check', '--connect');
  expect(firstCheck.stdout + firstCheck.stderr).toContain(sshd.fingerprint);
  change(sftp, { hostKey: sshd.fingerprint });
  const checkAndReload = guide.take('saigd reload');
  await guide.shell(checkAndReload);
  const load = async (name: string) => {
    await until(() => site.list(dataload).includes(name), name);
    const content = site.read(`${dataload}/${name}`);
    rmSync(site.path(dataload, name));
    return content;
  };

  // 5. One mailbox goes through TDClient, and the other through EDconnect.
  const tdclient = installTdclient(site.path('opt/tdclient'));
  site.put('opt/tdclient/maint/secfile.txt', '');
  tdclient.post('MESSAGTB', envelope('a table\n', { messageClass: 'MESSAGTB' }));
  change(tg, yaml(guide.take('type: tdclient')));
  await guide.run('systemctl restart');
  expect(tdclient.waiting()).toBe(1);
  await restart('SIGTERM');
  await until(() => site.list('srv/saig/tg12345/other').includes('MESSAGTB-2.dat'));

  for (const folder of ['ft-in', 'ft-out'])
    mkdirSync(site.path(SHARE, folder), { recursive: true });
  change(ft, yaml(guide.take('edconnect/ft-in')));
  await guide.shell(checkAndReload);

  // Three files want one name. The second has a bad date, and next year's has no layout.
  const [isir, nextYear] = [await isirMaker(), await madeUpYear()];
  const arrivals = {
    'idsa26op.dat': isir('900000001'),
    'igco26op.dat': isir('900000002', '20071399'),
    'isrf26op.dat': isir('900000003'),
    'idsa28op.dat': nextYear.isir,
  };
  for (const [name, content] of Object.entries(arrivals)) {
    site.put(`${SHARE}/ft-in/${name}`, content);
    await until(() => site.list(`${SHARE}/ft-in`).length === 0, name);
  }
  await told(/IGCO26OP batch 4 is rejected/);
  await told(/IDSA28OP batch 6 .* is held.*saigd derive-layout/s);
  const loaded = [await load('2526ESAR.TAP')];
  await restart('SIGKILL');
  for (const year of ['2526', '2526', '2728']) loaded.push(await load(`${year}ESAR.TAP`));
  expect(loaded).toEqual(Object.values(arrivals));
  await inState('delivered,delivered,delivered,rejected,delivered,held');
  expect(site.list(ANALYSTS)).toEqual(['IDSA26OP-3.isir.csv', 'ISRF26OP-5.isir.csv']);
  const table = site.read(`${ANALYSTS}/IDSA26OP-3.isir.csv`);
  expect([table.includes('900000001'), table.includes(TAX_CANARY)]).toEqual([true, false]);

  // 6. COD rejects one award of a document.
  const award = (...answer: string[]) => cod.school(cod.student(cod.pell('3000', ...answer)));
  site.put('awards.xml', cod.document(award()));
  await guide.run('awards.xml');
  await site.saigd('poll', 'TG12345');
  await daemon.logged('batch.sent');
  expect(tdclient.sent()).toEqual([expect.stringMatching(/^O\*N05TG71900 +,CLS=COMRECIN,/)]);
  expect(tdclient.sent()[0]).toContain(site.read('awards.xml').trim());
  const response = cod.document(award(cod.answered('R', '024')) + cod.verdict('A'));
  tdclient.post('COMRECOP', envelope(response, { to: 'TG12345', messageClass: 'COMRECOP' }));
  await site.saigd('poll', 'TG12345');
  await told(/rejects 1 award: edit 024/);
  await until(() => site.list('srv/saig/tg12345/cod').includes('COMRECOP-8.xml'));
  await guide.transcript('--direction out');

  // The office's questions.
  expect((await site.saigd('find', '900-00-0003')).stdout).toMatch(/^ISRF26OP batch 5,.*isrf26op/);
  expect((await site.saigd('get', '4')).stdout).toBe(arrivals['igco26op.dat']);
  const status = await site.saigd('status', '--check');
  const tooWide = status.stdout.split('\n').filter(({ length }) => length > 80);
  expect([status.code, tooWide]).toEqual([1, []]);

  // With next year's layout, the analysts get the held batch, and the student system not again.
  site.put('sheet.csv', nextYear.sheet);
  await guide.run('derive-layout');
  change(settings, yaml(guide.take('layoutDirs')));
  await guide.shell(checkAndReload);
  await until(() => site.list(ANALYSTS).includes('IDSA28OP-6.isir.csv'));
  for (const batch of ['4', '7']) await site.saigd('dismiss', batch);
  await until(async () => (await site.saigd('status', '--check')).code === 0);
  expect(site.list(dataload)).toEqual([]);

  // A folder stands in for the bucket. This file has an envelope, which only `raw` keeps.
  site.put('rclone.conf', `[cloud]\ntype = alias\nremote = ${site.path('cloud')}\n`);
  await guide.run('640 rclone.conf');
  isirDeliveries.push(...yaml(guide.take('type: command')));
  change(settings, {});
  await guide.shell(checkAndReload);
  const wrapped = envelope(isir('900000005'), { to: 'FT12345', messageClass: 'IDSA26OP' });
  site.put(`${SHARE}/ft-in/wrapped`, wrapped);
  expect(await load('2526ESAR.TAP')).toBe(wrapped);
  await until(async () => (await site.states())[7] === 'delivered');
  expect(site.list('cloud/finaid')).toEqual(['IDSA26OP-9.dat']);
  expect(site.read('cloud/finaid/IDSA26OP-9.dat')).toBe(isir('900000005'));

  // 7. Passwords and a backup.
  await guide.run('saigd backup');
  expect(site.list('var/backups/saigd')).not.toEqual([]);
  expect(await daemon.stop()).toBe(0);

  // systemd.test.ts verifies the drop-in.
  expect(guide.unused.map((text) => text.split(/\s/)[0])).toEqual([
    'npm',
    '[Service]',
    '//aid-pc/saig',
  ]);
  const said = JSON.stringify([logs, mail.mails]);
  const key = readFileSync(sftp.privateKeyFile, 'utf8').split('\n')[2];
  for (const secret of ['90000000', '900120034', TAX_CANARY, MAIL_PASSWORD, TLS_SECRET, key])
    expect(said).not.toContain(secret);
}, 600_000);
