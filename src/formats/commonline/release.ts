import type { LayoutDescription } from '../../layout/layout.js';
import type { Disbursement } from './net-amount.js';

/** What the rules need to know of Release 4 or 5. */
export interface Release {
  readonly number: 4 | 5;
  /** The field that says what an @1 answers. */
  readonly kindField: string;
  /** The records that a loan has at most one of. */
  readonly oncePerLoan: readonly string[];
  /** The four that stand in an @1. */
  readonly disbursements: readonly Disbursement[];
}

const RELEASE_4: Release = {
  number: 4,
  kindField: 'record_status_code',
  oncePerLoan: ['@4', '@5', '@7'],
  disbursements: disbursementsWith(['fees_paid']),
};

const RELEASE_5: Release = {
  number: 5,
  kindField: 'record_type_code',
  oncePerLoan: ['@4', '@7', '@8'],
  disbursements: disbursementsWith([
    'guarantee_federal_default_fees_paid',
    'origination_fees_paid',
  ]),
};

/** It goes by the fields and not the id, so that a site's layout can extend either release. */
export function releaseOf({ records }: LayoutDescription): Release {
  const loan = records.find(({ type }) => type === '@1');
  return loan?.fields.some(({ name }) => name === RELEASE_5.kindField) ? RELEASE_5 : RELEASE_4;
}

function disbursementsWith(feesPaid: readonly string[]): Disbursement[] {
  return [1, 2, 3, 4].map((number) => ({
    date: `disbursement_date_${number}`,
    amount: `disbursement_amount_${number}`,
    fees: [`origination_fee_${number}`, `guarantee_federal_default_fee_${number}`],
    feesPaid: feesPaid.map((name) => `${name}_${number}`),
    net: `net_disbursement_amount_${number}`,
  }));
}
