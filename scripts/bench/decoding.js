const { deepStrictEqual } = require('node:assert');
const { createReadStream, rmSync, statSync, writeFileSync } = require('node:fs');
const path = require('node:path');
const { createInterface } = require('node:readline');
const { makePayload } = require('./data.js');
const { SAIGD, measure } = require('./measure.js');

/**
 * Times `saigd decode` against peers, and checks that their outputs agree. `growth` is how many
 * times the input's size an output has, at most.
 */
async function compareDecoding(bench, { layoutId, format, growth, peers }) {
  const outputs = bench.peers ? 2 : Number(!bench.discard);
  bench.needDisk(bench.bytes * (1 + outputs * growth));
  const payload = makePayload(bench.file('payload.dat'), layoutId, bench.bytes);
  const layoutFile = bench.file('layout.json');
  writeFileSync(layoutFile, JSON.stringify(payload.layout.records));

  const job = { ...payload, format, layoutFile };
  const programs = [saigd, ...peers].map((program, index) => {
    const output = bench.file(`output-${index}`);
    const runTo = (stdout) => measure(program.command(job, stdout), { dir: bench.dir, stdout });
    const run = async () => {
      const result = await runTo(bench.discard || program.bare ? '/dev/null' : output);
      rmSync(output, { force: true }); // Before its write-back can slow the next one down.
      return result;
    };
    return { ...program, output, runTo, run };
  });
  const [ours, ...others] = programs;
  const where = bench.discard ? 'discarded' : 'to a file';
  const title = `${layoutId}, ${Math.round(payload.bytes / 1e6)} MB, as ${format}, ${where}`;
  await bench.compare(title, ours, others, payload.bytes);

  for (const peer of bench.peers ? others.filter(({ bare }) => !bare) : []) {
    await ours.runTo(ours.output);
    await peer.runTo(peer.output);
    const rows = await checkAgreement(ours.output, peer.output, job);
    const size = Math.round(statSync(ours.output).size / 1e6);
    console.log(`  ${peer.name} agrees: ${rows} rows, of ${size} MB from saigd.`);
  }
}

/** Compares the number of rows, and the values of each distinct one, as the rest are repeats. */
async function checkAgreement(ours, theirs, { format, distinctRecords }) {
  const valuesOf = (row) =>
    format === 'csv'
      ? row.split(',').map((cell) => (/^-?\d+\.\d+$/.test(cell) ? String(Number(cell)) : cell))
      : { ...JSON.parse(row), _record: undefined, _line: undefined };
  const [a, b] = [ours, theirs].map((file) =>
    createInterface({ input: createReadStream(file) })[Symbol.asyncIterator](),
  );
  for (let row = 0; row <= distinctRecords; row++) {
    const [mine, other] = await Promise.all([a.next(), b.next()]);
    if (!mine.done && !other.done) deepStrictEqual(valuesOf(mine.value), valuesOf(other.value));
  }
  await Promise.all([a.return(), b.return()]);
  const rows = await countLines(ours);
  deepStrictEqual(await countLines(theirs), rows);
  return rows;
}

async function countLines(file) {
  let count = 0;
  for await (const chunk of createReadStream(file, { highWaterMark: 1 << 20 })) {
    for (let at = chunk.indexOf(10); at >= 0; at = chunk.indexOf(10, at + 1)) count++;
  }
  return count;
}

const script = (name) => [process.execPath, path.join(__dirname, 'peers', name)];

const saigd = {
  name: 'saigd',
  command: ({ file, layout, format }) => [
    ...SAIGD,
    'decode',
    file,
    '--layout',
    layout.id,
    '--format',
    format,
  ],
};

const duckdb = {
  name: 'DuckDB',
  command: ({ file, layoutFile, format }, output) => [
    ...script('duckdb.js'),
    layoutFile,
    file,
    format,
    output,
  ],
};

const readline = {
  name: 'readline',
  command: ({ file, layoutFile }) => [...script('readline.js'), layoutFile, file],
};

const gawk = {
  name: 'gawk, bare split',
  bare: true, // No types and no checks, so its output is neither kept nor compared.
  command: ({ file, layout }) => {
    const widths = layout.records[0].fields.map(({ length }) => length).join(' ');
    return ['gawk', '-b', '-v', `FIELDWIDTHS=${widths}`, '-v', 'OFS=,', '{ $1 = $1; print }', file];
  },
};

module.exports = { compareDecoding, duckdb, gawk, readline };
