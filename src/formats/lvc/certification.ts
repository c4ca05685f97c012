import type { Random } from '../../layout/format.js';
import type { DataRecord } from '../../layout/layout.js';
import type { RecordView } from '../common/record-view.js';
import { dollars } from '../common/sample-values.js';

/** What the text and the comma-separated response each call the fields that they share. */
export interface CertificationFields {
  readonly loanType: string;
  readonly status: string;
  readonly principal: string;
  readonly interest: string;
  readonly fees: string;
  readonly separation: string;
  readonly joint: string;
  readonly planStart: string;
}

const HIGHEST_RATE = 15_0000n;
/** Perkins and health professions loans, whose collection costs may reach the whole balance. */
const FULL_COST_TYPES = ['F', 'M', 'N', 'Q', 'R', 'Y', 'Z'];
/** The subsidized and the unsubsidized part of one FFEL consolidation loan. */
const FFEL_CONSOLIDATION_TYPES = ['O', 'J'];
const GRAD_PLUS_TYPES = ['I', 'S'];
const SCHOOL_ID_LENGTH = 8;

/** The rules on a certified loan that hold in both forms of the response. */
export class Certifications {
  /** The parts of a borrower's FFEL consolidation loan share one cap on collection costs. */
  private consolidation: { last: RecordView; costs: bigint; balance: bigint } | undefined;

  constructor(private readonly fields: CertificationFields) {}

  /** Principal, interest, fees and collection costs together, in cents. */
  owed(loan: RecordView): bigint {
    return this.balance(loan) + loan.units(this.fields.fees, 2) + loan.units('collection_costs', 2);
  }

  /** `today` is the day after which a date lies in the future. */
  check(loan: RecordView, today: string): void {
    checkRate(loan);
    this.checkOwed(loan);
    this.checkCostStatus(loan);
    this.checkCostCap(loan);
    this.checkSeparation(loan, today);
    this.checkJoint(loan);
  }

  /** Checks the current consolidation loan, once no more of its parts can follow. */
  settle(): void {
    if (this.consolidation === undefined) return;
    const { last, costs, balance } = this.consolidation;
    this.consolidation = undefined;
    checkUsualCap(last, costs, balance);
  }

  private balance(loan: RecordView): bigint {
    return loan.units(this.fields.principal, 2) + loan.units(this.fields.interest, 2);
  }

  private checkOwed(loan: RecordView): void {
    const { status, principal } = this.fields;
    const paidInFull = loan.is(status, 'PF');
    if (paidInFull === (this.owed(loan) === 0n)) return;
    loan.warning(
      principal,
      paidInFull
        ? 'every balance must be zero for a loan that is paid in full'
        : 'a balance must be above zero unless the loan is paid in full',
    );
  }

  private checkCostStatus(loan: RecordView): void {
    const school = loan.text('loan_holder_id').length === SCHOOL_ID_LENGTH;
    const allowed = school ? ['DN', 'DS'] : ['BA', 'DN', 'DS'];
    if (loan.units('collection_costs', 2) > 0n && !loan.is(this.fields.status, ...allowed)) {
      loan.warning('collection_costs', `allowed only in the statuses ${allowed.join(', ')}`);
    }
  }

  private checkCostCap(loan: RecordView): void {
    const { loanType } = this.fields;
    const costs = loan.units('collection_costs', 2);
    const balance = this.balance(loan);
    if (!this.consolidation?.last.is('person_ssn', loan.text('person_ssn'))) this.settle();

    if (loan.is(loanType, ...FFEL_CONSOLIDATION_TYPES)) {
      this.consolidation = {
        last: loan,
        costs: costs + (this.consolidation?.costs ?? 0n),
        balance: balance + (this.consolidation?.balance ?? 0n),
      };
    } else if (!loan.is(loanType, ...FULL_COST_TYPES)) {
      checkUsualCap(loan, costs, balance);
    } else if (costs > balance) {
      loan.warning('collection_costs', 'above 100% of principal and interest');
    }
  }

  private checkSeparation(loan: RecordView, today: string): void {
    const { loanType, status, separation } = this.fields;
    if (loan.is(status, 'GR') && !loan.has(separation)) {
      loan.warning(separation, 'required for a loan in grace');
    }
    const leftSchool =
      loan.is(status, 'GR', 'FB', 'DS', 'DN', 'AV') ||
      (loan.is(status, 'RP', 'BA', 'DE') && !loan.is(loanType, ...GRAD_PLUS_TYPES));
    if (leftSchool && loan.text(separation) > today) {
      loan.warning(separation, 'may not lie in the future in this loan status');
    }
  }

  private checkJoint(loan: RecordView): void {
    const { loanType, joint } = this.fields;
    if (!loan.is(joint, 'Y')) return;
    if (!loan.is(loanType, 'W')) loan.warning(loanType, 'must be W for a joint consolidation loan');
    if (!loan.has('comments')) loan.warning('comments', 'required for a joint consolidation loan');
  }
}

function checkRate(loan: RecordView): void {
  const rate = loan.units('interest_rate', 4);
  if (rate > HIGHEST_RATE) loan.warning('interest_rate', 'above 15%');
  else if (rate > 0n && rate * 100n <= HIGHEST_RATE) {
    loan.warning('interest_rate', 'is 0.15% or less: it seems to be a fraction, or to lack zeros');
  }
}

function checkUsualCap(loan: RecordView, costs: bigint, balance: bigint): void {
  if (costs * 1000n > balance * 185n) {
    loan.warning('collection_costs', 'above 18.5% of principal and interest');
  }
}

export function currentDate(): string {
  return new Date().toISOString().slice(0, 10);
}

/** The values of a loan in repayment, and what is owed on it. */
export function sampleCertification(
  fields: CertificationFields,
  random: Random,
): { values: Partial<DataRecord>; owed: string } {
  const principal = random.integer(500_00, 40_000_00);
  const interest = random.integer(0, 900_00);
  const values = {
    [fields.loanType]: random.pick(['A', 'D', 'F', 'G', 'L']),
    [fields.status]: random.pick(['RP', 'DE', 'FB']),
    interest_rate: random.pick(['5.0000', '6.8000', '8.2500']),
    [fields.principal]: dollars(principal),
    [fields.interest]: dollars(interest),
    [fields.fees]: '0.00',
    collection_costs: '0.00',
    [fields.separation]: '2012-05-15',
    [fields.joint]: 'N',
    [fields.planStart]: null,
  };
  return { values, owed: dollars(principal + interest) };
}
