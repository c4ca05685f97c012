import { catalogue, decode, encode } from '../support/layouts.js';
import { payloadOf, valuesOf, written } from '../support/written-record.js';

test.each([
  ['antic-compl', 84, 9, ['NSLEACOP'], ['NSTEACOP']],
  ['cert', 106, 10, ['NSLECEOP'], ['NSTECEOP']],
  ['enrl', 86, 11, ['NSLENROP'], ['NSTENROP']],
  ['enrl-cred-lvl', 40, 7, [], []],
  ['enrl-prog', 119, 17, ['NSLEEPOP'], ['NSTEEPOP']],
  ['enrl-prog-stat', 126, 17, ['NSLEPSOP'], ['NSTEPSOP']],
  ['enrl-term', 77, 7, ['NSLEETOP'], ['NSTEETOP']],
  ['stu', 78, 7, ['NSLESTOP'], ['NSTESTOP']],
])(
  'enrollment/%s has %i bytes in %i fields, and its classes',
  (table, length, count, production, test) => {
    const { records, classes } = catalogue.get(`enrollment/${table}`);
    expect(records.map((record) => [record.length, record.fields.length])).toEqual([
      [length, count],
    ]);
    expect(classes).toEqual({ production, test });
  },
);

test('a program record is read, and written as the same bytes', async () => {
  const file = [
    written('detail', {
      stu_no: '    12345',
      stu_seq_no: '   1',
      sch_code: '00100200',
      cred_lvl: '03',
      cip_award_yr_beg: ['2020', 2020],
      cip_code: '010001',
      src_type: 'S',
      src_code: '001002',
      src_br_code: '00100201',
      beg_tstamp: ['20260301040506000007', '2026-03-01T04:05:06.000007'],
      stu_beg_prog_dt: ['20240229', '2024-02-29'],
      published_prog_lgth_yr: ['0004000', 4000],
      wks_prog_acad_yr: ['030.125', 30.125],
      spcl_prog_ind: ' ',
      end_tstamp: ['00000000000000000000', null],
      published_prog_lgth_msrmt: 'Y',
      published_prog_lgth_wmy: ['0000000', 0],
    }),
  ];
  const { records, findings } = await decode('enrollment/enrl-prog', payloadOf(file));
  expect(findings).toEqual([]);
  expect(records).toEqual(valuesOf(file));
  expect(String(await encode('enrollment/enrl-prog', valuesOf(file)))).toBe(payloadOf(file));
});
