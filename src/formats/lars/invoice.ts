import type { RecordView } from '../common/record-view.js';
import type { CheckEntries } from './entries.js';
import { checkInterest } from './interest.js';
import { checkOrigination } from './origination.js';
import { checkSpecialAllowance } from './special-allowance.js';
import { expectZero, periodOf, PLUS_OR_SLS, rateOf, STAFFORD } from './terms.js';

/** The flag in record 00 that announces each of Parts I to III. */
const FLAGS: Readonly<Record<string, { flag: string; edit: string }>> = {
  '01': { flag: 'origination_activity', edit: '205' },
  '02': { flag: 'interest_activity', edit: '206' },
  '03': { flag: 'special_allowance_activity', edit: '207' },
};

/** The amounts of Part IV that Part I also gives. */
const TRADES = [
  { field: 'principal_of_loans_purchased', feeCode: 'FB', edit: '057' },
  { field: 'principal_of_loans_sold', feeCode: 'FS', edit: '060' },
];

const RATES = ['loan_interest_rate', 'interest_rate'];

/** In dollars. The specification allows "a small tolerance", and gives no figure. */
const TOLERANCE = 10n;

interface Originated {
  readonly loanType: string;
  readonly feeCode: string;
  readonly principal: bigint;
}

/** A record 00 and its lines. It keeps only keys and sums, so the code lists limit its memory. */
export class Invoice {
  private readonly keys = new Set<string>();
  /** Part I's principal, by loan type and fee code. */
  private readonly originated = new Map<string, Originated>();
  /** Parts IV and V, by loan type. */
  private readonly activity = new Map<string, RecordView>();
  private readonly portfolio = new Map<string, RecordView>();
  /** Part II's current ending balance for loan type CL, if it has one. */
  private consolidated: bigint | undefined;

  constructor(
    readonly opening: RecordView,
    private readonly checkEntries: CheckEntries,
  ) {
    checkEntries(opening);
    for (const { flag } of Object.values(FLAGS)) {
      if (opening.is('activity', 'N') && opening.is(flag, 'Y')) {
        opening.warning(flag, 'must be N where activity is N', '201');
      }
    }
  }

  add(line: RecordView): void {
    if (!line.is('lender_id', this.opening.text('lender_id'))) {
      line.warning('lender_id', "is not the one in the invoice's record 00", '200');
    }
    const part = FLAGS[line.type];
    if (part && (this.opening.is(part.flag, 'N') || this.opening.is('activity', 'N'))) {
      line.warning(undefined, `needs activity and ${part.flag} to be Y in record 00`, part.edit);
    }
    if (!this.checkEntries(line)) return;

    if (line.type === '01') this.addOrigination(line);
    else if (line.type === '02') this.addInterest(line);
    else if (line.type === '03') this.addSpecialAllowance(line);
    else if (line.type === '04') this.addActivity(line);
    else this.addPortfolio(line);
  }

  /** The edits that compare one part with another. */
  close(): void {
    this.checkFeesAgree();
    this.checkTrades();
    this.checkConsolidated();
  }

  private addOrigination(line: RecordView): void {
    checkOrigination(line, periodOf(this.opening));
    this.checkUnique(line, ['loan_type', 'fee_code', 'fee_percent', 'loan_interest_rate'], '017');
    const [loanType, feeCode] = [line.text('loan_type'), line.text('fee_code')];
    const key = loanType + feeCode;
    const earlier = this.originated.get(key)?.principal ?? 0n;
    const principal = earlier + line.units('principal_amount_of_loan', 0);
    this.originated.set(key, { loanType, feeCode, principal });
  }

  private addInterest(line: RecordView): void {
    checkInterest(line);
    if (!line.is('billing_code', 'BC')) {
      this.checkUnique(line, ['loan_type', 'billing_code'], '099');
      return;
    }
    this.checkUnique(line, ['loan_type', 'billing_code', 'interest_rate'], '027');
    if (line.is('loan_type', 'CL')) {
      this.consolidated = (this.consolidated ?? 0n) + line.units('ending_principal_balance', 0);
    }
  }

  private addSpecialAllowance(line: RecordView): void {
    checkSpecialAllowance(line, periodOf(this.opening));
    const loans = ['special_allowance_category', 'loan_type', 'interest_rate'];
    this.checkUnique(line, ['year', 'quarter', ...loans, 'billing_code'], '043');
  }

  private addActivity(line: RecordView): void {
    if (line.is('loan_type', 'SL')) {
      expectZero(line, 'loan_principal_disbursed', 'for loan type SL', '130');
    }
    this.checkUnique(line, ['loan_type']);
    this.activity.set(line.text('loan_type'), line);
  }

  private addPortfolio(line: RecordView): void {
    if (line.is('loan_type', ...PLUS_OR_SLS, 'CL')) {
      expectZero(line, 'loans_in_school_and_grace', 'for loan types PL, SL and CL', '066');
    }
    this.checkUnique(line, ['loan_type']);
    this.portfolio.set(line.text('loan_type'), line);
  }

  private checkUnique(line: RecordView, fields: readonly string[], edit?: string): void {
    let key = line.type;
    for (const field of fields)
      key += `,${RATES.includes(field) ? rateOf(line, field) : line.text(field)}`;
    if (this.keys.has(key)) {
      line.warning(undefined, `an earlier line has the same ${fields.join(', ')}`, edit);
    }
    this.keys.add(key);
  }

  private principal(loanTypes: readonly string[], feeCodes: readonly string[]): bigint {
    let sum = 0n;
    for (const { loanType, feeCode, principal } of this.originated.values()) {
      if (loanTypes.includes(loanType) && feeCodes.includes(feeCode)) sum += principal;
    }
    return sum;
  }

  private checkFeesAgree(): void {
    const loanTypes = [...STAFFORD, 'PL'];
    if (this.principal(loanTypes, ['FN', 'FS']) !== this.principal(loanTypes, ['LN', 'LS'])) {
      const message = "Part I's principal under FN and FS is not that under LN and LS";
      this.opening.warning(undefined, message, '137');
    }
  }

  private checkTrades(): void {
    for (const [loanType, line] of this.activity) {
      // Edit 123 keeps consolidation loans out of FB and FS, yet they are bought and sold.
      if (loanType === 'CL') continue;
      for (const { field, feeCode, edit } of TRADES) {
        const difference = line.units(field, 0) - this.principal([loanType], [feeCode]);
        if (difference > TOLERANCE || difference < -TOLERANCE) {
          line.warning(field, `is not Part I's principal under ${feeCode}`, edit);
        }
      }
    }
  }

  private checkConsolidated(): void {
    if (this.consolidated === undefined) return;
    const line = this.portfolio.get('CL');
    if (!line) {
      this.opening.warning(undefined, 'Part II bills for loan type CL, but Part V lacks it', '082');
    } else if (line.units('loans_in_authorized_deferment', 0) < this.consolidated) {
      const message = "is less than Part II's ending balance for loan type CL";
      line.warning('loans_in_authorized_deferment', message, '082');
    }
  }
}
