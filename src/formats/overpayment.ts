import type { Format } from '../layout/format.js';
import { RecordView } from './common/record-view.js';
import { dollars } from './common/sample-values.js';
import { refuseTotalRow } from './common/total-row.js';

/** The text and the comma-separated request name the same fields differently. */
const FIELDS = {
  D: {
    nsldsId: 'nslds_id_tx',
    originatorId: 'originator_loan_id_nr',
    costs: 'collection_costs_returned',
  },
  detail: {
    nsldsId: 'nslds_identifier',
    originatorId: 'originator_loan_id',
    costs: 'collection_cost_returned',
  },
};

const LARGEST_TOTAL_CENTS = 999_999_999_99;

export const format: Format = {
  rules: ({ report }) => ({
    record(record) {
      const loan = new RecordView(record, report);
      if (loan.type !== 'D' && loan.type !== 'detail') return;
      if (loan.type === 'detail') refuseTotalRow(loan, ['ssn', 'last_name']);
      const { nsldsId, originatorId } = FIELDS[loan.type];
      if (!loan.has(nsldsId) && !loan.has(originatorId)) {
        loan.warning(nsldsId, `required where ${originatorId} is blank`);
      }
    },
  }),

  *sample({ layout, count, random, make }) {
    const type = layout.records.some((record) => record.type === 'D') ? 'D' : 'detail';
    const largest = Math.min(1_500_00, Math.floor(LARGEST_TOTAL_CENTS / count / 2));
    if (type === 'D') yield make('H');
    for (let made = 0; made < count; made++) {
      yield make(type, {
        manifest_number: 'G5000GA00000999',
        [FIELDS[type].originatorId]: `S2010115${random.integer(10_000, 99_999)}`,
        [FIELDS[type].costs]: '0.00',
        non_cash_principal_amount_returned: dollars(random.integer(1, largest)),
        non_cash_interest_amount_returned: dollars(random.integer(0, largest)),
      });
    }
    if (type === 'D') yield make('T');
  },
};
