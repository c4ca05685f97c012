import { detectLayout } from '../../src/layout/detect.js';
import { faultsIn, linesOf, overwrite, payloadOf } from '../support/columns.js';
import { parents, rewritten } from '../support/format-cases.js';
import { catalogue, decode, encode, sample } from '../support/layouts.js';

const zeros = (length: number) => '0'.repeat(length);

/** An @1's numeric fields in both releases, which hold zeros where they are unused. */
const UNUSED = {
  ...{ 60: zeros(9), 161: zeros(9), 180: zeros(8), 190: zeros(6), 200: zeros(8), 225: '00' },
  ...{ 231: zeros(6), 307: zeros(17), 347: zeros(8), 357: zeros(16), 376: zeros(46) },
  ...{ 438: zeros(9), 464: zeros(15), 488: zeros(5), 536: zeros(157), 848: zeros(16) },
  ...{ 899: zeros(8), 910: zeros(7), 929: zeros(33), 967: zeros(15) },
};

/** Disbursement 1 is 1,750.00 - 17.50 - 8.75 + 5.25 + 8.75 = 1,737.75. The fourth is 99.99, with no fees. */
const LOAN = {
  12: "O'SAMPLE",
  47: 'PAT',
  59: 'Q666010002' + '1 EXAMPLE ST',
  129: 'SAMPLEVILLE',
  159: 'IN' + '04620' + '0000' + 'N/A',
  180: '19890102' + 'SU' + '999999',
  199: 'Y' + '20080710' + '099999000015SA001' + '01',
  231: '200503',
  347: '09999900',
  357: '20080825' + '20090515' + 'AYF',
  384: '21500',
  404: '03500',
  422: '00000000' + '20090930',
  458: '899999',
  507: '800M',
  536: '20080902' + '0175000' + '0001750' + '0000875' + '0173775',
  644: '20090302' + '0009999' + zeros(14) + '0009999',
  738: '  CAMPUS 7',
  761: 'R  H',
  826: 'D  AY',
  848: '01234567',
  957: '06800GO01',
};

const COSIGNER = { 44: 'TESTNAME', 92: '666010003', 213: 'Y', 398: '0032500', 559: 'P' };

function filesOf(release: number, width: number, parts) {
  const line = (...layers) => layers.reduce(overwrite, linesOf(width)({ [width]: '*' }));
  const [created, code] = ['20080801013024', `R00${release}P`];
  return {
    release,
    id: `commonline/response-${release}`,
    line,
    records: {
      H: line({
        1: '@HTEST1.0 B42',
        23: `${created}20080802000000COMMON RESPONSE`,
        70: `${code}SAMPLE COLLEGE`,
        107: '09999900',
        121: 'SSAMPLE GUARANTOR',
        154: '800',
        168: 'P',
      }),
      1: line({ 1: '@1' }, UNUSED, parts.unused, LOAN, parts.loan),
      2: line({ 1: '@2VEND01  PRIVATE', [width - 1]: 'Z' }),
      3: line({ 1: '@3FIRST', 643: 'FIFTH' }),
      4: line(
        { 1: `@4NCLP0${release}`, 194: zeros(9), 262: zeros(9), 364: zeros(9) },
        { 469: zeros(8), 499: zeros(8) },
        parts.alternative,
        COSIGNER,
      ),
      5: line(
        { 1: `@5NCLP0${release}REFERENCE`, 66: 'F', 158: '462011234', 326: zeros(9) },
        { 457: zeros(9), 505: '00550R', 597: zeros(9), 663: '07' },
        parts.reference,
      ),
      6: line({ 1: '@607 ECHO', 481: '366021' }, parts.change),
      7: line({
        1: `@7NCLP${release === 4 ? '02' : '05'}Pat@example.com`,
        265: 'Y20080701',
        360: zeros(9),
        640: zeros(8),
        905: zeros(8),
      }),
      8: line(
        { 1: `@8NCLP05${zeros(576)}`, 617: zeros(224) },
        { 129: '20090801', 242: '0010000', 354: '0000100', 578: '0009950', 834: '0000050' },
      ),
    },
    /** `counts` are those of @1 to @8. */
    trailer: (counts: number[]) => {
      const [first, later] = [counts.slice(0, 3), counts.slice(3, 7)].map((some) =>
        some.map((count) => String(count).padStart(6, '0')).join(''),
      );
      return line({
        1: `@T${first}${created}${code}SAMPLE COLLEGE`,
        72: '09999900',
        86: 'SAMPLE GUARANTOR',
        118: '800',
        132: later,
        ...(release === 5 && { 174: `00000${counts[7]}` }),
      });
    },
  };
}

