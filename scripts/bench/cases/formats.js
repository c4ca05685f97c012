const { execFileSync } = require('node:child_process');
const { closeSync, fsyncSync, openSync, rmSync, writeFileSync } = require('node:fs');
const { SAIGD, measure } = require('../measure.js');

const MOST_BYTES = 40e6;

/** A quick run takes the first layout of each family. */
const FAMILIES = [
  {
    name: 'fixed, with rules',
    layouts: [
      'participation/weekly',
      'participation/month-end',
      'loan-transfer',
      'cam',
      'lars',
      'commonline/response',
      'commonline/response-4',
      'commonline/response-5',
      'nslds/federal-receivables',
      'nslds/loan-record-detail',
      'nslds/reasonability-quarterly',
      'nslds/reasonability-yearly',
      'lvc/request',
      'lvc/response',
      'overpayment/text',
      'isir/corrections-2025-26',
      'isir/correction-errors-2025-26',
    ],
  },
  {
    name: 'delimited',
    layouts: ['portfolio-detail', 'plas', 'lvc/csv', 'overpayment/csv'],
  },
  { name: 'X12', layouts: ['x12/190', 'x12/131'] },
];

/** Where a format allows no more records than this, the input is several batches. */
const MOST_RECORDS = { plas: 9999 };

exports.run = async (bench) => {
  const bytes = Math.min(MOST_BYTES, bench.bytes);
  bench.needDisk(12 * bytes);
  const plain = makeInput(bench.file('plain.dat'), 'oig/loan', bytes);
  for (const { name, layouts } of FAMILIES) {
    for (const layout of bench.quick ? layouts.slice(0, 1) : layouts) {
      const input = makeInput(bench.file('input.dat'), layout, bytes);
      const peer = decoding(bench, plain, input.bytes);
      const title = `${layout} (${name}), ${Math.round(input.bytes / 1e6)} MB, as ndjson`;
      await bench.compare(title, decoding(bench, input, input.bytes), [peer], input.bytes);
    }
  }
};

/** No two inputs are quite the same size, so the times are scaled to those for `bytes`. */
function decoding(bench, input, bytes) {
  const output = bench.file('output');
  const stdout = bench.discard ? '/dev/null' : output;
  const run = async () => {
    const command = [...SAIGD, 'decode', input.file, '--layout', input.layout];
    const result = await measure(command, { dir: bench.dir, stdout });
    rmSync(output, { force: true });
    const scale = bytes / input.bytes;
    return { ...result, seconds: result.seconds * scale, cpuSeconds: result.cpuSeconds * scale };
  };
  return { name: input.layout, run };
}

/** Records are not repeated within a batch, as they are for other cases: rules would notice. */
function makeInput(file, layout, bytes) {
  const saigd = (args, input) =>
    execFileSync(SAIGD[0], [...SAIGD.slice(1), ...args], { input, maxBuffer: Infinity });
  const sample = (records) => saigd(['sample', layout, '--records', String(records)]);
  const records = Math.ceil((200 * bytes) / sample(200).length);
  const batches = Math.ceil(records / (MOST_RECORDS[layout] ?? records));
  let batch = sample(Math.floor(records / batches));
  if (batches > 1) batch = saigd(['wrap', '-', '--to', 'TG00001', '--class', 'SAMPLEOP'], batch);

  const out = openSync(file, 'w');
  for (let i = 0; i < batches; i++) writeFileSync(out, batch);
  fsyncSync(out);
  closeSync(out);
  return { file, layout, bytes: batches * batch.length };
}
