import { copyFileSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { codBatch, envelope, receiptAnswer } from '../support/batches.js';
import { startOpenSsh } from '../support/openssh.js';
import { parseLines } from '../support/saigd.js';
import { scratch } from '../support/scratch.js';
import { COD_ROUTE, TestSite, only } from '../support/site.js';

let sshd;
beforeAll(async () => (sshd = await startOpenSsh(scratch())));
afterAll(() => sshd.close());

function siteOverOpenSsh(routes) {
  const site = new TestSite();
  const { port, username, privateKeyFile, fingerprint: hostKey } = sshd;
  const folders = { inbox: site.path('inbox'), outbox: site.path('outbox') };
  site.configure({
    routes,
    transport: {
      type: 'sftp',
      host: '127.0.0.1',
      port,
      username,
      privateKeyFile,
      hostKey,
      ...folders,
    },
  });
  return site;
}

test("ED's test ISIRs come out whole", async () => {
  const samples = process.env.SAIGD_ISIR_SAMPLES;
  if (!samples) throw new Error("set SAIGD_ISIR_SAMPLES to the folder of ED's test ISIR files");
  // The two without an envelope are named as EDconnect would name them.
  const files = [
    ['IDSA25OP-20240308.txt', 'first', 'IDSA25OP', 100],
    ['test-isir-file-2024-25.dat.txt', 'second', 'IDAP25OP', 8],
    ['corrections_2526_ISIR_test_file_09182024.txt', 'igco26op.dat', 'IGCO26OP', 8],
    ['applications_2627_ISIR_test_file_12082025.txt', 'IDAP27OP.001', 'IDAP27OP', 22],
  ];
  const site = siteOverOpenSsh([
    { class: ['IDSA*', 'IDAP*', 'IGCO*'], deliver: [{ type: 'ndjson', dir: 'out' }] },
  ]);
  for (const [sample, name] of files)
    copyFileSync(path.join(samples, sample), site.path('inbox', name));

  const { code, stdout } = await site.saigd('run', '--once');
  expect([code, parseLines(stdout).filter(({ level }) => level !== 'info')]).toEqual([0, []]);
  for (const [sample, , messageClass, count] of files) {
    const isirs = parseLines(
      site.read(`out/${site.list('out').find((name) => name.startsWith(messageClass))}`),
    );
    const lines = readFileSync(path.join(samples, sample), 'latin1')
      .split('\n')
      .filter((line) => /^[567]/.test(line));
    const at = (line, start, end) => line.slice(start - 1, end).trim() || null;
    expect(isirs).toHaveLength(count);
    // These positions are the same in ED's tables for all three years.
    expect(isirs).toMatchObject(
      lines.map((line) => ({
        fafsa_uuid: at(line, 2, 37),
        sai: at(line, 176, 181) && Number(at(line, 176, 181)),
        student_last_name: at(line, 293, 327),
        student_date_of_birth: at(line, 338, 345)?.replace(/(....)(..)(..)/, '$1-$2-$3') ?? null,
        student_ssn: at(line, 346, 354),
      })),
    );
  }
});

test('a file of a good, a miscounted and an unrouted batch, and then the good one again', async () => {
  const site = siteOverOpenSsh([COD_ROUTE]);
  const good = codBatch(11, { details: 3 });
  site.put(
    'inbox/joined',
    good + codBatch(22, { claimed: 2 }) + envelope('x\n', { messageClass: 'TRNINFOP' }),
  );
  const state = () => [
    site.list('out'),
    site
      .list('outbox')
      .map((name) => receiptAnswer(site.read(`outbox/${name}`)))
      .sort(),
    site.list('inbox'),
  ];
  const expected = [['CODSNDIN-1.ndjson'], ['00000011P', '00000022R'], []];

  expect((await site.saigd('run', '--once')).code).toBe(1);
  expect([await site.states(), state()]).toEqual([['delivered', 'rejected', 'held'], expected]);

  site.put('inbox/again', good);
  const { code, stdout } = await site.saigd('run', '--once');
  expect([code, only(parseLines(stdout), 'batch.duplicate').length, state()]).toEqual([
    0,
    1,
    expected,
  ]);
});
