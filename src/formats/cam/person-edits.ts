import { type CamRecord, addYears, daysBetween, isPlausibleNumber } from './cam-record.js';
import { checkAddress, checkDatedPhones, checkName } from './contact-edits.js';

/** Type 03. */
export function checkIdentifierChange(record: CamRecord): void {
  record.notAfterAsOf(
    'ssn_posting_date',
    'new_name_posting_date',
    'new_date_of_birth_posting_date',
  );
  checkNewSsn(record);
  checkNewName(record);
  checkNewBirthDate(record);
}

function checkNewSsn(record: CamRecord): void {
  const ssn = record.text('new_ssn');
  if (ssn && !isPlausibleNumber(ssn)) record.fail('new_ssn', '014', 'is all nines');
  if (record.is('new_ssn_indicator', 'P') && !ssn.startsWith('9')) {
    record.fail('new_ssn', '151', 'a pseudo SSN must start with 9');
  }
  if (record.has('new_ssn_indicator')) {
    const change = ['new_ssn', 'ssn_posting_date'];
    record.requireWith(change, change, '152');
  }
  record.requireWith(['new_ssn', 'ssn_posting_date'], ['new_ssn_indicator'], '155');
}

function checkNewName(record: CamRecord): void {
  const names = ['new_last_name', 'new_first_name'];
  const complete = [...names, 'new_name_posting_date'];
  checkName(record, 'new_');
  record.requireWith([...names, 'new_middle_initial'], names, '050');
  record.requireWith([...complete, 'new_middle_initial'], complete, '157');
}

function checkNewBirthDate(record: CamRecord): void {
  const change = ['new_date_of_birth', 'new_date_of_birth_posting_date'];
  record.requireWith(change, change, '158');
  const born = record.text('new_date_of_birth');
  const { asOf } = record;
  if (born && asOf && (born > addYears(asOf, -12) || born < addYears(asOf, -99))) {
    record.fail('new_date_of_birth', '159', 'is not 12 to 99 years before the as-of date');
  }
}

/** Type 04. */
export function checkEnrollment(record: CamRecord): void {
  const completion = 'anticipated_completion_date';
  const completes = record.text(completion);
  const certified = record.text('enrollment_certification_date');
  if (record.is('enrollment_status_code', 'A', 'F', 'H') && completes <= certified) {
    record.fail(completion, '163', 'must be after the certification date under this status');
  }
  if (record.is('enrollment_status_code', 'D', 'G', 'L', 'W', 'X', 'Z') && completes) {
    record.fail(completion, '164', 'must be empty under this status');
  }
  if (certified && completes >= addYears(certified, 15)) {
    record.fail(completion, '165', 'is 15 years or more after the certification date');
  }
  if (record.asOf) checkEnrollmentAge(record);
}

function checkEnrollmentAge(record: CamRecord): void {
  const effective = 'enrollment_status_effective_date';
  const certification = 'enrollment_certification_date';
  const ahead = daysBetween(record.asOf, record.text(effective));
  const olderThan = (field: string, years: number): boolean =>
    record.has(field) && record.text(field) <= addYears(record.asOf, -years);

  if (record.is('enrollment_status_code', 'F', 'H')) {
    if (ahead >= 120) record.fail(effective, '160', 'is 120 days or more after the as-of date');
  } else if (ahead > 0) {
    record.fail(effective, '161', 'is after the as-of date');
  }
  if (olderThan(effective, 30)) record.fail(effective, '162', 'is 30 years or more in the past');
  if (olderThan(certification, 1)) record.fail(certification, '166', 'is a year or more old');
  record.notAfterAsOf(certification);
}

/** Type 05. */
export function checkAddressChange(record: CamRecord): void {
  const also = ['address_indicator', 'address_validity_indicator', 'address_effective_date'];
  checkAddress(record, '', { also });
  record.notAfterAsOf('address_effective_date');
  checkDatedPhones(record);
}

const EMAIL_SHAPE = /^[\w.-]+@[\w.-]+$/;
const EMAIL_FAULT = /^\.|\.$|@\.|\.\.|__|--/;

/** Type 19. */
export function checkEmail(record: CamRecord): void {
  const address = record.text('email_address');
  if (
    address &&
    (!EMAIL_SHAPE.test(address) || !address.includes('.') || EMAIL_FAULT.test(address))
  ) {
    record.fail('email_address', '178', 'is not in the form that CAM allows');
  }
  const needed = ['email_address_validity_indicator', 'email_address_effective_date'];
  // A blank address with the indicator Y means that the borrower no longer has one.
  if (!record.is('email_address_validity_indicator', 'Y')) needed.push('email_address');
  for (const field of needed.filter((name) => !record.has(name))) {
    record.fail(field, '167', 'must be filled');
  }
  record.notAfterAsOf('email_address_effective_date');
}
