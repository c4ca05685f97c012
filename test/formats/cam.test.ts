import { overwrite } from '../support/columns.js';
import { parents } from '../support/format-cases.js';
import { decode, encode, refusals } from '../support/layouts.js';

/** A record from the specification's tables: each text at its starting column. */
function record(type, columns, changes = {}) {
  const frame = {
    3: type,
    5: '900112222',
    14: '899999',
    29: '799',
    433: '20260302',
    441: '0'.repeat(18),
    459: 'S',
    460: '20260302040506000007',
    480: '*',
  };
  return `${[frame, columns, changes].reduce(overwrite, ' '.repeat(480))}\n`;
}

const NO_DATE = '00000000';
const blank = (length) => ' '.repeat(length);
const LOAN = {
  44: 'LOAN000000000001',
  60: '20080801',
  68: 'SF',
  73: '20080901',
  81: '899999888888',
};

// prettier-ignore
const COLUMNS = {
  '03': { 44: '900113333R20260227', 62: 'SAMPLE JR', 97: 'TESTNAME', 109: 'Q20260226', 118: '2000022920260225' },
  '04': { 44: 'F2026011220280515', 61: '00999900', 72: '20260216S', 406: '000000000' },
  '05': {
    44: 'P1 SAMPLE ST', 115: 'SAMPLETOWN', 139: 'VA', 166: '209991234', 180: 'Y20260201',
    189: '2025550100', 209: 'Y20260202', 239: NO_DATE, 247: 'N/A', 267: 'Y20260203',
  },
  19: { 44: 'test.name_1@example.edu', 300: 'Y20260204' },
  40: {
    44: '1 SAMPLE ST', 114: 'SAMPLETOWN', 138: 'VA', 165: '20999', 179: 'Y20260201',
    188: '2025550100', 208: 'Y20260202', 237: `N${NO_DATE}`, 266: `N${NO_DATE}`,
    275: 'EXAMPLE', 310: 'NFN', 323: '00999900N', 357: ' BRANCH 7',
    400: '201205152012060120120520', 424: '000000000',
  },
  41: { 44: 'SAMPLE EMPLOYER', 214: 'N/A', 234: '0102030405060708091011121314', 262: 'COLLECTIONS', 312: '2025550199', 322: '1516' },
  42: {
    44: '2 SAMPLE ST', 114: 'SAMPLETOWN', 138: 'OH', 165: '43999', 179: 'YFY',
    189: '2025550101', 209: 'Y', 267: 'NSAMPLE', 303: 'TESTNAME',
  },
  43: {
    ...LOAN, 93: '2008082520090515', 109: '000000000', 135: '01E1900114444', 148: 'EXAMPLE', 183: 'TESTNAME',
    196: '1 RUE SAMPLE', 290: 'FCFRANCE', 308: '007', 421: 'YN',
  },
  44: {
    ...LOAN, 93: '2008082520090515', 111: '000000000', 137: '01DF2026030120260301',
    159: '2010010120100201', 175: '01234567012345670000890100008901',
    219: '2025121520251215', 235: '00015025202511140001500000045075', 267: `076076O${NO_DATE}`,
    308: '007', 415: '0'.repeat(18),
  },
};

const line = (type, changes = {}) => record(type, COLUMNS[type], changes);
const undefinedRecord = (type) => `  ${type} NOT DEFINED HERE`.padEnd(479) + '*\n';
const AVERSION = ['40', '41', '42', '43', '44'];
const aversionSet = (changes = {}) => AVERSION.map((type) => line(type, changes[type])).join('');

const FILE = [
  undefinedRecord('01'),
  undefinedRecord('02'),
  ...['03', '04', '05', '19'].map((type) => line(type)),
  undefinedRecord('15'),
  aversionSet(),
  ...['96', '97', '99'].map(undefinedRecord),
].join('');

/** Such as `error 014 state`, for each numbered edit that fails. */
async function failedEdits(payload) {
  const { report } = await decode('cam', payload);
  return report.findings
    .filter(({ code }) => code)
    .map(({ severity, code, field }) => [severity, code, field].filter(Boolean).join(' '));
}

async function editsOf(type, changes) {
  if (!AVERSION.includes(type)) return failedEdits(line(type, changes));
  // An acknowledged record is edited alone, without its set.
  return failedEdits(line(type, { 459: 'A', ...changes }));
}