const FOUR = filesOf(4, 1040, {
  unused: { 479: zeros(8), 696: zeros(10), 806: zeros(20), 868: zeros(8), 917: zeros(10) },
  loan: {
    3: 'R20080801',
    680: '20080730' + '03500' + 'SYN' + '00525' + '00875',
    864: 'SERV',
    929: '0001400',
    982: 'VEND01 OWN',
  },
  alternative: { 9: `02500${zeros(29)}`, 384: zeros(42), 560: 'JR 12', 569: '00' },
  reference: { 57: '666010004', 225: zeros(9), 504: 'S' },
  change: { 480: '*' },
});

const FIVE = filesOf(5, 1200, {
  unused: { 523: zeros(8), 693: '00', 1000: zeros(56), 1057: zeros(33), 1094: zeros(7) },
  loan: {
    3: 'R',
    680: '20080730' + '0350050' + 'S R',
    929: '0000875',
    992: '40456005' + '20080730162318',
    1056: 'S' + '0000525',
    1094: '0050000',
    1142: 'VEND01 OWN',
  },
  alternative: { 9: '02500', 563: ' 3', 573: '0000000044', 663: '00075', 670: 'Y' },
  reference: { 504: 'B', 814: 'SW1A 1AA' },
  change: { 459: 'R' + '20080731120000000000' },
});

/** The lines of a file with these records between its header and trailer, such as `1 2 2`. */
function linesFor({ records, trailer }, order: string) {
  const types = order.split(' ');
  const counts = [...'12345678'].map((type) => types.filter((each) => each === type).length);
  return [records.H, ...types.map((type) => records[type]), trailer(counts)];
}

const crlf = (lines: string[]) => lines.map((line) => `${line}\r\n`).join('');
const detect = async (payload: string | Buffer) =>
  (await detectLayout(catalogue, { head: Buffer.from(payload).subarray(0, 65_536) })).id;

