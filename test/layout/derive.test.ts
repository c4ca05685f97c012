import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { deriveLayout } from '../../src/layout/derive/derive-layout.js';
import { openCatalogue } from '../../src/library/catalogue.js';
import { decode, layoutFrom, streamOf } from '../support/layouts.js';
import { scratch } from '../support/scratch.js';
import { type Entry, sheetOf } from './made-up-sheet.js';

const EARLIER = `
classes: { production: [IDSA31OP, IGCO31OP] }
records:
  - { type: opening, ignore: true, position: first, match: { at: 1, is: ' ' } }
  - type: isir
    length: 66
    match: [{ at: 1, is: 1 }, { at: 2, is: 1 }]
    fields:
      - { name: year_indicator, at: 1, length: 1, value: 1 }
      - { name: isir_version_flag, at: 2, length: 1, value: 1 }
      - { name: student_ssn, at: 3, length: 9, type: digits, required: true, personal: true }
      - { name: student_state, at: 12, length: 2, codes: states, personal: true }
      - { name: student_marital_status, at: 14, length: 1, codes: [1, 2], required: true }
      - { name: parent_spouse_ssn, at: 15, length: 9, type: digits, personal: true }
      - { name: parent_available_income, at: 24, length: 5, type: decimal, scale: 0, fti: true }
      - { name: drug_hold_flag, at: 29, length: 1 }
      - { name: school_count, at: 30, length: 2, type: integer }
      - { name: nslds_loan_1_net_amount, at: 32, length: 4, type: decimal, scale: 0 }
      - { name: nslds_loan_2_net_amount, at: 36, length: 4, type: decimal, scale: 0 }
      - { name: fti_label_start, at: 40, length: 11, codes: [CUI//SP-TAX], fti: true }
      - { name: student_fti_income_tax_paid, at: 51, length: 5, type: decimal, scale: 0, fti: true }
      - { name: fti_label_end, at: 56, length: 11, codes: [CUI//SP-TAX], fti: true }`;

const LABEL = 'Exact string: “CUI//SP-TAX”\nBlank';
const ENTRIES: Entry[] = [
  ['Year Indicator', 1, '2, will always be “2”'],
  ['ISIR Version Flag', 1, '1 = First\n2 = Second'],
  'Parent Spouse or Partner Identity Information',
  [
    'Social Security Number\nA remark, with, very, many, commas, in, it',
    9,
    '000000001 to 999999999',
  ],
  'Student Identity Information',
  ['Social Security Number', 9, '000000001 to 999999999'],
  ['State', 2, 'Valid two letter code (See State Codes)'],
  ['Current Marital Status', 1, '1 = Single\n2 to 4 = Other\n* = Unknown\nBlank'],
  ['Graduation Date', 8, 'Format is CCYYMMDD\nN/A\nBlank'],
  ['Filler', 2, 'For Federal Student Aid use only'],
  'FPS Processing Information',
  ['Fraud Hold Flag', 1, 'Y or N'],
  ['School Count', 2, 'Alphanumeric'],
  ['Need Index', 4, '-999 to 9999'],
  'NSLDS Information',
  ['NSLDS Loan Net Amount (2)', 6, '000000 to 999999\nN/A'],
  ['NSLDS Loan Interest Rate (2)', 5, 'Numeric\nFormat is 99v999'],
  ['NSLDS Loan Note (2)', 2, 'To be announced'],
  ['NSLDS Loan Net Amount (1)', 4, '-999 to 9999'],
  'Student FTI-M Information',
  ['FTI label start', 11, LABEL],
  ['Income Tax Paid', 5, '0 to 99999'],
  ['Number of Homes', 2, '0 to 99'],
  ['FTI label end', 11, LABEL],
  'Totals',
  ['Parent Available Income (PAI)', 5, '0 to 99999'],
];
const SHEET = sheetOf('2031–32', ENTRIES);

function derive(sheet: string | Buffer, earlier = EARLIER, like = 'isir/2030-31') {
  const dir = scratch();
  mkdirSync(path.join(dir, 'isir'));
  writeFileSync(path.join(dir, 'isir', '2030-31.yaml'), earlier);
  return deriveLayout(streamOf(sheet), openCatalogue([dir]), like);
}

