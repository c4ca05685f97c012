import { decode, encode } from '../support/layouts.js';
import {
  blank,
  left,
  overwritten,
  payloadOf,
  valuesOf,
  written,
} from '../support/written-record.js';

const NO_DATE = ['00000000', null];
const SSN = '001010001';

const address = (kind, who, street) => ({
  [`${kind}_${who}_street_address_1`]: left(street, 40),
  [`${kind}_${who}_street_address_2`]: left('UNIT 2', 40),
  [`${kind}_${who}_city`]: left('SAMPLETON', 30),
  [`${kind}_${who}_state`]: kind === 'permanent' ? 'MD' : 'FC',
  [`${kind}_${who}_zip_code`]: left('01234-5678', 17),
  [`${kind}_${who}_country`]: kind === 'permanent' ? 'US' : 'FR',
});
const contact = (who) => ({
  [`${who}_phone_number_home`]: '002025550101',
  [`${who}_phone_number_cell`]: '002025550102',
  [`${who}_phone_number_work`]: blank(12),
  email_1: left('one@example.com', 128),
  email_2: left('two@example.com', 128),
});
const schools = {
  attending_school_ope_id: '00100201',
  funded_school_ope_id: '00100200',
  reporting_school_ope_id: '00100300',
};
const abilityToBenefit = {
  student_eligibility_code: '01',
  ability_to_benefit_test_admin_code: '02',
  ability_to_benefit_test_code: '03',
  ability_to_benefit_state_code: 'PR',
  ability_to_benefit_complete_date: ['20220615', '2022-06-15'],
};
const program = {
  special_programs: 'N',
  program_credential_level: '03',
  published_program_length_years: ['04000', '4.000'],
  published_program_length_months: ['48500', '48.500'],
  published_program_length_weeks: ['120250', '120.250'],
  weeks_program_academic_year: ['030000', '30.000'],
  program_cip_code_year: ['2020', 2020],
  coronavirus_indicator: 'Y',
};

const header = written('header', { text: 'A HEADER OF UNKNOWN SHAPE 42' });

const psn = written('PSN', {
  record_type: 'PSN',
  student_ssn: SSN,
  unspecified: [left('  SAMPLE   TESTNAME', 154), '  SAMPLE   TESTNAME'],
  sum_actual_non_cred_teacher_cert_usage_periods: ['104400', '104.400'],
  ...contact('student'),
  ...address('permanent', 'student', '1 SAMPLE ST'),
  ...address('temporary', 'student', '2 SAMPLE RD'),
  iasg_lifetime_eligibility_used: ['0123454', '123.454'],
});

const dla = written('DLA', {
  record_type: 'DLA',
  student_ssn: SSN,
  financial_award_id: '001010001P23G00000001',
  award_type: 'DLP',
  cps_transaction_number: '01',
  academic_year_begin_date: ['20220815', '2022-08-15'],
  academic_year_end_date: ['20230520', '2023-05-20'],
  financial_award_begin_date: ['20220822', '2022-08-22'],
  financial_award_end_date: ['20230513', '2023-05-13'],
  financial_award_number: '001',
  financial_award_year: ['2023', 2023],
  financial_award_amount: ['0000000000550000', '5500.00'],
  financial_award_amount_requested: ['0999999999999999', '9999999999999.99'],
  earliest_disbursement_date: ['20220901', '2022-09-01'],
  origination_fee_percent: ['001500', '1.500'],
  interest_rebate_percent: ['000250', '0.250'],
  ...schools,
  student_level_code: '0',
  special_programs: ' ',
  program_credential_level: '99',
  dependency_status_code: 'D',
  hppa_indicator: 'N',
  additional_unsubsidized_eligibility_indicator: 'Y',
  pre_professional_coursework_indicator: ' ',
  published_program_length_years: ['004000', '4.000'],
  published_program_length_months: ['048000', '48.000'],
  published_program_length_weeks: ['120000', '120.000'],
  weeks_program_academic_year: ['026000', '26.000'],
  empn_indicator: 'Y',
  mpn_id: '001010001N23G99999001',
  mpn_status_code: 'A',
  mpn_expiration_date: ['20320831', '2032-08-31'],
  booked_amount: ['0000000000272125', '2721.25'],
  booked_date: ['20220902', '2022-09-02'],
  discharge_type: 'C',
  discharge_date: NO_DATE,
  discharge_amount: ['-000000000123450', '-1234.50'],
  deferment_option: 'Y',
  six_month_deferment_option: 'N',
  borrower_ssn: '001010002',
  alien_registration_number: '0012345678',
  borrower_date_of_birth: ['19720229', '1972-02-29'],
  borrower_first_name: left('SAMPLE', 30),
  borrower_middle_initial: 'Q',
  borrower_last_name: left('TESTNAME', 35),
  ...address('permanent', 'borrower', '3 SAMPLE ST'),
  ...address('temporary', 'borrower', '4 SAMPLE RD'),
  ...contact('borrower'),
  loan_servicer: '580',
  calculated_published_program_length_years: ['001500', '1.500'],
  academic_year_length: ['0279', 279],
  loan_period_length: ['0100123', '100.123'],
  cod_maximum_subsidized_eligibility_period: ['005500', '5.500'],
  actual_subsidized_usage_period: ['001000', '1.000'],
  anticipated_subsidized_usage_period: ['001100', '1.100'],
  cod_remaining_actual_subsidized_eligibility_period: ['0004500', '4.500'],
  cod_remaining_anticipated_subsidized_eligibility_period: ['-000500', '-0.500'],
  sum_anticipated_subsidized_usage_periods: ['001200', '1.200'],
  actual_non_cred_teacher_cert_sub_usage_period: ['001300', '1.300'],
  anticipated_non_cred_teacher_cert_sub_usage_period: ['001400', '1.400'],
  remaining_actual_non_cred_teacher_cert_sub_eligibility_period: ['-001600', '-1.600'],
  remaining_anticipated_sum_non_cred_teacher_cert_sub_elig_period: ['-001700', '-1.700'],
  sum_anticipated_non_cred_teacher_cert_sub_usage_periods: ['001800', '1.800'],
  sula_disbursement_number: ['02', 2],
  sula_disbursement_sequence_number: ['03', 3],
  ...abilityToBenefit,
  informed_borrowing_completion: 'Y',
  informed_borrowing_completion_date: blank(8),
  informed_borrowing_id: '999999999999999999',
});

