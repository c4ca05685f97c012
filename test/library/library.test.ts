import { execFile } from 'node:child_process';
import { createReadStream, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { Readable } from 'node:stream';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import * as saigd from '../../src/index.js';
import { inChunks } from '../envelope/files.js';
import { scratch } from '../support/scratch.js';
import { NUMBERED, PAYLOAD, layoutDir, toArray, wrapped } from './refunds.js';

const { decode, encode, sample, unwrap, validate, wrap } = saigd;
const ROOT = path.join(__dirname, '..', '..');
const layoutDirs = [layoutDir()];
const text = async (chunks) => Buffer.concat(await toArray<Buffer>(chunks)).toString();
const MISCOUNTED = PAYLOAD.replace('T999002', 'T999003');

describe('decode', () => {
  test('gives the records of every batch, and a report for each', async () => {
    const reports = [];
    const onBatch = (report) => reports.push(report);
    const records = await toArray(decode(wrapped().repeat(2), { layoutDirs, onBatch }));
    expect(records).toEqual([...NUMBERED, ...NUMBERED]);
    expect(reports).toMatchObject([
      { number: 1, layout: 'refunds', outcome: 'accepted', records: 4 },
      { number: 2, address: { mailbox: 'TG50012', messageClass: 'REFUNDOP', batchId: '7' } },
    ]);
  });

  test('gives several batches as one CSV file, in chunks that can be kept', async () => {
    const file = wrapped() + wrapped(PAYLOAD.replace('SAMPLE', 'SECOND'));
    const rows = (name) => `D,${name},2026-03-01,123.45,'=A1\nD,TESTNAME,2026-03-02,-0.45,\n`;
    expect(await text(decode(file, { layoutDirs, format: 'csv' }))).toBe(
      `kind,name,paid,amount,note\n${rows('SAMPLE')}${rows('SECOND')}`,
    );
  });

  test.each([
    [wrapped(MISCOUNTED), /^REFUNDOP batch 1, line 4, count \(5-7\): /],
    [wrapped() + wrapped().slice(0, -94), /^REFUNDOP batch 2: the file ends before/],
    ['', /^batch 1: the file is empty$/],
    ['what is this?\n', /^batch 1: no layout fits/],
  ])('throws on bad file %#', async (file, message) => {
    const decoding = toArray(decode(file, { layoutDirs }));
    await expect(decoding).rejects.toThrow(message);
    await expect(decoding).rejects.toBeInstanceOf(saigd.BatchError);
  });

  test('reads no further than its reader does, and closes the source when that leaves', async () => {
    let given = 0;
    const source = Readable.from(
      (function* () {
        for (yield 'H000NY\n'; ; given++) yield 'DSAMPLE\n'.repeat(10_000);
      })(),
    );
    for await (const record of decode(source, { layoutDirs, layout: 'refunds', threads: 0 })) {
      if (record._line === 5) break;
    }
    expect(source.destroyed).toBe(true);
    expect(given).toBeLessThan(100);
  });

  test('closes the source when it refuses its options', async () => {
    const source = Readable.from([wrapped().repeat(1000), wrapped()]);
    const decoding = toArray(decode(source, { layoutDirs, record: 'X' }));
    await expect(decoding).rejects.toThrow('refunds has no record type X: it has H, D, T');
    expect(source.destroyed).toBe(true);
  });
});

test('validate reports on each batch, and a bad one hides no other', async () => {
  const strange = wrapped('?\n').replaceAll('REFUNDOP', 'STRANGER');
  const { ok, batches } = await validate(wrapped(MISCOUNTED) + strange + wrapped(), { layoutDirs });
  expect(ok).toBe(false);
  expect(batches).toMatchObject([
    { outcome: 'rejected', findings: [{ severity: 'error', line: 4, field: 'count' }] },
    { outcome: 'unknown', ok: false },
    { outcome: 'accepted', findings: [] },
  ]);
});

test('validate takes back its verdicts where the checksum of the whole gzip file is wrong', async () => {
  const file = gzipSync(wrapped() + wrapped('1234567\n'.repeat(200_000)));
  file[file.length - 6] ^= 1;
  const { batches } = await validate(file, { layoutDirs });
  expect(batches.map(({ outcome, findings }) => [outcome, findings[0].message])).toEqual([
    ['rejected', expect.stringMatching(/^the gzip data is corrupt/)],
    ['rejected', expect.stringMatching(/corrupt.*the batches before it cannot be trusted either$/)],
  ]);
});

test('a trailer that does not match does not have its batch id quoted', async () => {
  const { batches } = await validate(wrapped().replace('BAT=7', 'BAT=900123456'), { layoutDirs });
  expect(batches[0].findings[0].message).toMatch(/header: it has another batch id$/);
});

describe('encode', () => {
  const options = { layoutDirs, layout: 'refunds', values: { office: 'NY' } };
  const details = [
    { name: 'SAMPLE', paid: '2026-03-01', amount: '123.45', note: '=A1' },
    { name: 'TESTNAME', paid: '2026-03-02', amount: '-0.45' },
  ];
  const csv = 'name,paid,amount,note\nSAMPLE,2026-03-01,123.45,=A1\nTESTNAME,3/2/2026,-0.45,\n';

  test.each([
    ['records', () => details],
    ['decoded records', () => decode(wrapped(), { layoutDirs })],
    ['NDJSON', () => details.map((record) => JSON.stringify(record)).join('\n')],
    ['CSV in reused chunks', () => inChunks(csv, 5)],
  ])('takes %s', async (_, input) => {
    expect(await text(encode(input(), options))).toBe(PAYLOAD);
  });

  test('refuses the stream of an empty file, and takes an empty list of records', async () => {
    const file = path.join(scratch(), 'empty.csv');
    writeFileSync(file, '');
    await expect(text(encode(createReadStream(file), options))).rejects.toThrow(
      'the input is empty',
    );
    expect(await text(encode([], options))).toBe('H000NY  \nT9990000000000\n');
  });

  test('names the record and field that it refuses', async () => {
    const encoding = text(encode([details[0], { amount: '1234567.89' }], options));
    await expect(encoding).rejects.toMatchObject({ findings: [{ line: 2, field: 'amount' }] });
  });
});

describe('the envelope', () => {
  const address = { mailbox: 'TG50012', messageClass: 'REFUNDOP', batchId: '7' };

  test('wrap and unwrap undo each other, in chunks that can be kept', async () => {
    const long = PAYLOAD.repeat(2000);
    expect(await text(wrap(inChunks(long, 999), address))).toBe(wrapped(long));
    const batches = [];
    for await (const batch of unwrap(inChunks(wrapped(long).repeat(2), 999))) {
      batches.push([batch.number, batch.address, await text(batch.payload)]);
    }
    expect(batches).toEqual([
      [1, address, long],
      [2, address, long],
    ]);
  });

  test('unwrap throws on a bad batch even if its payload is not read', async () => {
    await expect(toArray(unwrap(wrapped().slice(0, 100)))).rejects.toThrow(saigd.EnvelopeError);
  });

  test('a payload that is read too late throws rather than seem empty', async () => {
    const [batch] = await toArray(unwrap(wrapped()));
    await expect(text(batch.payload)).rejects.toThrow(/must be read before the next batch/);
  });
});

test('the catalogue and samples include your own layouts', async () => {
  const ids = saigd.listLayouts({ layoutDirs }).map(({ id }) => id);
  expect(ids).toEqual(expect.arrayContaining(['cod/send', 'refunds']));
  expect(saigd.getLayout('refunds', { layoutDirs }).records[1]).toMatchObject({ length: 32 });
  const payload = sample('refunds', { layoutDirs, records: 5 });
  expect((await validate(payload, { layoutDirs })).batches).toMatchObject([
    { ok: true, recordsByType: { H: 1, D: 5, T: 1 } },
  ]);
});

describe('the built package', () => {
  async function run(name, program) {
    const cwd = scratch();
    mkdirSync(path.join(cwd, 'node_modules'));
    symlinkSync(ROOT, path.join(cwd, 'node_modules', 'saigd'));
    writeFileSync(path.join(cwd, name), program);
    return (await promisify(execFile)(process.execPath, [name], { cwd })).stdout;
  }

  test('runs the example in the manual as an ES module', async () => {
    const manual = readFileSync(path.join(ROOT, 'docs', 'library.md'), 'utf8');
    const [, program, output] = /```js\n(.*?)```.*?```text\n(.*?)```/s.exec(manual);
    expect(await run('example.mjs', program)).toBe(output);
  });

  test('can be required', async () => {
    const program = "console.log(Object.keys(require('saigd')).sort().join())";
    expect(await run('example.cjs', program)).toBe(`${Object.keys(saigd).sort().join()}\n`);
  });
});
