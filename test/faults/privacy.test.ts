import { readdirSync, statSync } from 'node:fs';
import Database from 'better-sqlite3';
import { loadSite } from '../../src/config/load-site.js';
import { openContext } from '../../src/daemon/open-context.js';
import { EVENTS } from '../../src/log/events.js';
import { Log } from '../../src/log/log.js';
import { storyOf } from '../../src/operate/views.js';
import { codBatch, codPayload, envelope, thd } from '../support/batches.js';
import { parseLines } from '../support/saigd.js';
import { PASSWORD, startSftpServer } from '../support/sftp-server.js';
import { COD_ROUTE, TestSite, only, until } from '../support/site.js';

const [SSN, NAME, BORN] = ['987654329', 'CANARYNAME', '19870623'];

/** Also the parts that a shifted field would hold, and other spellings of the date. */
const CANARIES = new RegExp(
  `(?<![\\da-f])(${SSN.slice(0, 6)}|${SSN.slice(1, 7)}|${SSN.slice(3)})|CANARY|YNAME|1987-?06|06/23|${PASSWORD}`,
);

function isir() {
  const cells = { 1: '7', 110: '01', 193: '1', 243: NAME, 293: NAME, 338: BORN, 346: SSN };
  return Object.entries(cells)
    .reduce((line, [at, text]) => line.padEnd(Number(at) - 1) + text, '')
    .padEnd(7944);
}

/** The record with its end moved left and right from a column on, so values land in other fields. */
function shifted(record: string, from: number) {
  return Array.from({ length: 40 }, (_, by) => [
    record.slice(0, from) + ' '.repeat(by + 1) + record.slice(from, -by - 1),
    record.slice(0, from) + record.slice(from + by + 1),
  ]).flat();
}

function brokenFiles() {
  const person = `${SSN}${NAME}${BORN}`;
  const isirs = (lines: string[]) =>
    envelope(`${lines.join('\n')}\n`, { messageClass: 'IDSA27OP' });
  const cod = (lines: string[]) => envelope(`SEND FILE HEADER\n${lines.join('\n')}\n`);
  const good = codBatch(1, { ssn: SSN });
  const [header, ...rest] = good.split('\n');
  return {
    isirs: isirs([isir(), ...shifted(isir(), 200), ...shifted(isir(), 0), `${isir()}${person}`]),
    'isir-values': isirs([`7${person.repeat(300)}`.slice(0, 7944).replace(/^(.{192})./, '$11')]),
    cod: cod([...shifted(thd(SSN), 3), person, `THD${person.repeat(4)}`, thd(SSN) + person]),
    'cod-trailer': envelope(
      codPayload(1).replace(/TRAILER\d{27}/, `TRAILER${NAME.slice(0, 8)}${SSN}${NAME}`),
    ),
    [`${SSN}.no-envelope`]: `${person}\n`,
    'data-outside': `${good}${person}\n`,
    'header-runs-on': `${header.slice(0, header.indexOf('BAT=') + 4)}${person}\n${rest.join('\n')}`,
    'trailer-runs-on': good.replace(/(O\*N95.*BAT=).*/, `$1${person}`),
    'trailer-overwritten': good.replace(/O\*N95.*/, `O*N95${person},CLS=${NAME},BAT=,`),
    'header-overwritten': good.replace(/O\*N05.*/, `O*N05${person},CLS=${NAME},BAT=,`),
    'ssn-as-batch-id': codBatch(2, { batchId: SSN }).replace(`BAT=${SSN}`, 'BAT=other'),
    'cut-short': good.slice(0, good.indexOf(SSN) + 9),
  };
}

const BROKEN_SENDS = {
  'values.csv': `_record,student_ssn,financial_award_id,actual_disbursement_date\nTHD,${NAME},${SSN}${SSN}${SSN},${SSN}\nTHD,${SSN},"${NAME}\n`,
  'no-header.csv': `${SSN},${NAME},${BORN}\n${SSN},${NAME},${BORN}\n`,
  'record-type.csv': `_record,student_ssn\n${NAME},${SSN}\nTHD,${SSN},${NAME},06/23/1987\n`,
  'values.ndjson': `{"_record":"THD","student_ssn":"${NAME}"}\n{"_record":"${NAME}"}\n{"a":${NAME} ${SSN}}\n`,
  [`${SSN}.dat`]: `${shifted(thd(SSN), 3).join('\n')}\n`,
};

/** Every column in which saigd says something of its own. */
function ledgerMessages(site: TestSite) {
  const ledger = new Database(site.path('data/ledger.sqlite'), { readonly: true });
  const rows = [
    'select reason, fault, findings, file_id, unique_id from batches',
    'select place, outputs, reason from deliveries',
    'select detail from steps',
    'select * from mailboxes',
  ].map((query) => ledger.prepare(query).all());
  ledger.close();
  return JSON.stringify(rows, (_, value) => (typeof value === 'number' ? 0 : value), 1);
}

