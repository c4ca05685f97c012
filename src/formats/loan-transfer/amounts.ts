import type { RecordView } from '../common/record-view.js';
import type { Loan } from './loan.js';

const CROSSFOOT =
  'is not the amount disbursed, less principal paid and refunds, plus capitalized interest';

/** In cents. */
interface Amounts {
  readonly principal: bigint;
  readonly interest: bigint;
}

/** Checks the crossfoot and the note amount, and gives what the loan adds to the headers' sums. */
export function checkAmounts(loan: Loan): Amounts {
  const disbursements = loan.all('07');
  const claims = loan.all('08');

  const disbursed = sum(disbursements, 'disbursement_amount');
  for (const disbursement of disbursements) {
    if (disbursement.units('note_amount', 2) !== disbursed) {
      disbursement.warning('note_amount', "is not the sum of the loan's disbursements");
    }
  }

  // An amount in record 09 stands in for the one that could not be allocated to disbursements.
  const summary = loan.one('09');
  const total = (summaryField: string, records: RecordView[], field: string): bigint =>
    summary?.units(summaryField, 2) || sum(records, field);
  const principal = total(
    'summary_principal_balance',
    disbursements,
    'principal_balance_outstanding',
  );

  if (summary) {
    const expected =
      disbursed -
      total('summary_principal_paid', disbursements, 'borrower_paid_principal_amount') -
      sum(claims, 'refund_cancelled_amount') +
      total('summary_capitalized_interest', claims, 'capitalized_interest_amount');
    if (principal !== expected) summary.warning('summary_principal_balance', CROSSFOOT);
  } else {
    for (const disbursement of disbursements) {
      const claim = loan.one('08', disbursement.number('disbursement_number'));
      if (claim) crossfoot(disbursement, claim);
    }
  }

  return {
    principal,
    interest: total(
      'summary_interest_receivable_borrower',
      disbursements,
      'borrower_accrued_interest',
    ),
  };
}

function crossfoot(disbursement: RecordView, claim: RecordView): void {
  const expected =
    disbursement.units('disbursement_amount', 2) -
    disbursement.units('borrower_paid_principal_amount', 2) -
    claim.units('refund_cancelled_amount', 2) +
    claim.units('capitalized_interest_amount', 2);
  if (disbursement.units('principal_balance_outstanding', 2) !== expected) {
    disbursement.warning('principal_balance_outstanding', CROSSFOOT);
  }
}

function sum(records: readonly RecordView[], field: string): bigint {
  return records.reduce((total, record) => total + record.units(field, 2), 0n);
}
