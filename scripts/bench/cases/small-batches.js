const { strictEqual } = require('node:assert');
const { execFileSync } = require('node:child_process');
const { copyFileSync, mkdirSync, readdirSync, writeFileSync } = require('node:fs');
const Database = require('better-sqlite3');
const { loadTestSupport } = require('../test-support.js');
const { withMailbox } = require('../mailbox.js');

const { codBatch } = loadTestSupport('batches');
const BATCHES = 2000;
const LEDGER_BATCHES = 1_000_000;
const ROUTE = {
  class: 'CODSNDIN',
  layout: 'cod/send',
  deliver: [{ type: 'ndjson', dir: 'out' }],
  receipt: { to: 'TG71900', class: 'CODRCTOP' },
};

exports.run = async (bench) => {
  bench.needDisk(3e9);
  const [ledger, grown] = [bench.file('data/ledger.sqlite'), bench.file('grown.sqlite')];

  await withMailbox(bench, {}, async (mailbox) => {
    let fileId = 0;
    async function poll(startingLedger) {
      mailbox.reset();
      mkdirSync(bench.file('data'));
      if (startingLedger) copyFileSync(startingLedger, ledger);
      for (let i = 0; i < BATCHES; i++)
        writeFileSync(bench.file(`inbox/${i}`), codBatch(++fileId, { details: 20 }));
      execFileSync('sync');
      const result = await mailbox.poll(ROUTE);
      for (const folder of ['out', 'outbox'])
        strictEqual(readdirSync(bench.file(folder)).length, BATCHES);
      console.log(
        `  ${(BATCHES / result.seconds).toFixed(0)} batches a second, ${startingLedger ? 'large' : 'empty'} ledger`,
      );
      return result;
    }

    console.log('\nA first run, whose ledger is then multiplied:');
    await poll();
    copyFileSync(ledger, grown);
    multiply(grown);
    await bench.compare(
      `${BATCHES} small batches over OpenSSH, each delivered and answered`,
      { name: `saigd, ${LEDGER_BATCHES} in the ledger`, run: () => poll(grown) },
      [{ name: 'saigd, empty ledger', run: () => poll() }],
      BATCHES * codBatch(1, { details: 20 }).length,
    );
  });
};

/** Copies a ledger's rows, with new hashes, until it holds that many received batches. */
function multiply(file) {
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
      with recursive copies(n) as (select 2 union all select n + 1 from copies where n < ${LEDGER_BATCHES / BATCHES})
      insert into ${table} (${columns}) select ${columns.map((name) => fresh[name] ?? name)} from copies, ${table}`);
  }
  db.close();
}