test('no secret, SSN, name or birth date gets out of broken files', async () => {
  const site = new TestSite();
  const server = await startSftpServer(site.dir);
  try {
    const routes = [COD_ROUTE, { class: 'IDSA27OP', onError: 'skip', deliver: COD_ROUTE.deliver }];
    const send = [{ dir: 'send', to: 'TG71900', class: 'CODSNDIN', layout: 'cod/send' }];
    const transport = { ...server.settings(), mode: '0600' };
    site.configure(
      { routes, send, transport, incompleteAfterSeconds: 0 },
      { logLevel: 'debug', listen: { port: 0 } },
    );
    for (const [name, text] of Object.entries(brokenFiles())) site.put(`inbox/${name}`, text);
    for (const [name, text] of Object.entries(BROKEN_SENDS)) site.put(`send/${name}`, text);

    const daemon = site.start();
    const { port } = await daemon.logged('listener.started');
    await daemon.logged('poll.finished');
    await daemon.logged('send.rejected', Object.keys(BROKEN_SENDS).length);
    const open = ['received', 'delivering', 'queued', 'sending'];
    await until(async () => (await site.batches()).every(({ state }) => !open.includes(state)));
    const metrics = await fetch(`http://127.0.0.1:${port}/metrics`, {
      headers: { connection: 'close' },
    });
    const outputs = { metrics: (await metrics.text()).replace(/ [\d.e+-]+$/gm, '') };
    const page = await fetch(`http://127.0.0.1:${port}/`, { headers: { connection: 'close' } });
    outputs.page = await page.text();
    await daemon.stop();
    expect(only(daemon.log, 'batch.rejected').length).toBeGreaterThanOrEqual(10);

    const context = await openContext(loadSite(site.config), new Log());
    const stories = [];
    for (const { id } of await site.batches())
      stories.push(await storyOf(context.ledger, context.archive, id));
    await context.ledger.close();
    const findings = site.list('send/rejected').filter((name) => name.endsWith('.txt'));
    Object.assign(outputs, {
      log: daemon.log.map((entry) => JSON.stringify(entry)).join('\n') + daemon.stderr(),
      ledger: ledgerMessages(site),
      show: JSON.stringify(stories, null, 1),
      history: (await site.saigd('history')).stdout,
      status: (await site.saigd('status')).stdout,
      findings: findings.map((name) => site.read(`send/rejected/${name}`)).join(''),
    });

    const leaks = Object.entries(outputs).flatMap(([where, text]) => {
      expect([where, text.length > 0]).toEqual([where, true]);
      return text
        .split('\n')
        .flatMap((line) => (CANARIES.test(line) ? `${where}: ${line.slice(0, 300)}` : []));
    });
    expect(leaks).toEqual([]);
  } finally {
    await server.close();
  }
});

test('no remote name, class or batch id steers a path, a command or a log line', async () => {
  const site = new TestSite();
  const command = [
    '/bin/sh',
    '-c',
    'printf "%s\\n" "$SAIGD_BATCH_ID" >> "$0"',
    site.path('out/ids'),
  ];
  const deliver = [
    { type: 'raw', dir: 'out' },
    { type: 'command', command },
  ];
  site.configure({ routes: [{ ...COD_ROUTE, class: '*', deliver }] });
  const ids = [
    '../../escaped',
    '$(touch escaped)',
    '`touch escaped`;',
    '"}{"event":"forged"}',
    "'; drop table batches; --",
  ];
  const names = ['-rf', '$(touch escaped)', 'a..b', '"},"event":"forged', 'x'.repeat(255)];
  ids.forEach((batchId, i) => site.put(`inbox/${names[i]}`, codBatch(i, { batchId })));
  for (const [i, messageClass] of ['../../es', '/escaped', 'A\x1b[2JBCD', '$(id)ABC'].entries())
    site.put(`inbox/class-${i}`, codBatch(9, { messageClass }));
  site.put('inbox/id', codBatch(9, { batchId: 'a\0\x1b[2Jb' }));
  site.put('inbox/line\n{"event":"forged"}', codBatch(9));

  const { stdout } = await site.saigd('run', '--once');
  expect(parseLines(stdout).filter(({ event }) => !(event in EVENTS))).toEqual([]);
  expect(stdout.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
  expect(site.read('out/ids').split('\n').slice(0, -1).sort()).toEqual(ids.toSorted());
  expect((await site.states()).toSorted()).toEqual([
    ...Array(5).fill('delivered'),
    ...Array(5).fill('rejected'),
  ]);

  const expected =
    /^(saigd\.yaml|inbox\/line\n.*|out\/ids|(out\/CODSNDIN|outbox\/CODRCTOP)-\d+\.dat|data\/(daemon\.lock|ledger\.sqlite.*|archive\/[\d-]+\/[\da-f]{64}))$/;
  const files = readdirSync(site.dir, { recursive: true })
    .map(String)
    .filter((name) => statSync(site.path(name)).isFile());
  expect(files.filter((name) => !expected.test(name))).toEqual([]);
});
