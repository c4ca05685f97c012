import { fromUnits } from '../../layout/decimal.js';
import type { Format, RuleContext, Rules } from '../../layout/format.js';
import { RecordView } from '../common/record-view.js';
import { SsnSet } from '../common/ssn-set.js';
import { checkAmounts } from './amounts.js';
import { checkLoanEdits, checkRecordEdits } from './edits.js';
import { BORROWER, Loan, MOST_LOANS } from './loan.js';
import { sample } from './sample.js';

const HEADERS = ['D1', 'D2'];

function rules({ report }: RuleContext): Rules {
  const headers: RecordView[] = [];
  const borrowers = new SsnSet();
  const identities = new Set<string>();
  let loans = 0;
  let loan: Loan | undefined;
  let principal = 0n;
  let interest = 0n;

  function closeLoan(isLast: boolean): void {
    if (!loan) return;
    loan.checkStructure(isLast);
    const identity = loan.identity();
    if (identities.has(identity))
      loan.borrower.warning(undefined, 'the same loan is earlier in the file');
    else if (identities.size < MOST_LOANS) identities.add(identity);
    checkLoanEdits(loan);
    const amounts = checkAmounts(loan);
    principal += amounts.principal;
    interest += amounts.interest;
    loan = undefined;
  }

  function openLoan(borrower: RecordView): void {
    closeLoan(false);
    loan = new Loan(borrower);
    borrowers.add(borrower.number('borrower_ssn'));
    if (++loans === MOST_LOANS + 1) {
      borrower.warning(undefined, `a file may hold at most ${MOST_LOANS} loans`);
    }
  }

  const sums = (): Record<string, string> => ({
    total_pbo: fromUnits(principal, 2),
    total_borrower_accrued_interest: fromUnits(interest, 2),
  });

  function checkHeader(header: RecordView): void {
    if (header.has('ed_servicer_id') && !header.text('ed_servicer_id').startsWith('R6')) {
      header.warning('ed_servicer_id', 'must start with R6');
    }
    // The specification does not say whether a borrower with two loans counts twice.
    const stated = header.number('borrower_count');
    if (stated !== borrowers.size && stated !== loans) {
      const found = `the borrowers number ${borrowers.size} and the loans ${loans}`;
      header.error('borrower_count', `is ${stated}, but ${found}`);
    }
    for (const [field, sum] of Object.entries(sums())) {
      if (fromUnits(header.units(field, 2), 2) !== sum)
        header.error(field, 'is not the sum over the loans');
    }
  }

  return {
    record(record) {
      const view = new RecordView(record, report);
      if (HEADERS.includes(view.type)) {
        headers.push(view);
        return;
      }
      checkRecordEdits(view);
      if (view.type === BORROWER) openLoan(view);
      else if (loan) loan.add(view);
      else view.error(undefined, `record ${view.type} comes before the first record 01`);
    },
    end() {
      closeLoan(true);
      headers.forEach(checkHeader);
    },
    derive() {
      closeLoan(true);
      return { borrower_count: borrowers.size, ...sums() };
    },
  };
}

export const format: Format = { rules, sample };