test('a file written from the specification reads with its values and no finding', async () => {
  const { records, findings } = await decode('cam', FILE);
  expect(findings).toEqual([]);
  expect(records).toMatchObject([
    { _record: '01', text: ' NOT DEFINED HERE'.padEnd(475) + '*' },
    { _record: '02' },
    {
      _record: '03',
      ssn: '900112222',
      source_id: '899999',
      recipient_id: '799',
      new_ssn: '900113333',
      new_last_name: 'SAMPLE JR',
      new_date_of_birth: '2000-02-29',
      duns_source_id: null,
      date_time_stamp: '2026-03-02T04:05:06.000007',
      error_segment: null,
    },
    { _record: '04', school_code: '00999900', anticipated_completion_date: '2028-05-15' },
    { _record: '05', zip_postal_code: '209991234', work_phone_effective_date: null },
    { _record: '19', email_address: 'test.name_1@example.edu' },
    { _record: 'other', record_type: '15' },
    { _record: '40', lender_use_only: ' BRANCH 7', out_of_school_date: '2012-05-15' },
    { _record: '41', ac_deferment_months: 1, fc_forbearance_months: 14, mr_deferment_months: 16 },
    { _record: '42', reference_state: 'OH', reference_last_name: 'SAMPLE' },
    { _record: '43', student_ssn: null, ec_ssn: '900114444', ecs_country: 'FRANCE', loan_link: 7 },
    {
      _record: '44',
      servicer_code: '888888',
      current_principal_balance_amount: '12345.67',
      accrued_interest_balance_amount: '89.01',
      payment_amount: '150.25',
      last_payment_date: '2025-11-14',
      amount_delinquent: '450.75',
      number_of_days_delinquent: 76,
    },
    { _record: '96' },
    { _record: '97' },
    { _record: '99' },
  ]);
});

test('a record belongs to the type 02 that opens its set', async () => {
  const payload = FILE + undefinedRecord('02') + line('19');
  expect(await parents('cam', payload)).toBe('- - 2 2 2 2 - 2 2 2 2 2 - - - - 16');
});

const RETURN_FILE = [
  undefinedRecord('01').replace('\n', `${blank(40)}\n`),
  line('40', { 331: 'N', 165: '2099', 459: 'I', 481: '0015014 BAD ZIP'.padEnd(40) }),
  line('44', { 235: NO_DATE, 274: '20260303', 459: 'R', 481: '0036460'.padEnd(40) }),
  line('44', { 459: 'U', 481: blank(40) }),
].join('');

test.each([
  ['a submittal', FILE],
  ['a return, with its filler and error segments', RETURN_FILE],
])('%s is written again byte for byte', async (_, file) => {
  const { records, findings } = await decode('cam', file);
  expect(findings).toEqual([]);
  expect((await encode('cam', records)).toString()).toBe(file);
});

