const { strictEqual } = require('node:assert');
const { execFileSync } = require('node:child_process');
const { copyFileSync, mkdirSync, readdirSync, writeFileSync } = require('node:fs');
const path = require('node:path');
const Database = require('better-sqlite3');
const { loadTestSupport } = require('../test-support.js');
const { withMailbox } = require('../mailbox.js');
const { SAIGD } = require('../measure.js');

const { codBatch } = loadTestSupport('batches');
const ROUTE = {
  class: 'CODSNDIN',
  layout: 'cod/send',
  deliver: [{ type: 'ndjson', dir: 'out' }],
  receipt: { to: 'TG71900', class: 'CODRCTOP' },
};

/** Names the `dist/cli/main.js` of another build, such as an earlier release, to run as a peer. */
const OTHER_BUILD = process.env.SAIGD_BENCH_PEER;

exports.run = async (bench) => {
  const [batches, inLedger] = bench.quick ? [500, 100_000] : [2000, 1_000_000];
  bench.needDisk(3000 * inLedger);
  const [ledger, grown] = [bench.file('data/ledger.sqlite'), bench.file('grown.sqlite')];

  await withMailbox(bench, {}, async (mailbox) => {
    let fileId = 0;
    async function poll({ startingLedger, saigd } = {}) {
      mailbox.reset();
      mkdirSync(bench.file('data'));
      if (startingLedger) copyFileSync(startingLedger, ledger);
      for (let i = 0; i < batches; i++)
        writeFileSync(bench.file(`inbox/${i}`), codBatch(++fileId, { details: 20 }));
      execFileSync('sync');
      const result = await mailbox.poll(ROUTE, {}, saigd);
      for (const folder of ['out', 'outbox'])
        strictEqual(readdirSync(bench.file(folder)).length, batches);
      const what = saigd?.at(-1) ?? `${startingLedger ? 'large' : 'empty'} ledger`;
      console.log(`  ${(batches / result.seconds).toFixed(0)} batches a second, ${what}`);
      return result;
    }

    console.log('\nA first run, whose ledger is then multiplied:');
    await poll();
    copyFileSync(ledger, grown);
    multiply(grown, inLedger / batches);
    const peers = [{ name: 'saigd, empty ledger', run: () => poll() }];
    if (OTHER_BUILD) {
      const saigd = [...SAIGD.slice(0, -1), path.resolve(OTHER_BUILD)];
      peers.push({ name: `${OTHER_BUILD}, empty ledger`, run: () => poll({ saigd }) });
    }
    await bench.compare(
      `${batches} small batches over OpenSSH, each delivered and answered`,
      { name: `saigd, ${inLedger} in the ledger`, run: () => poll({ startingLedger: grown }) },
      peers,
      batches * codBatch(1, { details: 20 }).length,
    );
  });
};

/** Copies a ledger's rows, with new hashes, until it holds that many times as many. */
function multiply(file, times) {
  const db = new Database(file);
  db.pragma('cache_size = -500000');
  const fresh = {
    sha256: 'iif(sha256 is null, null, lower(hex(randomblob(32))))',
    unique_id: "unique_id || ' ' || n",
    path: "'2026-01-01/' || lower(hex(randomblob(32)))",
  };
  for (const table of ['files', 'batches', 'deliveries', 'steps']) {
    const columns = db
      .pragma(`table_info(${table})`)
      .map(({ name }) => name)
      .filter((name) => name !== 'id');
    db.exec(`
      with recursive copies(n) as (select 2 union all select n + 1 from copies where n < ${times})
      insert into ${table} (${columns}) select ${columns.map((name) => fresh[name] ?? name)} from copies, ${table}`);
  }
  db.close();
}
