import type { Random, RuleContext } from '../../layout/format.js';
import type { Value } from '../../layout/layout.js';
import type { RuleRecord } from '../../layout/rule-record.js';
import { listItems } from '../common/list-items.js';
import { dollars, fill } from '../common/sample-values.js';
import { type Disbursement, checkNetAmount } from './net-amount.js';

const DISBURSEMENTS = 16;
const CANCELLED_STATUSES = ['B', 'C', 'G', 'L', 'S'];
const ITEM: Disbursement = {
  date: 'date',
  amount: 'amount',
  fees: ['origination_fee', 'guarantee_federal_default_fee'],
  feesPaid: ['guarantee_federal_default_fees_paid', 'origination_fees_paid'],
  net: 'net_amount',
};
const ZEROED_BY_CANCELLING = [ITEM.amount, ...ITEM.fees, ITEM.net];

/** Checks the disbursements of an @8 record. */
export function checkSupplement(record: RuleRecord, report: RuleContext['report']): void {
  for (const item of listItems(record, 'disbursements', report)) {
    if (item.is('status_code', ...CANCELLED_STATUSES)) {
      for (const field of ZEROED_BY_CANCELLING) {
        if (item.isSet(field)) item.warning(field, 'must be zero once cancelled');
      }
    }
    checkNetAmount(item, ITEM);
  }
}

const UNUSED: Record<string, Value> = {
  ...fill([...ZEROED_BY_CANCELLING, ...ITEM.feesPaid], '0.00'),
  date: null,
  hold_release_indicator_code: null,
  status_code: null,
  direct_disbursement_to_borrower_indicator: null,
};

/** The disbursements of an @8 record. */
export function sampleSupplement(random: Random): Record<string, Value>[] {
  const used = random.integer(1, DISBURSEMENTS);
  return Array.from({ length: DISBURSEMENTS }, (_, index) =>
    index < used ? sampleDisbursement(index, random) : UNUSED,
  );
}

function sampleDisbursement(index: number, random: Random): Record<string, Value> {
  const amount = random.integer(100, 5_000) * 100;
  const fee = amount / 100;
  const paid = random.pick([0, fee]);
  return {
    ...UNUSED,
    date: new Date(Date.UTC(2009, 0, 5 + 14 * index)).toISOString().slice(0, 10),
    amount: dollars(amount),
    origination_fee: dollars(fee),
    guarantee_federal_default_fee: dollars(fee),
    guarantee_federal_default_fees_paid: dollars(paid),
    net_amount: dollars(amount - 2 * fee + paid),
    hold_release_indicator_code: random.pick(['H', 'R']),
    status_code: 'A',
  };
}
