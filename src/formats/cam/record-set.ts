import type { CamRecord } from './cam-record.js';

/** What tells one loan from another. */
const LOAN = [
  'unique_loan_identifier',
  'guaranty_date',
  'loan_type',
  'alternative_loan_program_type_code',
  'first_disbursement_date',
  'loan_period_begin_date',
  'loan_period_end_date',
  'student_ssn',
  'commonline_unique_identifier',
  'commonline_loan_sequence_number',
];
/** These can change between two activities on one loan. */
const HOLDER = ['holder_lender_code', 'servicer_code'];
const PERSON = ['ec_ssn', 'ecs_last_name', 'ecs_first_name', 'ecs_middle_initial'];

/** Ten for each of the 999 loan links. It bounds the memory that a set can take. */
const MOST_RECORDS = 9990;

/** One borrower's submitted default aversion records, and the edits that compare them. */
export class RecordSet {
  private readonly records: CamRecord[] = [];
  private readonly loansByLink = new Map<number, CamRecord[]>();
  private readonly endorsers = new Map<string, CamRecord>();
  private overflowed = false;

  constructor(readonly ssn: string) {}

  add(record: CamRecord): void {
    if (this.records.length === MOST_RECORDS) {
      const message = `a record set has more than ${MOST_RECORDS} records, too many to compare`;
      if (!this.overflowed) record.warning(undefined, message);
      this.overflowed = true;
      return;
    }
    this.records.push(record);
    if (record.type === '43') this.addEndorser(record);
    if (record.type === '44') this.addLoan(record);
  }

  close(): void {
    if (this.overflowed) return;
    const types = new Set(this.records.map(({ type }) => type));
    for (const record of this.records) {
      for (const type of dependencies(record).filter((needed) => !types.has(needed))) {
        record.warning(undefined, `the record set has no type ${type} record`, '015');
      }
      if (record.type === '43') this.checkLink(record);
    }
  }

  private addEndorser(record: CamRecord): void {
    const number = record.text('ec_numeric_identifier');
    if (!number) return;
    const first = this.endorsers.get(number);
    if (!first) this.endorsers.set(number, record);
    else if (!agree(first, record, PERSON)) {
      record.fail('ec_numeric_identifier', '504', 'is already used for another person');
    }
  }

  /** A link is unique to a loan, not to a record: one loan can have several activities in a set. */
  private addLoan(record: CamRecord): void {
    const link = record.number('loan_link');
    const activities = this.loansByLink.get(link) ?? [];
    if (activities[0] && !agree(activities[0], record, LOAN)) {
      record.fail('loan_link', '509', 'is already used for another loan');
    }
    activities.push(record);
    this.loansByLink.set(link, activities);
  }

  private checkLink(person: CamRecord): void {
    const activities = this.loansByLink.get(person.number('loan_link'));
    if (!activities) {
      person.fail('loan_link', '508', 'no type 44 record in the set has this link');
    } else if (
      !activities.some((loan) => agree(loan, person, HOLDER) && agree(loan, person, LOAN))
    ) {
      person.warning(undefined, 'the loan identifiers differ from those of its type 44', '076');
    }
  }
}

function dependencies(record: CamRecord): string[] {
  if (record.type === '40') return record.is('skiptracing_request_indicator', 'Y') ? [] : ['44'];
  if (record.type === '44') return record.is('daar_type', 'CA') ? [] : ['40'];
  return ['40', '44'];
}

function agree(one: CamRecord, other: CamRecord, fields: readonly string[]): boolean {
  return fields.every((field) => one.text(field) === other.text(field));
}
