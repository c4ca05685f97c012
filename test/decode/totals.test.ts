import { decode, layoutFrom } from '../support/layouts.js';
import { HEADER, REFUNDS, decodeTo, detail, lines, trailer } from './fixtures.js';

const layout = layoutFrom(REFUNDS);
const skip = { onError: 'skip' } as const;
const [A, B] = [detail('A', 100), detail('B', 250)];
const types = ({ records }) => records.map(({ _record }) => _record).join('');

test('a sum is exact past 2^53', async () => {
  const details = Array(1001).fill(detail('A', 999_999_999_999_999n));
  const withTotal = (cents) => decode(layout, lines(HEADER, ...details, trailer(1001, cents)));
  expect((await withTotal(1_000_999_999_999_998_999n)).findings).toEqual([]);
  expect((await withTotal(1_000_999_999_999_999_000n)).findings).toEqual([
    'line 1003, total (11-32): is 10009999999999990.00, but amount adds up to 10009999999999989.99',
  ]);
});

test.each([
  [[HEADER, A, trailer(2, 100)], 'refunds (5-10): is 2, but the payload has 1 records of type D'],
  [[HEADER, A, trailer(1, -100)], 'total (11-32): is -1.00, but amount adds up to 1.00'],
  [[HEADER, A, 'T999'.padEnd(29) + '100'], 'refunds (5-10): is blank, but'],
  [[HEADER, A], 'the trailer record T is missing: the payload may be truncated'],
  [[A, trailer(1, 100)], 'the header record H is missing'],
  [[A, HEADER, trailer(1, 100)], 'line 2: the header record H comes after a detail record'],
  [[HEADER, HEADER, trailer(0, 0)], 'line 2: a second header record H: the first is on line 1'],
  [[HEADER, A, trailer(2, 350), B], 'line 4: a record follows the trailer'],
  [[HEADER, A, trailer(1, 100).replace('01', '0X')], 'line 3, refunds (5-10): not a number'],
  [[], 'the payload has no records'],
])('even under skip, %j is rejected', async (records, finding) => {
  const { report, findings } = await decode(layout, lines(...records), skip);
  expect(findings).toEqual([expect.stringContaining(finding)]);
  expect(report.ok).toBe(false);
});

test('a rejected payload still gives its File ID', async () => {
  expect((await decode(layout, lines(HEADER, A))).report.fileId).toBe('00000042');
  expect((await decode(layout, lines('H0000004X', A))).report.fileId).toBeUndefined();
});

test('under reject, rows stop at the first error and checking goes on', async () => {
  const result = await decode(layout, lines(HEADER, A, detail('\x01', 1), B, '?', trailer(3, 351)));
  expect(types(result)).toBe('HD');
  expect(result.report).toMatchObject({ ok: false, errors: 2, records: 4, skipped: 2 });
});

describe('under skip', () => {
  test('a bad detail is left out, but counted and added', async () => {
    const payload = (cents) => lines(HEADER, A, detail('\x01', 5), B, trailer(3, cents));
    const result = await decode(layout, payload(355), skip);
    expect(types(result)).toBe('HDDT');
    expect(result.report).toMatchObject({ ok: true, skipped: 1, errors: 1, warnings: 0 });
    expect(result.report.recordsByType).toEqual({ H: 1, D: 2, T: 1 });
    expect((await decode(layout, payload(350), skip)).report.ok).toBe(false);
  });

  test('a sum that an unreadable amount keeps from being checked is a warning', async () => {
    const payload = lines(HEADER, A, B.replace('250', '2?0'), trailer(2, 350));
    const { report, findings } = await decode(layout, payload, skip);
    expect(findings[1]).toMatch(/^line 4, total .*cannot be checked/);
    expect(report).toMatchObject({ ok: true, errors: 1, warnings: 1 });
  });

  test('an unknown record may make up for one in a count, but not for two', async () => {
    const ok = async (count) =>
      (await decode(layout, lines(HEADER, A, '?', trailer(count, 100)), skip)).report.ok;
    expect([await ok(1), await ok(2), await ok(3)]).toEqual([true, true, false]);
  });
});

describe('a layout of details alone', () => {
  const plain = layoutFrom(`
title: Plain
records:
  - { type: R, length: 2, fields: [{ name: n, at: 1, length: 2, type: integer }] }
`);

  test('may have an empty payload, with a warning', async () => {
    expect((await decode(plain, '\n')).report).toMatchObject({ ok: true, warnings: 1 });
  });

  test('is rejected under skip where nothing can be read', async () => {
    const { report, findings } = await decode(plain, 'AB\nCD\n', skip);
    expect([report.ok, findings.at(-1)]).toEqual([false, 'not one record could be read']);
  });
});

describe('records known by position', () => {
  const positioned = layoutFrom(`
title: Positions
records:
  - { type: first, role: header, position: first, length: 2, fields: [{ name: id, at: 1, length: 2 }] }
  - { type: row, length: 3, fields: [{ name: text, at: 1, length: 3 }] }
  - type: last
    role: trailer
    position: last
    length: 4
    fields:
      - { name: id, at: 1, length: 2 }
      - { name: rows, at: 3, length: 2, type: integer }
totals:
  - { field: last.id, equals: first.id }
  - { field: last.rows, count: [row], or: [first, row, last], severity: warning }
`);

  test.each([
    ['ABxyzxyzAB02', []],
    [`AB\nxyz\nAB03${'\n'.repeat(1_500_000)}`, []],
    ['AB\nxyz\nAB02\n', ['line 3, rows (3-4): is 2, but the payload has 1 records of type row']],
    ['AB\nxyz\nAC01\n', ['line 3, id (1-2): differs from id in the first record']],
  ])('are checked against each other (%#)', async (payload, findings) => {
    expect((await decode(positioned, payload)).findings).toEqual(findings);
  });
});

describe('rules', () => {
  const withRules = (check) => ({
    ...layout,
    format: { rules: ({ report }) => ({ record: (record) => check(record, report) }) },
  });
  const payload = lines(HEADER, A, B, trailer(2, 350));
  const error = { severity: 'error', message: 'too much', record: 'D', field: 'amount' };

  test('can have the current record skipped, in every output', async () => {
    const strict = withRules((record, report) => {
      if (record.text('amount') === '2.50') report({ ...error, line: record.line });
    });
    const { texts, report } = await decodeTo(strict, payload, [{ format: 'csv', only: 'D' }], skip);
    expect(texts).toEqual([{ D: 'kind,name,amount,town\nD,A,1.00,\n' }]);
    expect(report).toMatchObject({ ok: true, findings: [{ ...error, line: 3, columns: '10-25' }] });
  });

  test('reject the payload with an error about another record', async () => {
    const late = withRules(({ type }, report) => type === 'T' && report({ ...error, line: 2 }));
    expect((await decode(late, payload, skip)).report.ok).toBe(false);
  });
});
