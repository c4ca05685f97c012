import { buffer } from 'node:stream/consumers';
import { linesAt, skippedLines } from '../../src/layout/decode/skipped-lines.js';
import { catalogue, decode, layoutFrom, streamOf } from '../support/layouts.js';
import { HEADER, REFUNDS, detail, lines, trailer } from './fixtures.js';

const layout = layoutFrom(REFUNDS);
const BAD = detail('B\x01', 0);
const payload = (good: number, bad: number) =>
  lines(
    HEADER,
    ...Array(good).fill(detail('A', 0)),
    ...Array(bad).fill(BAD),
    trailer(good + bad, 0),
  );

test('a batch whose every detail is skipped is rejected', async () => {
  const { report, findings } = await decode(layout, payload(0, 2), { onError: 'skip' });
  expect([report.ok, findings.at(-1)]).toEqual([false, 'not one detail record could be read']);
});

test('a batch that has no details is not', async () => {
  expect((await decode(layout, payload(0, 0), { onError: 'skip' })).findings).toEqual([]);
});

test.each([
  [7, true],
  [6, false],
  ['7%', true],
  ['6.9%', false],
  [0, false],
] as const)('with 7 of 100 details skipped, maxSkipped %s accepts: %s', async (maxSkipped, ok) => {
  const { report } = await decode(layout, payload(93, 7), { onError: 'skip', maxSkipped });
  expect(report.ok).toBe(ok);
});

test.each([-1, 1.5, '101%', 'few'])('maxSkipped %s is refused', async (maxSkipped) => {
  await expect(decode(layout, payload(1, 0), { maxSkipped })).rejects.toThrow('a percentage');
});

test('a caller hears of every skipped line, past the findings that are kept', async () => {
  const heard = [];
  await decode(layout, payload(1, 1500), {
    onError: 'skip',
    onSkipped: (line) => heard.push(line),
  });
  expect(heard).toEqual(Array.from({ length: 1500 }, (_, index) => index + 3));
});

describe('the skipped lines are given back', () => {
  const skippedOf = async (of, text: string) =>
    String(await buffer(skippedLines(() => streamOf(text), of)));

  test.each(['\n', '\r\n', ''])('from fixed-width lines that end in %j', async (end) => {
    expect(await skippedOf(layout, payload(2, 2).replaceAll('\n', end))).toBe(lines(BAD, BAD));
  });

  test('from delimited rows', async () => {
    const table = layoutFrom(`
delimiter: ','
records: [{ type: D, fields: [{ name: name }, { name: count, type: integer }] }]
`);
    expect(await skippedOf(table, 'a,1\r\nb,x\r\n\r\nc,3\r\nd,4,5')).toBe('b,x\nd,4,5\n');
  });
});

test('segments that share a line are refused, not passed over', async () => {
  const found = linesAt(streamOf('ST*190*0001~XX*1~SE*3*0001~'), catalogue.get('x12/190'), [2]);
  await expect(buffer(found)).rejects.toThrow('do not each stand on a line');
});