// prettier-ignore
test.each([
  ['03', { 480: '#' }, 'error 014 record_terminator'],
  ['03', { 459: 'I' }, 'warning 003 record_status'],
  ['03', { 44: '999999999' }, 'warning 014 new_ssn'],
  ['03', { 44: '800113333P' }, 'warning 151 new_ssn'],
  ['03', { 44: '000000000' }, 'warning 152 new_ssn'],
  ['03', { 54: NO_DATE }, 'warning 152 ssn_posting_date'],
  ['03', { 53: ' ' }, 'warning 155 new_ssn_indicator'],
  ['03', { 53: 'X' }, 'warning 155 new_ssn_indicator'],
  ['03', { 54: '20260303' }, 'warning 008 ssn_posting_date'],
  ['03', { 62: ' SAMPLE' }, 'warning 102 new_last_name'],
  ['03', { 62: 'NLN      ', 97: 'NFN     ' }, 'warning 156 new_last_name'],
  ['03', { 97: blank(12) }, 'warning 050 new_first_name', 'warning 157 new_first_name'],
  ['03', { 110: NO_DATE }, 'warning 157 new_name_posting_date'],
  ['03', { 118: NO_DATE }, 'warning 158 new_date_of_birth'],
  ['03', { 118: '20140303' }, 'warning 159 new_date_of_birth'],
  ['03', { 118: '19270301' }, 'warning 159 new_date_of_birth'],
  ['04', { 44: 'Q' }, 'warning 014 enrollment_status_code'],
  ['04', { 80: ' ' }, 'warning 014 enrollment_status_data_source'],
  ['04', { 45: '20260630' }, 'warning 160 enrollment_status_effective_date'],
  ['04', { 44: 'A20260303' }, 'warning 161 enrollment_status_effective_date'],
  ['04', { 45: '19960302' }, 'warning 162 enrollment_status_effective_date'],
  ['04', { 53: '20260216' }, 'warning 163 anticipated_completion_date'],
  ['04', { 44: 'G' }, 'warning 164 anticipated_completion_date'],
  ['04', { 53: '20410216' }, 'warning 165 anticipated_completion_date'],
  ['04', { 72: '20250302' }, 'warning 166 enrollment_certification_date'],
  ['04', { 72: '20260303' }, 'warning 008 enrollment_certification_date'],
  ['05', { 44: 'X' }, 'warning 169 address_indicator'],
  ['05', { 115: blank(24) }, 'warning 167 city'],
  ['05', { 139: 'QQ' }, 'warning 014 state'],
  ['05', { 141: 'FRANCE' }, 'warning 168 state'],
  ['05', { 139: 'FC' }, 'warning 177 country'],
  ['05', { 166: '20999-1234' }, 'warning 011 zip_postal_code', 'warning 014 zip_postal_code'],
  ['05', { 189: '9999999999' }, 'warning 014 home_phone_number'],
  ['05', { 209: 'X' }, 'warning 014 home_phone_validity_indicator'],
  ['05', { 210: NO_DATE }, 'warning 171 home_phone_effective_date'],
  ['05', { 238: 'Y20260201' }, 'warning 171 work_phone_number'],
  ['05', { 268: '20260303' }, 'warning 008 other_phone_effective_date'],
  ['19', { 44: blank(30), 300: 'N' }, 'warning 167 email_address'],
  ['19', { 301: NO_DATE }, 'warning 167 email_address_effective_date'],
  ['19', { 301: '20260303' }, 'warning 008 email_address_effective_date'],
  ['40', { 331: 'X' }, 'warning 014 skiptracing_request_indicator'],
  ['40', { 459: 'U' }, 'warning 003 record_status'],
  ['40', { 44: blank(35) }, 'warning 167 street_address_1'],
  ['40', { 209: NO_DATE }, 'warning 171 home_phone_effective_date'],
  ['40', { 275: 'NLN    ' }, 'warning 156 aka_last_name'],
  ['40', { 408: '20260303' }, 'warning 008 notification_date'],
  ['41', { 44: ' ' }, 'warning 102 employer_name'],
  ['41', { 79: '1 SAMPLE ST', 149: 'SAMPLETOWN', 173: 'VA' }, 'warning 167 employer_zip_postal_code'],
  ['41', { 214: '0000000000' }, 'warning 014 employer_phone_number'],
  ['42', { 114: blank(24) }, 'warning 167 reference_city'],
  ['42', { 179: ' ' }, 'warning 167 reference_address_validity_indicator'],
  ['42', { 209: ' ' }, 'warning 014 reference_home_phone_validity_indicator', 'warning 171 reference_home_phone_validity_indicator'],
  ['42', { 303: ' ' }, 'warning 102 reference_first_name'],
  ['43', { 68: 'XX' }, 'warning 014 loan_type'],
  ['43', { 137: 'X' }, 'warning 014 ecs_code'],
  ['43', { 137: 'S' }, 'warning 451 ecs_code'],
  ['43', { 138: '0' }, 'warning 500 ec_numeric_identifier'],
  ['43', { 139: '900112222' }, 'warning 478 ec_ssn'],
  ['43', { 68: 'PL', 109: '900114444' }, 'warning 479 ec_ssn'],
  ['43', { 292: blank(11) }, 'warning 177 ecs_country'],
  ['43', { 421: 'X' }, 'warning 014 ecs_address_validity_indicator'],
  ['44', { 70: 'ABC' }, 'warning 173 alternative_loan_program_type_code'],
  ['44', { 68: 'AL', 111: '900115555' }, 'warning 014 alternative_loan_program_type_code'],
  ['44', { 68: 'PL' }, 'warning 014 student_ssn'],
  ['44', { 111: '900115555' }, 'warning 174 student_ssn'],
  ['44', { 87: '000000' }, 'warning 287 servicer_code'],
  ['44', { 167: NO_DATE }, 'warning 292 servicer_code', 'warning 287 servicer_responsibility_date'],
  ['44', { 167: '20070801' }, 'warning 293 servicer_responsibility_date'],
  ['44', { 159: '20080731' }, 'warning 204 date_loan_sold'],
  ['44', { 139: 'XX' }, 'warning 475 daar_type'],
  ['44', { 139: 'CA' }, 'warning 452 daar_type'],
  ['44', { 139: 'CA', 157: 'NS' }, 'warning 453 cancellation_update_reason_code'],
  ['44', { 139: 'UP', 157: 'BK' }, 'warning 454 cancellation_update_reason_code'],
  ['44', { 141: '2026030320260303' }, 'warning 008 daar_date'],
  ['44', { 175: '0'.repeat(32) }, 'warning 457 current_principal_balance_amount'],
  ['44', { 219: '0'.repeat(16) }, 'warning 459 payment_due_date'],
  ['44', { 235: NO_DATE }, 'warning 460 payment_amount'],
  ['44', { 259: NO_DATE }, 'warning 461 amount_delinquent'],
  ['44', { 267: '000000' }, 'warning 462 number_of_days_delinquent'],
  ['44', { 273: 'D' }, 'warning 464 submittal_indicator'],
  ['44', { 459: 'R' }, 'warning 465 guarantor_receipt_date'],
  ['44', { 308: '000' }, 'warning 467 loan_link'],
  ['44', { 149: '20260228' }, 'warning 468 daar_date_from_original_daar'],
  ['44', { 183: '01234568' }, 'warning 469 current_principal_balance_amount_from_original_daar'],
  ['44', { 199: '00008900' }, 'warning 470 accrued_interest_balance_amount_for_original_daar'],
  ['44', { 227: '20251214' }, 'warning 471 payment_due_date_from_original_daar'],
  ['44', { 270: '075' }, 'warning 472 number_of_days_delinquent_from_original_daar'],
  ['44', { 273: 'X' }, 'warning 473 submittal_indicator'],
].map(([type, changes, ...edits]) => ({ type, changes, edits })))('type $type fails $edits', async ({ type, changes, edits }) => {
  expect(await editsOf(type, changes)).toEqual(edits);
});