const dld = written('DLD', {
  record_type: 'DLD',
  student_ssn: SSN,
  financial_award_id: '001010001S23G00000001',
  disbursement_number: ['01', 1],
  disbursement_sequence_number: ['90', 90],
  gross_transaction_amount: ['0000000000275000', '2750.00'],
  gross_adjustment_amount: ['-000000000025000', '-250.00'],
  fee_transaction_amount: ['0000000000002900', '29.00'],
  fee_adjustment_amount: ['-000000000000200', '-2.00'],
  rebate_transaction_amount: ['0000000000000001', '0.01'],
  rebate_adjustment_amount: ['0000000000000000', '0.00'],
  net_transaction_amount: ['0000000000272101', '2721.01'],
  net_adjustment_amount: ['-999999999999999', '-9999999999999.99'],
  disbursement_date: ['20220901', '2022-09-01'],
  enrollment_school_code: '00100201',
  disbursement_status: 'A',
  payment_period_start_date: ['20220822', '2022-08-22'],
  booked_date: NO_DATE,
  posted_date: ['20220903', '2022-09-03'],
  enrollment_status: 'F',
  program_cip_code: '010001',
  payment_to_servicer_flag: 'Y',
  payment_to_servicer_amount: ['-000000000010000', '-100.00'],
  payment_to_servicer_date: ['20221001', '2022-10-01'],
  ...program,
});

const pla = written('PLA', {
  record_type: 'PLA',
  student_ssn: SSN,
  filler: '0'.repeat(21),
  ...schools,
  grant_award_year: ['2023', 2023],
  award_type: 'PEL',
  award_amount: ['0000000000600000', '6000.00'],
  additional_eligibility_indicator: ' ',
  transaction_number: '02',
  cost_of_attendance: ['0000000002500000', '25000.00'],
  scheduled_award_amount: ['0000000000689500', '6895.00'],
  total_disbursed_amount: ['0000000000344750', '3447.50'],
  enrollment_date: NO_DATE,
  verification_status: 'V',
  incarceration_status: 'N',
  pop_flag_this_school: ' ',
  primary_efc: ['000850', 850],
  secondary_efc: ['000000', 0],
  total_eligibility_used: ['0123454', '12.3454'],
  eligibility_used: ['1000000', '100.0000'],
  iasg_flag: 'N',
  create_date: ['20220701', '2022-07-01'],
  in_collection_amount: ['0000000000005000', '50.00'],
  collected_amount: ['0000000000002500', '25.00'],
  collection_status_code: 'P',
  ...abilityToBenefit,
  cfh_indicator: 'Y',
});

