const { strictEqual } = require('node:assert');
const { execFileSync } = require('node:child_process');
const { mkdirSync, readFileSync, writeFileSync } = require('node:fs');
const { makePayload } = require('../data.js');
const { SAIGD, measure } = require('../measure.js');

const LAYOUT = 'isir/2026-27';

exports.run = async (bench) => {
  bench.needDisk(bench.bytes * 4);
  const { dir } = bench;
  const { file, bytes } = makePayload(bench.file('payload.dat'), LAYOUT, bench.bytes);
  const config = await archive(bench, file);
  const [found, counted] = ['found.json', 'count.txt'].map((name) => bench.file(name));

  // The payload starts with the records of any smaller sample.
  const saigd = (args, input) => execFileSync(SAIGD[0], [...SAIGD.slice(1), ...args], { input });
  const first = saigd(['sample', LAYOUT, '--records', '1']);
  const { student_ssn: ssn } = JSON.parse(saigd(['decode', '-', '--layout', LAYOUT], first));

  const find = [...SAIGD, 'find', ssn, '--json', '-c', config];
  const grep = ['grep', '-c', '-F', ssn, file];
  await bench.compare(
    `saigd find: an SSN in ${Math.round(bytes / 1e6)} MB of ISIRs, with the archive's hash checked`,
    { name: 'saigd', run: () => measure(find, { dir, stdout: found }) },
    [{ name: 'grep -c', run: () => measure(grep, { dir, stdout: counted, env: { LC_ALL: 'C' } }) }],
    bytes,
  );
  if (!bench.peers) return;

  const { matches } = JSON.parse(readFileSync(found, 'utf8'));
  strictEqual(matches.length, Number(readFileSync(counted, 'utf8')));
  console.log(`  grep agrees: ${matches.length} lines.`);
};

/** Has saigd receive, check and archive the payload. Resolves to its settings file. */
async function archive(bench, payload) {
  const { dir } = bench;
  const [inbox, config] = ['inbox', 'saigd.yaml'].map((name) => bench.file(name));
  mkdirSync(inbox);
  const address = ['--to', 'TGN4866', '--class', 'IDSA27OP'];
  await measure([...SAIGD, 'wrap', payload, ...address], { dir, stdout: `${inbox}/batch` });

  const transport = { type: 'directory', inbox };
  const routes = [{ class: 'IDSA27OP', deliver: [{ type: 'raw', dir: 'out' }] }];
  const mailboxes = [{ id: 'TGN4866', settleSeconds: 0, transport, routes }];
  writeFileSync(config, JSON.stringify({ dataDir: 'data', mailboxes }));
  await measure([...SAIGD, 'run', '--once', '-c', config], { dir });
  execFileSync('sync');
  return config;
}
