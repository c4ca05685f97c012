import type { Random } from '../../layout/format.js';
import type { RecordView } from '../common/record-view.js';

const SCHOOL_CODE = /^[0BEG]\d{5}$/;
const LOWEST_SSN = '000010001';

/** Checks the fields that say whose record it is, which a correction and its errors share. */
export function checkStudent(record: RecordView): void {
  const school = record.text('federal_school_code');
  if (school && !SCHOOL_CODE.test(school)) {
    record.warning('federal_school_code', 'must be 0, B, E or G, and then five digits');
  }
  const ssn = record.text('student_ssn');
  if (/^\d{9}$/.test(ssn) && ssn < LOWEST_SSN) {
    record.warning('student_ssn', `must be ${LOWEST_SSN} or higher`);
  }
}

export function sampleSchoolCode(random: Random): string {
  return `E${random.integer(99_000, 99_999)}`;
}