// prettier-ignore
test.each([
  ['a change of name alone', '03', { 44: `000000000 ${NO_DATE}`, 118: NO_DATE + NO_DATE }],
  ['an age of exactly 12', '03', { 118: '20140302' }],
  ['a late date where the record has no as-of date', '03', { 54: '20990101', 433: NO_DATE }],
  ['full-time study that starts in 119 days', '04', { 45: '20260629' }],
  ['a change of phone alone', '05', { 44: blank(137) + NO_DATE }],
  ['a phone that is unknown', '05', { 238: 'N20260201' }],
  ['a foreign address with no city or postal code', '05', { 115: blank(24), 139: 'FCFRANCE', 166: blank(14) }],
  ['an e-mail address that is given up', '19', { 44: blank(30) }],
  ['a foreign reference with no city', '42', { 114: blank(24), 138: 'FCFRANCE' }],
  ['an endorser with no address', '43', { 196: blank(107), 421: 'N' }],
  ['a loan with no accrued interest', '44', { 191: '0'.repeat(16) }],
  ['a graduate PLUS loan with a student SSN', '44', { 68: 'GB', 111: '900112222' }],
  ['a cancellation with no amounts', '44', { 139: 'CA', 157: 'PR', 175: '0'.repeat(32), 219: '0'.repeat(54) }],
])('%s is valid', async (_, type, changes) => {
  const status = AVERSION.includes(type) ? { 459: 'A' } : {};
  expect((await decode('cam', line(type, { ...status, ...changes }))).findings).toEqual([]);
});

test.each(
  'a+b@x.edu,a b@x.edu,a@b@x.edu,a@edu,@x.edu,.a@x.edu,a@.edu,a@x.edu.,a..b@x.edu,a__b@x.edu,a@x--y.edu'.split(
    ',',
  ),
)('the e-mail address %s fails edit 178', async (address) => {
  expect(await editsOf('19', { 44: address.padEnd(30) })).toEqual(['warning 178 email_address']);
});

test('a record that fails an edit is delivered with the others, also under onError: skip', async () => {
  const payload = line('19', { 44: 'a+b@x.edu'.padEnd(30) }) + aversionSet({ 43: { 308: '008' } });
  const { records, report } = await decode('cam', payload, { onError: 'skip' });
  expect(report).toMatchObject({ ok: true, records: 6, skipped: 0, errors: 0, warnings: 2 });
  expect(records[0].email_address).toBe('a+b@x.edu');
});

