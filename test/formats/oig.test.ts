import { catalogue, decode, encode } from '../support/layouts.js';
import { blank, overwritten, payloadOf, valuesOf, written } from '../support/written-record.js';

const twelve = (stem) => [...'ABCDEFGHIJKL'].map((letter) => stem + letter);

/** Table, last column, number of fields, message class and batch ids, as the appendices list them. */
const TABLES = [
  ['aid-ovrpmt', 115, 16, 'NIGAOVOP', ['AIDOVPM']],
  ['d-addr', 59, 7, 'NIGDADOP', ['DADDR']],
  ['d-city', 41, 2, 'NIGDCIOP', ['DCITY']],
  ['d-email-addr', 148, 3, 'NIGDEAOP', ['DEMLADDR']],
  ['d-email-domain', 137, 2, 'NIGDEDOP', ['DEMLDOM']],
  ['d-nm', 51, 2, 'NIGDNMOP', ['DNM']],
  ['d-postal-cd', 28, 2, 'NIGDPCOP', ['DPOSTCD']],
  ['d-str-addr', 51, 2, 'NIGDSAOP', ['DSTRADDR']],
  ['financ-prof', 329, 55, 'NIGFPROP', ['FINPROF']],
  ['ga', 142, 8, 'NIGGUAOP', ['GA']],
  ['len', 138, 8, 'NIGLENOP', ['LENLN']],
  ['len-br-hol', 51, 11, 'NIGLBHOP', twelve('LENBRHO')],
  ['len-br-svr', 147, 8, 'NIGLBSOP', ['LENBRSVR']],
  ['loan', 221, 40, 'NIGLOAOP', twelve('LOAN')],
  ['loan-dis', 43, 7, 'NIGLDIOP', twelve('LONDISB')],
  ['loan-discharge', 82, 16, 'NIGLDCOP', ['LNDSCHG']],
  ['loan-forbear', 53, 9, 'NIGLFOOP', twelve('LNFORB')],
  ['loan-rfd', 43, 7, 'NIGLRFOP', ['LOANRFD']],
  ['pell-grt', 306, 55, 'NIGPGROP', twelve('PELLGRT')],
  ['plus-bor', 80, 9, 'NIGPBOOP', ['PLUSNRO']],
  ['plus-bor-loan', 35, 6, 'NIGPBLOP', ['PLUSLOAN']],
  ['plus-bor-nm', 68, 6, 'NIGPBNOP', ['PLUSBONM']],
  ['plus-bor-ssn', 47, 8, 'NIGPBSOP', ['PLUSBONO']],
  ['pref-sch', 76, 12, 'NIGPSCOP', ['PREFSCH']],
  ['prscrn-rslt', 325, 92, 'NIGPRSOP', ['PRSNRSLT']],
  ['sch', 91, 10, 'NIGSCHOP', ['SCHOOL']],
  ['sch-br', 413, 40, 'NIGSBROP', ['SCHBR']],
  ['sch-br-duns-no', 42, 6, 'NIGSBDOP', ['SCHBRDUN']],
  ['stu', 117, 13, 'NIGSTUOP', twelve('STU')],
  ['stu-br', 60, 10, 'NIGSTBOP', twelve('STUBR')],
  ['stu-dem', 294, 63, 'NIGSTDOP', ['STUEM']],
  ['stu-dem-proc-tran', 46, 6, 'NIGSDPOP', ['STDPRCTR']],
  ['stu-dem-supp', 2740, 270, 'NIGSDSOP', ['STDMSUPP']],
  ['stu-email-addr', 40, 6, 'NIGSEAOP', ['STUEMAIL']],
  ['stu-full-nm', 63, 9, 'NIGSFNOP', twelve('STUFNM')],
  ['stu-mail-addr', 40, 6, 'NIGSMAOP', ['STUMAIL']],
  ['stu-ph', 36, 7, 'NIGSPHOP', ['STUPH']],
  ['stu-ssn', 47, 8, 'NIGSSSOP', ['STUSSN']],
];

test('there are 38 tables, with 847 fields and 126 parts', () => {
  const layouts = TABLES.map(([table]) => catalogue.get(`oig/${table}`));
  expect(layouts).toHaveLength(38);
  expect(layouts.flatMap(({ records }) => records[0].fields)).toHaveLength(847);
  expect(layouts.flatMap(({ parts }) => parts)).toHaveLength(126);
});

test.each(TABLES)(
  'oig/%s has %i bytes in %i fields, and comes as %s',
  (table, length, count, name, parts) => {
    const layout = catalogue.get(`oig/${table}`);
    expect(layout).toMatchObject({
      classes: { production: [name], test: [name] },
      parts,
      records: [{ type: 'detail', length }],
    });
    expect(layout.records[0].fields).toHaveLength(count);
  },
);

const NO_DATE = ['00010101', null];

const loan = written('detail', {
  no: ['  1234567', 1234567],
  dt: ['20190815', '2019-08-15'],
  ffel_dup_id: 'A',
  per_beg_dt: ['20190820', '2019-08-20'],
  per_end_dt: ['20200515', '2020-05-15'],
  curr_mat_dt: ['20231116', '2023-11-16'],
  acad_lvl: '1',
  curr_loan_stat: 'RP',
  amt: ['  5500', 5500],
  out_prin_bal: ['  -125', -125],
  out_prin_bal_dt: ['20240229', '2024-02-29'],
  out_int_bal: ['      12.34', 12.34],
  out_int_bal_dt: ['20240301', '2024-03-01'],
  int_rt: [' 4.529', 4.529],
  int_rt_code: 'F',
  sub_ind: ' ',
  ed_ffel_reg_code: '04',
  curr_dfr_start_dt: NO_DATE,
  curr_dfr_stop_dt: NO_DATE,
  curr_dfr_type: blank(2),
  curr_loan_stat_dt: ['20231117', '2023-11-17'],
  curr_dis_dt: ['20200110', '2020-01-10'],
  tot_dis: ['  5400', 5400],
  curr_can_dt: NO_DATE,
  tot_can: ['     0', 0],
  curr_ga_code: '580',
  curr_len_code: '899580',
  curr_len_svr_code: '700580',
  orig_len_code: '000001',
  len_of_lst_rst_ind: 'N',
  seq_no: ['  2', 2],
  plus_bor_type: ' ',
  sch_code: '001002',
  sch_br_code: '00100200',
  stu_no: ['  7654321', 7654321],
  stu_seq_no: ['  1', 1],
  id_stu_seq_no: ['  3', 3],
  loan_type: 'D1',
  sys_cr_dt: ['20190816', '2019-08-16'],
  updt_dt: ['20240302', '2024-03-02'],
});

test('a loan is read, and written as the same bytes', async () => {
  const { records, findings } = await decode('oig/loan', payloadOf([loan]));
  expect(findings).toEqual([]);
  expect(records).toEqual(valuesOf([loan]));
  expect(String(await encode('oig/loan', valuesOf([loan])))).toBe(payloadOf([loan]));
});

test.each(['5500  ', '005500', ' +5500'])('an amount printed as "%s" is 5500', async (text) => {
  const { records } = await decode('oig/loan', payloadOf([overwritten(loan, 46, text)]));
  expect(records).toEqual(valuesOf([loan]));
});

test('the low-end timestamp is null', async () => {
  const line = '        1  12024' + '00010101000000000000' + '01' + '20240105';
  const { records, findings } = await decode('oig/stu-dem-proc-tran', line);
  expect(findings).toEqual([]);
  expect(records).toMatchObject([{ stdm_sys_cr_tstamp: null, dt_proc: '2024-01-05' }]);
});