test("the layout reads its year's records, with the earlier keys wherever fields moved", async () => {
  const { id, text } = await derive(SHEET);
  const layout = layoutFrom(text);
  expect([id, layout.classes.production]).toEqual(['isir/2031-32', ['IDSA32OP', 'IGCO32OP']]);
  const line =
    '22900000001900000002VA*20320515  Y7A-12 N/A   06250ok-050CUI//SP-TAX001202 CUI//SP-TAX00900';
  const { records, findings } = await decode(layout, ` opening\n${line}\n`);
  expect(findings).toEqual([]);
  expect(records).toEqual([
    {
      _record: 'isir',
      _line: 2,
      year_indicator: '2',
      isir_version_flag: '2',
      parent_spouse_ssn: '900000001',
      student_ssn: '900000002',
      student_state: 'VA',
      student_marital_status: '*',
      student_graduation_date: '2032-05-15',
      fraud_hold_flag: 'Y',
      school_count: '7A',
      need_index: '-12',
      nslds_loan_2_net_amount: null,
      nslds_loan_2_interest_rate: '6.250',
      nslds_loan_2_note: 'ok',
      nslds_loan_1_net_amount: '-50',
      fti_label_start: 'CUI//SP-TAX',
      student_fti_income_tax_paid: '120',
      student_fti_number_of_homes: 2,
      fti_label_end: 'CUI//SP-TAX',
      parent_available_income: '900',
    },
  ]);
  for (const other of [`12${line.slice(2)}`, `21${line.slice(2)}`])
    expect((await decode(layout, other)).report.ok).toBe(false);
});

test('tax marks follow their fields, and a new field in doubt is marked', async () => {
  const { fields } = layoutFrom((await derive(SHEET)).text).records[1];
  const namesOf = (mark) => fields.filter((field) => field[mark]).map(({ name }) => name);
  expect(namesOf('fti')).toEqual([
    'need_index',
    'fti_label_start',
    'student_fti_income_tax_paid',
    'student_fti_number_of_homes',
    'fti_label_end',
    'parent_available_income',
  ]);
  expect(namesOf('personal')).toEqual(expect.arrayContaining(['student_ssn', 'fraud_hold_flag']));
});