const pld = written('PLD', {
  record_type: 'PLD',
  student_ssn: SSN,
  filler: '0'.repeat(21),
  disbursement_number: ['02', 2],
  disbursement_sequence_number: ['01', 1],
  disbursement_amount: ['0000000000344750', '3447.50'],
  disbursement_date: ['20230110', '2023-01-10'],
  enrollment_school_code: blank(8),
  disbursement_status: 'P',
  payment_period_start_date: ['20230109', '2023-01-09'],
  posted_date: NO_DATE,
  enrollment_status: 'L',
  program_cip_code: '520201',
  ...program,
});

const tha = written('THA', {
  record_type: 'THA',
  student_ssn: SSN,
  financial_award_id: '001010001H23000000001',
  award_type: 'TCH',
  award_amount: ['0000000000377200', '3772.00'],
  award_number: '001',
  award_year: ['2023', 2023],
  ...schools,
  student_level_code: '6',
  transaction_number: '03',
  enrollment_date: ['20220822', '2022-08-22'],
  discharge_type: 'T',
  discharge_date: ['20230301', '2023-03-01'],
  discharge_amount: ['0000000000100000', '1000.00'],
  loan_servicer: ['000', null],
  teacher_expert_indicator: 'Y',
  ...abilityToBenefit,
});

const thd = written('THD', {
  record_type: 'THD',
  student_ssn: SSN,
  financial_award_id: '001010001H23000000001',
  disbursement_number: ['01', 1],
  disbursement_sequence_number: ['02', 2],
  disbursement_amount: ['-000000000188600', '-1886.00'],
  disbursement_date: ['20220901', '2022-09-01'],
  enrollment_school_code: '00100201',
  disbursement_status: 'R',
  payment_period_start_date: ['20220822', '2022-08-22'],
  booked_date: ['20220902', '2022-09-02'],
  posted_date: ['20220903', '2022-09-03'],
  enrollment_status: 'Q',
  program_cip_code: '131202',
  ...program,
});

const trailer = written('ZZZ', {
  record_type: 'ZZZ',
  trailer_sort_key: '999999999',
  trailer_title: 'SEND FILE DATA TRAILER',
  file_id: '00000042',
  total_record_count: ['000000028', 28],
  type_psn_record_count: ['000000001', 1],
  type_dla_record_count: ['000000002', 2],
  type_dld_record_count: ['000000003', 3],
  type_pla_record_count: ['000000004', 4],
  type_pld_record_count: ['000000005', 5],
  type_tha_record_count: ['000000006', 6],
  type_thd_record_count: ['000000007', 7],
});

const kinds = [psn, dla, dld, pla, pld, tha, thd];
/** Each type comes a different number of times, so that no count can stand in for another. */
const details = kinds.flatMap((record, index) => Array(index + 1).fill(record));
const file = [header, ...details, trailer];

test('the records above are as long as the specification says', () => {
  const lengths = [...kinds, trailer].map(({ line }) => line.length);
  expect(lengths).toEqual([733, 1051, 268, 227, 123, 139, 131, 114]);
});

test('every field of every record type is read', async () => {
  const { records, findings, report } = await decode('cod/send', payloadOf(file));
  expect(findings).toEqual([]);
  expect(records).toEqual(valuesOf(file));
  expect(report.fileId).toBe('00000042');
});

test('the values are written as the same bytes', async () => {
  expect(String(await encode('cod/send', valuesOf(file)))).toBe(payloadOf(file));
});

test('a file without a header is whole', async () => {
  const { records, findings } = await decode('cod/send', payloadOf(file.slice(1)));
  expect(findings).toEqual([]);
  expect(records).toEqual(valuesOf(file.slice(1)));
});

test('only the first record may be of an unknown type', async () => {
  const { report } = await decode('cod/send', payloadOf([...details, header, trailer]));
  expect(report.ok).toBe(false);
  expect(report.findings[0]).toMatchObject({ severity: 'error', line: 29 });
});

test.each([
  ['total_record_count', 43],
  ['type_psn_record_count', 52],
  ['type_dla_record_count', 61],
  ['type_dld_record_count', 70],
  ['type_pla_record_count', 79],
  ['type_pld_record_count', 88],
  ['type_tha_record_count', 97],
  ['type_thd_record_count', 106],
])('a wrong %s rejects the file, and its File ID is still known', async (field, at) => {
  const wrong = overwritten(trailer, at, '000000009');
  const { report } = await decode('cod/send', payloadOf([header, ...details, wrong]));
  expect(report).toMatchObject({
    ok: false,
    fileId: '00000042',
    findings: [{ severity: 'error', field }],
  });
});
