const { strictEqual } = require('node:assert');
const { execFileSync } = require('node:child_process');
const { createReadStream, linkSync, mkdirSync, rmSync, writeFileSync } = require('node:fs');
const { open } = require('node:fs/promises');
const { decodePayload } = require('../../../dist/layout/decode/decode-payload.js');
const { makePayload } = require('../data.js');
const { loadTestSupport } = require('../test-support.js');
const { SAIGD, measure } = require('../measure.js');

exports.run = async (bench) => {
  if (!bench.has('psql')) return;
  bench.needDisk(bench.bytes * 6);
  const server = await loadTestSupport('postgres').startPostgres({ fsync: true });
  process.on('exit', () => rmSync(server.dir, { recursive: true, force: true, maxRetries: 5 }));
  await compareLoads(bench, server.url).finally(() => server.close());
};

async function compareLoads(bench, url) {
  const psql = (command) => ['psql', '-XAtq', '-v', 'ON_ERROR_STOP=1', '-d', url, '-c', command];
  const sql = (command) =>
    execFileSync('psql', psql(command).slice(1), { encoding: 'utf8', stdio: 'pipe' }).trim();

  const payload = makePayload(bench.file('payload.dat'), 'oig/loan', bench.bytes);
  const table = 'oig_loan_detail';
  const csv = bench.file('ready.csv');
  const { records } = await writeCsv(payload, csv);
  const site = await makeSite(bench, payload);

  /** Both load the table that saigd made, empty and just after a checkpoint. */
  const timed = async (command) => {
    sql('checkpoint');
    const result = await measure(command, { dir: bench.dir, env: { DATABASE_URL: url } });
    strictEqual(Number(sql(`select count(*) from ${table}`)), records);
    sql(`truncate ${table}`);
    return result;
  };
  const saigd = { name: 'saigd run --once', run: () => timed(site.fresh()) };
  const peer = {
    name: 'psql \\copy',
    run: () => timed(psql(`\\copy ${table} from '${csv.replaceAll("'", "''")}' csv`)),
  };
  const size = `${Math.round(payload.bytes / 1e6)} MB, ${records} records`;
  const title = `oig/loan, ${size}, into PostgreSQL ${sql('show server_version')}`;
  await bench.compare(title, saigd, [peer], payload.bytes);
}

/** The same rows that saigd sends. */
async function writeCsv({ file, layout }, target) {
  const out = await open(target, 'w');
  const output = {
    format: 'copy',
    rowPrefix: '0123456789ab,1,',
    write: (rows) => out.writeFile(rows),
  };
  const report = await decodePayload(createReadStream(file), layout, {
    outputs: [output],
    threads: 0,
  });
  await out.sync();
  await out.close();
  return report;
}

/** `fresh` starts a new ledger with the batch in the inbox, and gives the command that loads it. */
async function makeSite(bench, payload) {
  const batch = bench.file('batch.dat');
  const wrap = [...SAIGD, 'wrap', payload.file, '--to', 'TG50012', '--class', 'BENCHMIN'];
  await measure(wrap, { dir: bench.dir, stdout: batch });
  rmSync(payload.file);

  const deliver = { type: 'postgres', urlEnv: 'DATABASE_URL' };
  const mailbox = {
    id: 'TG50012',
    settleSeconds: 0,
    transport: { type: 'directory', inbox: 'inbox', outbox: 'outbox' },
    routes: [{ class: 'BENCHMIN', layout: 'oig/loan', deliver }],
  };
  const settings = bench.file('saigd.yaml');
  writeFileSync(settings, JSON.stringify({ dataDir: 'data', mailboxes: [mailbox] }));
  for (const folder of ['inbox', 'outbox']) mkdirSync(bench.file(folder));
  return {
    fresh() {
      rmSync(bench.file('data'), { recursive: true, force: true });
      linkSync(batch, bench.file('inbox/batch.dat'));
      return [...SAIGD, 'run', '--once', '-c', settings];
    },
  };
}