describe.each([FOUR, FIVE])('$id', (files) => {
  const { id } = files;
  const whole = linesFor(files, '1 2 3 4 5 6 6 7 1 3');
  const faults = (order: string, changes = {}) =>
    faultsIn(id, payloadOf(linesFor(files, order), changes));

  it('decodes what the releases share', async () => {
    const { records, findings } = await decode(id, crlf(whole));
    expect(findings).toEqual([]);
    expect(records).toMatchObject([
      {
        _record: '@H',
        batch_id: 'B42',
        file_creation_date: '2008-08-01',
        file_creation_time: '013024',
        recipient_type_code: 'S',
        source_name: 'SAMPLE GUARANTOR',
      },
      {
        borrower_last_name: "O'SAMPLE",
        borrower_ssn: '666010002',
        permanent_borrower_zip_code: '04620',
        permanent_borrower_zip_code_suffix: null,
        borrower_telephone_number: 'N/A',
        borrower_date_of_birth: '1989-01-02',
        requested_loan_amount: '999999',
        commonline_unique_identifier: '099999000015SA001',
        commonline_loan_sequence_number: '01',
        plus_alternative_borrower_state_resident_since_date: '2005-03',
        plus_alternative_student_ssn: null,
        cost_of_attendance: '21500',
        unsubsidized_federal_stafford_certified_amount: '3500',
        adjustment_cutoff_date: '00000000',
        anticipated_put_date: '20090930',
        disbursement_date_1: '2008-09-02',
        disbursement_amount_1: '1750.00',
        origination_fee_1: '17.50',
        guarantee_federal_default_fee_1: '8.75',
        origination_fees_paid_1: '5.25',
        guarantee_federal_default_fees_paid_1: '8.75',
        net_disbursement_amount_1: '1737.75',
        disbursement_date_2: null,
        disbursement_amount_2: '0.00',
        net_disbursement_amount_4: '99.99',
        disbursement_4_hold_release_indicator_code: 'H',
        requested_serial_loan_code: 'S',
        school_use_only: '  CAMPUS 7',
        total_outstanding_federal_stafford_sls_loan_amount: '12345.67',
        actual_interest_rate: '6.800',
        unique_data: ' OWN',
      },
      { unique_supplemental_vendor_code: 'VEND', unique_data: expect.stringMatching(/^ {2}P.*Z$/) },
      { message_1: 'FIRST', message_2: null, message_5: 'FIFTH' },
      {
        federal_stafford_loan_debt: '2500',
        cosigner_1_ssn: '666010003',
        cosigner_1_gross_annual_salary: '32500',
        cosigner_2_ssn: null,
      },
      {
        reference_1_zip_code_suffix: '1234',
        borrower_cosigner_monthly_housing_payment: '550',
        borrower_cosigner_years_at_employer: 7,
      },
      { change_transaction_error_message_code_1: '366' },
      { change_transaction_error_message_code_2: '021' },
      { email_address: 'Pat@example.com', email_address_effective_date: '2008-07-01' },
      { _record: '@1' },
      { _record: '@3' },
      { response_detail_record_count: 2, change_transaction_detail_record_count: 2 },
    ]);
  });

  it('writes the same bytes again, and can work out the trailer', async () => {
    expect(await rewritten(id, crlf(whole))).toBe(crlf(whole));
    const { records } = await decode(id, crlf(whole));
    expect(String(await encode(id, records.slice(0, -1)))).toBe(crlf(whole));
  });

  it('reads a file with no line ends', async () => {
    const joined = await decode(id, whole.join(''));
    expect(joined.findings).toEqual([]);
    expect(joined.ndjson).toBe((await decode(id, crlf(whole))).ndjson);
  });

  it('gives each record to the @1 before it', async () => {
    expect(await parents(id, crlf(whole))).toBe('- - 2 2 2 2 2 2 2 - 10 -');
  });

  it('is known by its content, also with no line ends and past the head', async () => {
    const long = linesFor(files, '1 3 '.repeat(40).trim());
    for (const payload of [crlf(whole), long.join(''), await sample(id, { records: 12 })]) {
      expect(await detect(payload)).toBe(id);
    }
  });

  it('has every type of record in its sample', async () => {
    const { report } = await decode(id, await sample(id, { records: 6 }));
    const types = catalogue.get(id).records.map(({ type }) => type);
    expect(Object.keys(report.recordsByType).sort()).toEqual(types.sort());
  });

  it('rejects the other release', async () => {
    const other = linesFor(files === FOUR ? FIVE : FOUR, '1');
    expect((await decode(id, crlf(other))).report.ok).toBe(false);
  });

  it.each([
    [3, 'response'],
    [9, 'unique_supplemental'],
    [15, 'special_messages'],
    [132, 'alternative_loan_response'],
    [138, 'reference_response'],
    [144, 'change_transaction'],
    [150, 'supplemental_borrower_information'],
  ])('rejects a wrong count at column %i', async (at, name) => {
    expect(await faults('1', { 3: { [at]: '000002' } })).toEqual([
      `error 3 ${name}_detail_record_count`,
    ]);
  });

  it.each([
    ['warning 3 file_creation_time', { 3: { 29: '013025' } }],
    ['warning 2 loan_type_code', { 2: { 188: 'ZZ' } }],
    ['warning 2 borrower_ssn', { 2: { 60: zeros(9) } }],
    ['warning 2 loan_period_end_date', { 2: { 365: '20080825' } }],
    ['warning 2 borrower_signature_code', { 2: { 199: 'N' } }],
    ['warning 2 net_disbursement_amount_1', { 2: { 565: '0173776' } }],
    ['warning 2 disbursement_date_4', { 2: { 644: zeros(8) } }],
    ['error 2 borrower_date_of_birth', { 2: { 180: '19890231' } }],
    ['warning 2 borrower_date_of_birth', { 2: { 180: '19890231', 831: '012' } }],
  ])('finds: %s', async (fault, changes) => {
    expect(await faults('1', changes)).toEqual([fault]);
  });

  it('accepts a disbursement that is cancelled in part', async () => {
    expect(await faults('1', { 2: { 826: 'S' } })).toEqual([]);
  });

  it('keeps an optional record with a bad value, but not one that has shifted', async () => {
    expect(await faults('1 4', { 3: { 469: '19751301' } })).toEqual([
      'warning 3 cosigner_1_date_of_birth',
    ]);
    const lines = linesFor(files, '1 3');
    const shifted = lines.with(2, `${lines[2].replace('FIRST', 'FIRS')} `);
    expect(await faultsIn(id, crlf(shifted))).toContain('error 3 record_terminator');
  });

  it.each([
    ['3 1', 2],
    ['1 3 2', 4],
    ['1 4 3', 4],
    ['1 4 7 4', 5],
    ['1 7 7', 4],
  ])('warns of the order %s', async (order, line) => {
    expect(await faults(order)).toEqual([`warning ${line}`]);
  });

  it('warns of an @6 where no change is answered', async () => {
    expect(await faults('1 6', { 2: { 3: 'M' } })).toEqual(['warning 3']);
  });

  it('rejects a file that has lost its trailer', async () => {
    expect(await faultsIn(id, crlf(whole.slice(0, -1)))).toEqual(['error']);
  });
});

