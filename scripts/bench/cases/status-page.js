const { ok } = require('node:assert');
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const { mkdirSync, writeFileSync } = require('node:fs');
const { createInterface } = require('node:readline');
const Database = require('better-sqlite3');
const { SAIGD, measure } = require('../measure.js');

const BATCHES = 1_000_000;
const SPREAD_MS = 33 * 86_400_000;

exports.run = async (bench) => {
  bench.needDisk(1e9);
  const config = bench.file('saigd.yaml');
  const route = { class: 'IDSA??OP', deliver: [{ type: 'raw', dir: 'out' }] };
  const transport = { type: 'directory', inbox: 'inbox' };
  const mailboxes = [
    { id: 'FT12345', transport, routes: [{ ...route, expect: { days: 'daily' } }] },
  ];
  writeFileSync(config, JSON.stringify({ dataDir: 'data', listen: { port: 0 }, mailboxes }));
  mkdirSync(bench.file('inbox'));
  await measure([...SAIGD, 'run', '--once', '-c', config], { dir: bench.dir });
  fill(bench.file('data/ledger.sqlite'));

  const daemon = spawn(SAIGD[0], [...SAIGD.slice(1), 'run', '-c', config]);
  const exited = once(daemon, 'exit');
  try {
    const port = await portOf(daemon);
    const times = [];
    for (let run = 0; run < 5; run++) {
      await new Promise((resolve) => setTimeout(resolve, 2000)); // The daemon rests between pages.
      const startedAt = performance.now();
      const page = await (await fetch(`http://127.0.0.1:${port}/`)).text();
      times.push(performance.now() - startedAt);
      ok(page.includes(`Batch ${BATCHES} `));
    }
    const median = times.sort((a, b) => a - b)[2].toFixed(0);
    console.log(`\nThe status page, with ${BATCHES} batches in its five weeks: ${median} ms`);
  } finally {
    daemon.kill();
    await exited;
  }
};

async function portOf(daemon) {
  for await (const line of createInterface(daemon.stdout)) {
    const { event, port } = JSON.parse(line);
    if (event === 'listener.started') return port;
  }
  throw new Error('saigd did not start');
}

/** Also makes the route one that was watched all the while. */
function fill(file) {
  const db = new Database(file);
  db.exec(`
    update notices set at = 0;
    with recursive numbers(n) as (select 1 union all select n + 1 from numbers where n < ${BATCHES})
    insert into batches (direction, state, mailbox, message_class, batch_id, payload_start,
      payload_bytes, retry_at, created_at, changed_at)
    select 'in', 'delivered', 'FT12345', 'IDSA27OP', '', 0, 0, 0,
      ${Date.now() - SPREAD_MS} + n * ${Math.floor(SPREAD_MS / BATCHES)}, 0 from numbers`);
  db.close();
}
