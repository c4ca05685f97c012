import { decode, encode } from '../support/layouts.js';
import { overwritten, payloadOf, valuesOf, written } from '../support/written-record.js';

const header = written('000', {
  record_type: '000',
  header_sort_key: '000000000',
  header_title: 'NSLDS SEND DATA RECEIPT HEADER',
  submittal_date_time: ['20260301040506000007', '2026-03-01T04:05:06.000007'],
  file_id: '00000042',
  total_record_count: ['000000001', 1],
});
const detail = written('001', { record_type: '001', file_id: '00000042', status_code: 'P' });
const trailer = written('999', {
  record_type: '999',
  trailer_sort_key: '999999999',
  trailer_title: 'NSLDS SEND DATA RECEIPT TRAILER',
  file_id: '00000042',
  total_record_count: ['000000001', 1],
});
const file = [header, detail, trailer];

test('a receipt is read, and written as the same bytes', async () => {
  expect(file.map(({ line }) => line.length)).toEqual([79, 12, 60]);
  const { records, findings, report } = await decode('cod/receipt', payloadOf(file));
  expect(findings).toEqual([]);
  expect(records).toEqual(valuesOf(file));
  expect(report.fileId).toBe('00000042');
  expect(String(await encode('cod/receipt', valuesOf(file)))).toBe(payloadOf(file));
});

test.each([
  ['count in the header', [overwritten(header, 79, '2'), detail, trailer], 'total_record_count'],
  ['count in the trailer', [header, detail, overwritten(trailer, 60, '2')], 'total_record_count'],
  ['File ID in the trailer', [header, detail, overwritten(trailer, 51, '3')], 'file_id'],
])('a wrong %s rejects the receipt', async (_, records, field) => {
  const { report } = await decode('cod/receipt', payloadOf(records));
  expect(report).toMatchObject({ ok: false, findings: [{ severity: 'error', field }] });
});
