import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import { parse, stringify } from 'yaml';
import { MAIL_PASSWORD, startMailServer } from '../notify/servers.js';
import { envelope } from '../support/batches.js';
import * as cod from '../support/common-record.js';
import { startOpenSsh } from '../support/openssh.js';
import { saigd } from '../support/saigd.js';
import { scratch } from '../support/scratch.js';
import { TestSite, until } from '../support/site.js';

const TAX_CANARY = '8675309';

let sshd;
beforeAll(async () => (sshd = await startOpenSsh(scratch())));
afterAll(() => sshd.close());

/** What `saigd init school` prints, with its CHANGE lines changed and its folders in the site's. */
async function setUpSchool(site: TestSite, smtpUrl: string) {
  const printed = await saigd(['init', 'school', '--mailbox', 'FT50012', '--mailbox', 'TG50012']);
  const settings = parse(printed.stdout.replace(/\/(srv\/saig|etc\/saigd|var\/lib)/g, site.dir), {
    schema: 'failsafe',
  });
  const { port, username, privateKeyFile, fingerprint: hostKey } = sshd;
  const server = { host: '127.0.0.1', port, username, privateKeyFile, hostKey };
  for (const mailbox of settings.mailboxes) {
    const { inbox, outbox } = mailbox.transport;
    for (const dir of [inbox, outbox, ...(mailbox.send ?? []).map(({ dir }) => dir)])
      mkdirSync(dir, { recursive: true });
    Object.assign(mailbox, { schedule: '* * * * * *', settleSeconds: 0.5 });
    mailbox.transport = { type: 'sftp', ...server, inbox, outbox };
  }
  Object.assign(settings.mailboxes[0].routes[0].deliver[0], { sftp: server, envelope: true });
  settings.notify[0].gatherSeconds = 0;
  site.put('smtp', smtpUrl);
  site.put('saigd.yaml', stringify(settings));
  return settings;
}

/** One ISIR of 2025-26 for this student, wrapped. The columns are those of ED's record layout. */
async function isirMaker() {
  const { stdout } = await saigd(['sample', 'isir/2025-26', '--records', '1']);
  const sample = stdout.split(/\r?\n/).find((line) => line.startsWith('6'));
  const put = (line, column, text) =>
    line.slice(0, column - 1) + text + line.slice(column - 1 + text.length);
  return (messageClass: string, ssn: string, born = '20070304') => {
    const line = put(put(put(sample, 338, born), 346, ssn), 7102, TAX_CANARY.padEnd(10));
    return envelope(`${line}\n`, { to: 'FT50012', messageClass });
  };
}

test('a school runs from `saigd init` onward with no script of its own', async () => {
  const site = new TestSite();
  const mail = await startMailServer();
  const settings = await setUpSchool(site, mail.url());
  const told = (text: RegExp) => until(() => mail.mails.some((each) => text.test(each.text)));
  expect(JSON.stringify(settings)).not.toContain('command');

  const checked = await site.saigd('check', '--connect', '--try-notify');
  expect([checked.code, checked.stdout]).toEqual([0, expect.stringMatching(/analysts.*creat/)]);
  expect(mail.mails).toHaveLength(1);

  // Three files want one name. The second has a bad date, and next year's has no layout.
  const isir = await isirMaker();
  const arrivals = [
    isir('IDSA26OP', '900000001'),
    isir('IGCO26OP', '900000002', '20071399'),
    isir('ISRF26OP', '900000003'),
  ];
  const nextYear = isir('IDSA28OP', '900000004');
  site.put('ft50012/inbox/morning', arrivals.join('') + nextYear);
  let daemon = site.start();
  const load = async (name: string) => {
    await until(() => site.list('ft50012/student-system').includes(name), name);
    const content = site.read(`ft50012/student-system/${name}`);
    rmSync(site.path('ft50012/student-system', name));
    return content;
  };
  await told(/IGCO26OP batch 2 is rejected/);
  await told(/IDSA28OP batch 4 .* is held.*saigd derive-layout/);
  expect(await load('2728ESAR.TAP')).toBe(nextYear);
  const loaded = [await load('2526ESAR.TAP')];
  await daemon.stop('SIGKILL');
  const log = daemon.log;
  daemon = site.start();
  loaded.push(await load('2526ESAR.TAP'), await load('2526ESAR.TAP'));
  expect(loaded).toEqual(arrivals);

  await until(async () => (await site.states()).join() === 'delivered,rejected,delivered,held');
  expect(site.list('ft50012/student-system')).toEqual([]);
  expect(site.list('ft50012/analysts')).toEqual(['IDSA26OP-1.isir.csv', 'ISRF26OP-3.isir.csv']);
  const table = site.read('ft50012/analysts/IDSA26OP-1.isir.csv');
  expect([table.includes('900000001'), table.includes(TAX_CANARY)]).toEqual([true, false]);

  // The student system hands in a wrapped document, and COD rejects one award in it.
  const award = (...answer: string[]) => cod.school(cod.student(cod.pell('3000', ...answer)));
  const document = envelope(cod.document(award()), { to: 'TG71900', messageClass: 'COMRECIN' });
  site.put('tg50012/outgoing/awards', document);
  await daemon.logged('batch.sent');
  expect(site.list('tg50012/outbox').map((name) => site.read(`tg50012/outbox/${name}`))).toEqual([
    document,
  ]);
  const response = cod.document(award(cod.answered('R', '024')) + cod.verdict('A'));
  site.put('tg50012/inbox/answer', envelope(response, { messageClass: 'COMRECOP' }));
  await told(/rejects 1 award: edit 024/);

  // The office's questions.
  expect((await site.saigd('find', '900-00-0003')).stdout).toMatch(/^ISRF26OP batch 3,.*morning/);
  expect((await site.saigd('find', '900000009')).code).toBe(1);
  expect((await site.saigd('get', '2', '--envelope')).stdout).toBe(arrivals[1]);
  expect((await site.saigd('history')).stdout).toMatch(/COMRECIN.*acknowledged/);
  const status = await site.saigd('status', '--check');
  expect([status.code, status.stdout.split('\n').filter(({ length }) => length > 80)]).toEqual([
    1,
    [],
  ]);

  // With a layout for next year, the analysts get the held batch, and the student system not again.
  site.put(
    'layouts/isir/2027-28.yaml',
    'extends: isir/2025-26\nclasses: { production: [IDSA28OP] }\n',
  );
  site.put('saigd.yaml', stringify({ ...settings, layoutDirs: ['layouts'] }));
  expect((await site.saigd('reload')).code).toBe(0);
  await until(() => site.list('ft50012/analysts').includes('IDSA28OP-4.isir.csv'));
  for (const batch of ['2', '5']) await site.saigd('dismiss', batch);
  await until(async () => (await site.saigd('status', '--check')).code === 0);
  expect([await daemon.stop(), site.list('ft50012/student-system')]).toEqual([0, []]);

  const said = JSON.stringify([log, daemon.log, mail.mails]);
  const key = readFileSync(sshd.privateKeyFile, 'utf8').split('\n')[1];
  for (const secret of ['90000000', '900120034', TAX_CANARY, MAIL_PASSWORD, key])
    expect(said).not.toContain(secret);
}, 300_000);
