import type { Format } from '../layout/format.js';
import type { RecordType } from '../layout/layout.js';
import { RecordView } from './common/record-view.js';
import { dollars, fill } from './common/sample-values.js';
import { refuseTotalRow } from './common/total-row.js';

const PEOPLE = ['borrower', 'reference_1', 'reference_2', 'student'];

const STUDENT = [
  'student_ssn',
  'student_first_name',
  'student_last_name',
  'student_middle_name',
  'student_dob',
];
const STUDENT_ADDRESS = [
  'student_address_line_1',
  'student_address_line_2',
  'student_city',
  'student_state',
  'student_zip',
];
const CLAIM_DATES = ['claim_filed_date', 'claim_paid_date'];

const PLUS_TYPES = ['PL', 'GB', 'D3', 'D4', 'D7'];
const ALTERNATIVE_TYPE = 'AL';
const DIRECT_TYPE = /^D\d$/;

const BANNED = /[<>&",;']/;
/** These may hold any keyboard character. */
const FREE_TEXT = ['borrower_email_address', 'servicer_website'];

/** From day 360 a loan goes to default collection, which has claim dates and statuses of its own. */
const TECHNICAL_DEFAULT_DAYS = { first: 270, last: 359 };

export const format: Format = {
  rules({ layout, report }) {
    const plainText = layout.records.flatMap(plainTextFields);
    return {
      record(record) {
        const loan = new RecordView(record, report);
        refuseTotalRow(loan, ['borrower_ssn', 'borrower_last_name']);
        checkText(loan, plainText);
        checkCohortYear(loan);
        checkUnused(loan);
        checkTechnicalDefault(loan);
      },
    };
  },

  *sample({ layout, count, random, make }) {
    const amounts = layout.records
      .flatMap(({ fields }) => fields)
      .filter(({ scale }) => scale === 2)
      .map(({ name }) => name);
    for (let made = 0; made < count; made++) {
      const year = random.integer(2010, 2013);
      const disbursed = random.integer(10, 200) * 100_00;
      yield make('detail', {
        ...fill([...amounts, ...STUDENT, ...STUDENT_ADDRESS, ...CLAIM_DATES], null),
        loan_type: random.pick(['D1', 'D2']),
        commonline_unique_id_and_seq_number: null,
        consolidation_indicator: null,
        consolidation_loan_identifier: null,
        date_entered_repayment: `${year}-11-15`,
        cohort_year: year + 1,
        loan_status: 'RP',
        loan_amount: dollars(disbursed),
        total_original_disbursed_amount: dollars(disbursed),
        outstanding_principal_balance: dollars(random.integer(1, disbursed)),
        interest_rate: random.pick(['3.400', '6.800']),
        days_delinquent_past_due: 0,
        amount_delinquent: '0.00',
      });
    }
  },
};

function plainTextFields({ fields }: RecordType): string[] {
  return fields
    .filter(({ type, name }) => type === 'text' && !FREE_TEXT.includes(name))
    .map(({ name }) => name);
}

function checkText(loan: RecordView, fields: readonly string[]): void {
  for (const field of fields) {
    if (BANNED.test(loan.text(field))) loan.warning(field, `may hold none of < > & " , ; '`);
  }
  for (const person of PEOPLE) {
    if (loan.is(`${person}_first_name`, 'NFN') && loan.is(`${person}_last_name`, 'NLN')) {
      loan.warning(`${person}_last_name`, 'a person needs a first or a last name');
    }
  }
}

function checkCohortYear(loan: RecordView): void {
  if (!loan.has('cohort_year') || !loan.has('date_entered_repayment')) return;
  const [year = 0, month = 0] = loan.text('date_entered_repayment').split('-').map(Number);
  if (loan.number('cohort_year') !== (month >= 10 ? year + 1 : year)) {
    loan.warning('cohort_year', 'not the federal fiscal year of date_entered_repayment');
  }
}

/** Fields that only some kinds of loan fill. An empty loan type is unknown, and rules none out. */
function checkUnused(loan: RecordView): void {
  if (!loan.has('consolidation_indicator')) {
    loan.expectEmpty(['consolidation_loan_identifier'], 'only with a consolidation_indicator');
  }
  if (DIRECT_TYPE.test(loan.text('loan_type'))) {
    loan.expectEmpty(['commonline_unique_id_and_seq_number'], 'must be empty for a Direct Loan');
  }
  if (loan.is('loan_type', ALTERNATIVE_TYPE)) {
    loan.expectEmpty(['award_id'], 'only for a federally held loan');
  } else if (loan.has('loan_type')) {
    loan.expectEmpty(STUDENT_ADDRESS, 'only for an alternative loan');
    if (!loan.is('loan_type', ...PLUS_TYPES)) {
      loan.expectEmpty(STUDENT, 'only for a PLUS or an alternative loan');
    }
  }
}

function checkTechnicalDefault(loan: RecordView): void {
  const days = loan.number('days_delinquent_past_due');
  if (days < TECHNICAL_DEFAULT_DAYS.first || days > TECHNICAL_DEFAULT_DAYS.last) return;
  if (!loan.has('award_id') && !DIRECT_TYPE.test(loan.text('loan_type'))) return;

  const when = 'for a federally held loan in technical default';
  if (!loan.is('loan_status', 'DF')) loan.warning('loan_status', `must be DF ${when}`);
  loan.expectFilled(['date_of_technical_default_loan_status'], `required ${when}`);
  loan.expectEmpty(CLAIM_DATES, `must be empty ${when}`);
}