describe('a value that cannot be read', () => {
  const NO_SUCH_DATE = '20260231';

  test.each([
    ['a rejected loan', '44', { 141: NO_SUCH_DATE, 274: '20260303', 459: 'R' }, 'daar_date'],
    ['an informational return', '44', { 235: '12.5X   ', 459: 'I' }, 'payment_amount'],
    [
      'a rejected enrollment',
      '04',
      { 72: NO_SUCH_DATE, 459: 'R' },
      'enrollment_certification_date',
    ],
    ['a supplementary field', '44', { 243: NO_SUCH_DATE, 459: 'A' }, 'last_payment_date'],
    ['a non-fatal field', '40', { 400: NO_SUCH_DATE, 459: 'A' }, 'out_of_school_date'],
  ])('is null, with a warning, in %s', async (_, type, changes, field) => {
    const { records, report } = await decode('cam', line(type, changes));
    expect(report).toMatchObject({ ok: true, findings: [{ severity: 'warning', field }] });
    expect(records[0][field]).toBeNull();
  });

  test.each([
    ['a fatal field', '44', { 141: NO_SUCH_DATE }, 'daar_date'],
    ['a submitted enrollment', '04', { 72: NO_SUCH_DATE }, 'enrollment_certification_date'],
  ])('is an error in %s', async (_, type, changes, field) => {
    const { report } = await decode('cam', line(type, changes));
    expect(report).toMatchObject({ ok: false, findings: [{ severity: 'error', field }] });
  });

  test('does not excuse a return that has shifted', async () => {
    const shifted = line('40', { 459: 'R' }).replace('R2026', 'R 2026');
    expect(await failedEdits(shifted)).toEqual(['error 014 record_terminator']);
  });
});

describe('a record set', () => {
  const update = line('44', { 139: 'UP', 157: 'PR', 81: '877777' });

  test.each([
    [
      'an endorser whose link no loan has',
      aversionSet({ 43: { 308: '008' } }),
      ['warning 508 loan_link'],
    ],
    ['an endorser whose loan differs', aversionSet({ 43: { 68: 'SU' } }), ['warning 076']],
    ['an endorser whose holder differs', aversionSet({ 43: { 81: '877777' } }), ['warning 076']],
    ['two loans with one link', aversionSet() + line('44', { 59: '2' }), ['warning 509 loan_link']],
    [
      'two people with one number',
      aversionSet() + line('43', { 139: '900116666' }),
      ['warning 504 ec_numeric_identifier'],
    ],
    ['a borrower with no loan', line('40'), ['warning 015']],
    ['a loan with no borrower', line('44'), ['warning 015']],
    ['an employer with neither', line('41'), ['warning 015', 'warning 015']],
    [
      'a type 02 between borrower and loan',
      line('40') + undefinedRecord('02') + line('44'),
      ['warning 015', 'warning 015'],
    ],
    ['two activities on one loan', aversionSet() + update, []],
    ['a skiptracing request alone', line('40', { 331: 'Y' }), []],
    ['a cancellation alone', line('44', { 139: 'CA', 157: 'PR' }), []],
    [
      'a link used again by the next borrower',
      aversionSet() + line('40', { 5: '900117777' }) + line('44', { 5: '900117777', 59: '2' }),
      [],
    ],
  ])('with %s', async (_, payload, edits) => {
    expect(await failedEdits(payload)).toEqual(edits);
  });

  test('is not held in memory without limit', async () => {
    const { findings } = await decode('cam', line('41').repeat(9992));
    expect(findings).toEqual([
      'line 9991: a record set has more than 9990 records, too many to compare',
    ]);
  });
});

test('a submitted record that runs past column 480 is an error', async () => {
  const { findings } = await decode('cam', line('19', { 481: 'X' }));
  expect(findings).toEqual([
    expect.stringMatching(/^line 1, error_segment.*must end at column 480/),
  ]);
});

test('a record of no CAM type is an error', async () => {
  expect((await decode('cam', undefinedRecord('77'))).report.ok).toBe(false);
});

test('writing refuses a record that fails an edit', async () => {
  const { records } = await decode('cam', line('19'));
  const findings = await refusals(encode('cam', [{ ...records[0], email_address: 'nobody' }]));
  expect(findings).toEqual([expect.stringContaining('(edit 178)')]);
});

test.each(['01', '19'])(
  'a file with no line ends that opens with a %s is an error',
  async (type) => {
    const joined = (record(type, {}) + record('02', {}) + record('99', {})).replaceAll('\n', '');
    expect((await decode('cam', joined)).findings).toContainEqual(
      expect.stringMatching(/^line 1: holds several records: CAM records need line ends/),
    );
  },
);