describe('Release 4 alone', () => {
  it('decodes its own fields', async () => {
    const { records } = await decode(FOUR.id, crlf(linesFor(FOUR, '1 4 5 6')));
    expect(records.slice(1, -1)).toMatchObject([
      {
        record_status_code: 'R',
        date_record_status_last_updated: '2008-08-01',
        guarantee_amount: '3500',
        mpn_confirmation_code: 'Y',
        application_loan_phase_code: 'SERV',
        fees_paid_1: '14.00',
      },
      { cosigner_1_suffix: 'JR', cosigner_1_years_at_address: 12, heal_debt: '0' },
      { reference_1_ssn: '666010004' },
      { change_transaction: `${'07 ECHO'.padEnd(477)}*` },
    ]);
  });

  it.each([
    ['warning 4', '1 5 5', {}],
    ['warning 2 record_status_code', '1', { 2: { 487: 'D' } }],
    ['warning 2 disbursement_status_code_1', '1', { 2: { 826: 'H' } }],
    ['warning 2 application_loan_phase_code', '1', { 2: { 864: '    ' } }],
  ])('finds: %s', async (fault, order, changes) => {
    expect(await faultsIn(FOUR.id, payloadOf(linesFor(FOUR, order), changes))).toEqual([fault]);
  });
});

describe('Release 5 alone', () => {
  const WITH_SUPPLEMENT = { 2: { 696: 'Y' } };
  const faults = (order: string, changes = {}) =>
    faultsIn(FIVE.id, payloadOf(linesFor(FIVE, order), changes));

  it('decodes its own fields', async () => {
    const payload = payloadOf(linesFor(FIVE, '1 4 5 5 6 8'), WITH_SUPPLEMENT);
    const { records, findings } = await decode(FIVE.id, payload);
    expect(findings).toEqual([]);
    expect(records.slice(1)).toMatchObject([
      {
        record_type_code: 'R',
        current_guarantee_amount: '3500.50',
        borrower_confirmation_indicator: 'R',
        guarantor_status_code: '40',
        credit_status_code: '05',
        guarantor_status_timestamp: '2008-07-30T16:23:18',
        credit_status_timestamp: null,
        amount_available_for_reinstatement: '500.00',
      },
      {
        heal_debt: null,
        cosigner_1_years_at_address: 3,
        cosigner_1_foreign_telephone_number_prefix: '0000000044',
        cosigner_2_monthly_other_payment: '75',
      },
      { borrower_cosigner_information_indicator: 'B' },
      { borrower_cosigner_previous_foreign_postal_code: 'SW1A 1AA' },
      {
        change_transaction: '07 ECHO',
        record_status_code: 'R',
        change_transaction_continued: '20080731120000000000',
      },
      { _record: '@8' },
      { supplemental_disbursement_detail_record_count: 1 },
    ]);
    // 100.00 - 1.00 + 0.50
    expect(records[6].disbursements[15]).toMatchObject({ date: '2009-08-01', net_amount: '99.50' });
  });

  it('reads the empty @1 of a loan that was not found, which needs an @6', async () => {
    const empty = { 2: { 1: FIVE.line({ 1: '@1X' }, UNUSED) } };
    expect(await faults('1 6', empty)).toEqual([]);
    expect(await faults('1', empty)).toEqual(['warning 2 record_type_code']);
  });

  it.each([
    ['warning 2 supplemental_disbursement_record_indicator_code', '1 8', {}],
    ['warning 2 supplemental_disbursement_record_indicator_code', '1 1', WITH_SUPPLEMENT],
    ['warning 4', '1 8 8', WITH_SUPPLEMENT],
    ['warning 3 disbursements_16_net_amount', '1 8', { ...WITH_SUPPLEMENT, 3: { 834: zeros(7) } }],
    ['warning 3 cosigner_1_signature_code', '1 4', { 3: { 213: 'N' } }],
    ['error 3 supplemental_disbursement_detail_record_count', '1', { 3: { 174: '000001' } }],
  ])('finds: %s', async (fault, order, changes) => {
    expect(await faults(order, changes)).toEqual([fault]);
  });

  it('leaves content with an early @8 to commonline/response', async () => {
    expect(await detect(crlf(linesFor(FIVE, '1 8')))).toBe('commonline/response');
    expect(await detect(crlf([FIVE.records[8]]))).toBe('commonline/response');
  });
});
