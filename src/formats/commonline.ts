import type { Format, Random } from '../layout/format.js';
import type { Value } from '../layout/layout.js';
import { listItems } from './common/list-items.js';
import { RecordView } from './common/record-view.js';
import { dollars, fill } from './common/sample-values.js';
import { checkTerminator } from './common/terminator.js';

const DISBURSEMENTS = 16;
const CANCELLED_STATUSES = ['B', 'C', 'G', 'L', 'S'];
const ZEROED_BY_CANCELLING = [
  'amount',
  'origination_fee',
  'guarantee_federal_default_fee',
  'net_amount',
];
const FEES_PAID = ['guarantee_federal_default_fees_paid', 'origination_fees_paid'];

/** A record of no known length would take the rest of a file without line ends for its own text. */
const JOINED = '*@8NCLP05';
const NO_LINE_ENDS = 'holds an @8 record too: CommonLine records need line ends between them';

export const format: Format = {
  rules({ report }) {
    const order = new LoanOrder();
    return {
      record(record) {
        const view = new RecordView(record, report);
        if (view.type === '@8') checkTerminator(view, 'record_terminator', '*');
        else if (view.text('text').includes(JOINED)) view.error(undefined, NO_LINE_ENDS);
        order.see(view);
        listItems(record, 'disbursements', report).forEach(checkDisbursement);
      },
    };
  },

  // The records around an @8 are not defined, so a sample invents none.
  *sample({ count, random, make }) {
    for (let made = 0; made < count; made++) {
      const used = random.integer(1, DISBURSEMENTS);
      const disbursements = Array.from({ length: DISBURSEMENTS }, (_, index) =>
        index < used ? sampleDisbursement(index, random) : UNUSED,
      );
      yield make('@8', { disbursements });
    }
  },
};

/** An @8 has no key: it belongs to the @1 before it. A file of @8 records alone is an extract. */
class LoanOrder {
  private extract = true;
  private loanOpen = false;
  private firstOfExtract: RecordView | undefined;

  see(view: RecordView): void {
    if (view.type === '@8') {
      if (this.extract) this.firstOfExtract ??= view;
      else if (!this.loanOpen) warnUnattached(view);
      this.loanOpen = false;
      return;
    }
    if (this.extract && this.firstOfExtract) warnUnattached(this.firstOfExtract);
    this.extract = false;
    if (view.type === '@1') this.loanOpen = true;
  }
}

function warnUnattached(view: RecordView): void {
  view.warning(undefined, 'an @8 record must follow an @1 record that has no other');
}

function checkDisbursement(disbursement: RecordView): void {
  const cents = (field: string): bigint => disbursement.units(field, 2);
  if (disbursement.is('status_code', ...CANCELLED_STATUSES)) {
    for (const field of ZEROED_BY_CANCELLING) {
      if (cents(field) !== 0n) disbursement.warning(field, 'must be zero once cancelled');
    }
  }
  // Unused or cancelled. Cancelling leaves the fees paid as they were, so the sum does not hold.
  if (cents('amount') === 0n && cents('net_amount') === 0n) return;

  if (!disbursement.has('date')) disbursement.warning('date', 'required where there is an amount');
  const fees = cents('origination_fee') + cents('guarantee_federal_default_fee');
  const paid = cents('guarantee_federal_default_fees_paid') + cents('origination_fees_paid');
  if (cents('net_amount') === cents('amount') - fees + paid) return;

  // Any term may be zeros because it is not provided, as the fees of an alternative loan often are.
  disbursement.warning(
    'net_amount',
    cents('net_amount') === 0n
      ? 'required with an amount'
      : 'not the amount, less the fees, plus the fees paid',
  );
}

const UNUSED: Record<string, Value> = {
  ...fill([...ZEROED_BY_CANCELLING, ...FEES_PAID], '0.00'),
  date: null,
  hold_release_indicator_code: null,
  status_code: null,
  direct_disbursement_to_borrower_indicator: null,
};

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
