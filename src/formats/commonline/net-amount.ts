import type { RecordView } from '../common/record-view.js';

/** The names of one disbursement's fields. */
export interface Disbursement {
  readonly date: string;
  readonly amount: string;
  readonly fees: readonly string[];
  readonly feesPaid: readonly string[];
  readonly net: string;
}

export function checkNetAmount(record: RecordView, fields: Disbursement): void {
  const cents = (...names: readonly string[]): bigint =>
    names.reduce((sum, name) => sum + record.units(name, 2), 0n);
  const [amount, net] = [cents(fields.amount), cents(fields.net)];
  // Unused or cancelled. Cancelling leaves the fees paid as they were, so the sum does not hold.
  if (amount === 0n && net === 0n) return;

  record.expectFilled([fields.date], 'required where there is an amount');
  if (net === amount - cents(...fields.fees) + cents(...fields.feesPaid)) return;

  // Any term may be zeros because it is not provided, as the fees of an alternative loan often are.
  record.warning(
    fields.net,
    net === 0n ? 'required with an amount' : 'not the amount, less the fees, plus the fees paid',
  );
}