test('what is new, gone, changed or in doubt is listed, and heads the file', async () => {
  const { summary, text } = await derive(SHEET);
  const listed = summary.slice(2).map((line) => /^ {2}(\w+)/.exec(line)?.[1] ?? line);
  expect(listed.join(' ')).toBe(
    [
      'New: 6 student_graduation_date fraud_hold_flag need_index nslds_loan_2_interest_rate',
      'nslds_loan_2_note student_fti_number_of_homes',
      'Gone: 1 drug_hold_flag',
      'Changed: 4 isir_version_flag student_marital_status nslds_loan_2_net_amount nslds_loan_1_net_amount',
      'In doubt: 6 student_marital_status fraud_hold_flag school_count need_index nslds_loan_2_note only',
    ].join(' '),
  );
  expect(text).toMatch(/^# yaml-language-server: \$schema=file:\S+\/schemas\/layout.json\n/);
  expect(text).toContain(summary.map((line) => `# ${line}\n`).join(''));
  expect(text).toMatch(
    /name: fraud_hold_flag.* # new; in doubt: stands where drug_hold_flag stood/,
  );
});

test.each([
  ['UTF-8 with a mark and CRLF', `\ufeff${SHEET.replaceAll('\n', '\r\n')}`],
  ['semicolons', `sep=;\n${sheetOf('2031-2032', ENTRIES, { delimiter: ';' })}`],
  [
    'UTF-16 with tabs',
    Buffer.from(`\ufeff${sheetOf('2031–32', ENTRIES, { delimiter: '\t' })}`, 'utf16le'),
  ],
  ['Windows-1252', Buffer.from(SHEET.replace(/[“”]/g, '\x93').replace('–', '\x96'), 'latin1')],
  ['a column of notes', SHEET.replace(/,,,,,\n/g, ',,,,,,checked\n')],
  ['a sep= line above a quoted title', `"sep=,"\r\n${SHEET}`],
  ['a row of sums', `${SHEET}Total,2000,2100,91,,\n`],
  ['full-width digits', SHEET.replace(',3,11,9,', ',３,１１,９,')],
  ['numbered sections', SHEET.replace('\nStudent Identity', '\n2. 2031–32 Student Identity')],
  ['formatted numbers', SHEET.replace(',3,11,9,', ',3.00,11.00, 9 ,')],
])('a sheet saved with %s gives the same', async (_, sheet) => {
  expect(await derive(sheet)).toEqual(await derive(SHEET));
});

/** The made-up year with some entries replaced, by name: its summary, and the field of each key. */
async function deriveWith(changes: Record<string, Entry[]>) {
  const entries = ENTRIES.flatMap(
    (entry) => changes[typeof entry === 'string' ? entry : entry[0]] ?? [entry],
  );
  const { summary, text } = await derive(sheetOf('2031–32', entries));
  const { fields } = layoutFrom(text).records[1];
  return { summary, ...Object.fromEntries(fields.map((field) => [field.name, field])) };
}

describe('an earlier key', () => {
  test("goes to neither of two rows with its name, since one is another person's", async () => {
    const derived = await deriveWith({
      'Parent Spouse or Partner Identity Information': ['Student Partner Identity'],
    });
    expect(derived.student_ssn).toBeUndefined();
    expect(derived.summary).toContain(
      '  student_ssn could be row 6 or 8: give the right one that name',
    );
  });

  test.each([
    ['School Count (SC)', 'school_count', false],
    ['School Count (prior year)', 'school_count_prior_year', true],
    ['School Count (FTI)', 'school_count_fti', true],
  ])('suits a name with its initials in brackets, and no more: %s', async (name, key, fti) => {
    const derived = await deriveWith({ 'School Count': [[name, 2, '0 to 99']] });
    expect(derived[key]).toMatchObject({ at: 35, fti });
  });

  test('does not hide that a field now comes from the IRS', async () => {
    const derived = await deriveWith({
      'Current Marital Status': [['IRS Marital Status', 1, '1 = Single']],
    });
    expect(derived.student_marital_status).toBeUndefined();
    expect(derived.student_irs_marital_status.fti).toBe(true);
  });

  test.each([
    ['Student FTI-M Information', 'Student Data Exchange', 'student_fti_income_tax_paid', 69],
    [ENTRIES[2] as string, 'Parent’s Spouse or Partner', 'parent_spouse_ssn', 3],
  ])('is found where %s is called %s', async (heading, renamed, key, at) => {
    expect((await deriveWith({ [heading]: [renamed] }))[key].at).toBe(at);
  });

  test('is found where only the heading says NSLDS', async () => {
    const derived = await deriveWith({ 'NSLDS Loan Net Amount (1)': [['Loan Net Amount #1', 4]] });
    expect(derived.nslds_loan_1_net_amount.at).toBe(54);
  });
});

test.each([
  ['Net Amount (1)', 'Numeric, format 9(6)V99', { type: 'decimal', scale: 2 }],
  ['Net Amount (1)', 'Numeric\nTwo decimals are implied', { type: 'decimal', scale: 2 }],
  ['Net Amount (1)', 'Numeric\nDollars and cents', { type: 'text' }],
  ['Net Amount (1)', 'Numeric\nWhole dollars, no cents', { type: 'decimal', scale: 0 }],
  ['Fee (1)', 'Numeric\nThe last two digits are cents', { type: 'text' }],
  ['Change (1)', 'Numeric, may be negative', { sign: 'leading' }],
  ['Due (1)', 'Format is MMDDYYYY', { type: 'date', mask: 'MMDDCCYY' }],
  ['OPEID (1)', 'Numeric', { type: 'id' }],
  ['Account Number (1)', '00000001 to 99999999', { type: 'id' }],
])('%s with the content %j is read as %j', async (name, content, typing) => {
  const derived = await deriveWith({
    'NSLDS Loan Net Amount (1)': [[`NSLDS Loan ${name}`, 8, content]],
  });
  expect(Object.values(derived).find(({ at }) => at === 54)).toMatchObject(typing);
});

test('an earlier field under a heading of tax data is marked, also outside the labels', async () => {
  const derived = await deriveWith({
    'FPS Processing Information': ['Derived Federal Tax Information'],
  });
  expect(derived.school_count.fti).toBe(true);
  expect(derived.summary).toContain('  school_count is now tax data');
});

test('a sheet of a year that is built in says so', async () => {
  const { summary } = await derive(
    SHEET.replace('2031–32', '2026–27').replace('"2, will', '"7, will'),
  );
  expect(summary.join('\n')).toContain('saigd has isir/2026-27 already');
});

test('columns that the sheet leaves out are filler, and in doubt', async () => {
  const { summary, text } = await derive(SHEET.replace(/.*Filler.*\n/, ''));
  expect(summary).toContain('  the sheet leaves out columns 32-33, which are not read');
  expect(layoutFrom(text).records[1].length).toBe(91);
});

test.each([
  [SHEET.replace(',3,11,9,', ',3,11,8,'), /^row 6 .*columns 3-11 do not make a length of 8/],
  [SHEET.replace(',3,11,9,', ',3,12,10,'), /^row 8 .*starts at 12, but row 6 ends at 12/],
  [SHEET.replace(',3,11,9,', ',3,#REF!,9,'), /^row 6 .*must be whole numbers/],
  [SHEET.replace('N/A,91', 'N/A,95'), /Total Length is 95, .* ends at 91/],
  [SHEET.replace('2031–32', '2030–31'), /2030-31, whose year indicator is 1, but row 3 gives 2/],
  [SHEET.replace('2031–32', ''), /names no award year/],
  [SHEET.replace('Valid Content', 'Other'), /no row has the headings/],
  [sheetOf('2031–32', ENTRIES.slice(0, 4)), /lacks 11 of the 14 fields/],
  [Buffer.from('PK\x03\x04\x14\0\0\0[Content_Types].xml'), /save it as CSV/],
])('a bad sheet is refused with its cause, %#', async (sheet, message) => {
  await expect(derive(sheet)).rejects.toThrow(message);
});

test('the earlier layout must be of ISIRs, and have tax marks', async () => {
  await expect(derive(SHEET, EARLIER, 'cod/send')).rejects.toThrow('not a layout of ISIRs');
  await expect(derive(SHEET, EARLIER.replaceAll(', fti: true', ''))).rejects.toThrow('marks no');
});
