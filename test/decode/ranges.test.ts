import {
  appendFileSync,
  closeSync,
  openSync,
  renameSync,
  rmSync,
  truncateSync,
  utimesSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import path from 'node:path';
import { decodePayload } from '../../src/layout/decode/decode-payload.js';
import { NotedFile } from '../../src/layout/decode/noted-file.js';
import { validateFile } from '../../src/library/validate-file.js';
import { layoutFrom, sample, streamOf } from '../support/layouts.js';
import { scratch } from '../support/scratch.js';

const layout = layoutFrom(`
records:
  - type: D
    length: 500
    fields:
      - { name: number, at: 1, length: 5, type: integer }
      - { name: note, at: 6, length: 495 }
`);

/** A block has 1,044 of these lines, and the threads read for themselves from the eighth block. */
const COUNT = 13_000;
const line = (number, note = 'x') => String(number).padStart(5, '0') + note.padEnd(495);
const BEFORE = 'not the payload\n';

function payloadOf(changes: Record<number, string> = {}, lineEnd = '\n') {
  const lines = Array.from({ length: COUNT }, (_, i) => changes[i + 1] ?? line(i + 1));
  return Buffer.from(lines.join(lineEnd) + lineEnd);
}

/** Places in the stream: before the threads open the file, and after. */
const [EARLY, LATE] = [0, 4_800_000];

function store(file: string, payload: Buffer) {
  writeFileSync(file, Buffer.concat([Buffer.from(BEFORE), payload]));
  utimesSync(file, 1000, 1000);
}

/**
 * Decodes a stream whose bytes are said to stand in a file that holds `stored`.
 * `meanwhile` is called with the file when the stream reaches `when`.
 */
async function decode(payload: Buffer, stored?: Buffer, meanwhile?, when = LATE) {
  const file = stored && path.join(scratch(), 'file');
  if (file) store(file, stored);
  const place = file && { file: await NotedFile.at(file), start: BEFORE.length };
  async function* stream() {
    for (let at = 0; at < payload.length; at += 300_000) {
      if (at === when) meanwhile?.(file);
      yield payload.subarray(at, at + 300_000);
    }
  }
  const writes = [];
  const write = async (bytes) => void writes.push(Buffer.from(bytes).toString());
  const report = await decodePayload(stream(), layout, {
    outputs: [{ format: 'csv', lineNumbers: true, write }],
    onError: 'skip',
    threads: file ? 2 : 0,
    place,
  });
  return { report, writes };
}

test.each(['\n', '\r\n', '\r'])('threads read lines that end in %j from the file', async (end) => {
  const stored = payloadOf({ 9000: line(9000, 'from the file') }, end);
  const { writes } = await decode(payloadOf({}, end), stored);
  const rows = Array.from({ length: COUNT }, (_, i) => `${i + 1},${i + 1},x\n`);
  rows[8999] = '9000,9000,from the file\n';
  expect(writes.join('')).toBe(`_line,number,note\n${rows.join('')}`);
});

test.each([
  ['a bad value', payloadOf({ 9000: line('abc') })],
  ['a blank line of full length', payloadOf({ 9000: ' '.repeat(500) })],
  ['a cut line', payloadOf({ 9000: '09000x' })],
  ['two lines in the place of one', payloadOf({ 9000: `09000x\n${line(1).slice(0, 493)}` })],
  ['a short line that just fits in a block', payloadOf({ [9 * 1044 + 1]: '09397' })],
  ['a line that is too long', payloadOf({ 9000: '0'.repeat(200_000) })],
  ['closing blanks', Buffer.from(`${payloadOf()}${`${' '.repeat(500)}\n`.repeat(3000)}\x1a`)],
  ['no line ends', payloadOf({}, '')],
])('with %s, the blocks and findings are those of a stream', async (_, payload) => {
  expect(await decode(payload, payload)).toEqual(await decode(payload));
});

test('nothing is read past the end of the stream', async () => {
  const payload = payloadOf();
  const { report } = await decode(payload, Buffer.concat([payload, payload]));
  expect(report).toMatchObject({ ok: true, records: COUNT });
});

test('a file with other bytes is not used', async () => {
  const payload = payloadOf();
  const other = Buffer.from(payload.toString().replaceAll('x', 'y'));
  expect(await decode(payload, other)).toEqual(await decode(payload));
});

/** Changes a letter of line 12,000, and sets the file's mtime back. */
function overwrite(file: string) {
  const fd = openSync(file, 'r+');
  writeSync(fd, 'y', BEFORE.length + 11_999 * 501 + 5);
  closeSync(fd);
  utimesSync(file, 1000, 1000);
}

function replace(file: string) {
  store(`${file}.new`, payloadOf({ 12_000: line(12_000, 'y') }));
  renameSync(`${file}.new`, file);
}

test.each([
  ['cut', (file) => truncateSync(file, 5e6)],
  ['added to', (file) => appendFileSync(file, 'more')],
  ['written to', overwrite],
])('a file that is %s while the threads read it is an error', async (_, change) => {
  const payload = payloadOf();
  await expect(decode(payload, payload, change)).rejects.toThrow('changed while it was being read');
});

test.each([
  ['replaced before the threads open it', replace, EARLY],
  ['removed before the threads open it', rmSync, EARLY],
  ['replaced while the threads read it', replace, LATE],
  ['removed while the threads read it', rmSync, LATE],
])("a file that is %s gives the stream's records", async (_, change, when) => {
  const payload = payloadOf();
  expect(await decode(payload, payload, change, when)).toEqual(await decode(payload));
});

test("the stream's verdict, such as a wrong hash, still counts", async () => {
  const payload = payloadOf();
  const fail = () => {
    throw new Error('damaged');
  };
  await expect(decode(payload, payload, fail)).rejects.toThrow('damaged');
});

test('a command finds where the payload of a wrapped batch starts in its file', async () => {
  const loans = Buffer.concat(Array(2500).fill(await sample('oig/loan', { records: 10 })));
  const envelope = (code) => `O*N${code}TG71900       ,CLS=NIGLOAOP,XXX,BAT=LOANA,\n`;
  const given = Buffer.concat([Buffer.from(envelope('05')), loans, Buffer.from(envelope('95'))]);
  const file = path.join(scratch(), 'file');
  writeFileSync(file, Buffer.from(given).fill(0x01, 4_500_000, 4_500_001));
  const errors = async (caller) =>
    (await validateFile(streamOf(given), { threads: 2 }, caller)).batches[0].errors;
  expect([await errors({}), await errors({ path: file })]).toEqual([0, 1]);
});
