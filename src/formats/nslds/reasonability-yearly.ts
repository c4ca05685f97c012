import type { Format, RuleContext, Rules, SampleContext } from '../../layout/format.js';
import type { DataRecord } from '../../layout/layout.js';
import { checkPlusBorrower, SAMPLE_AGENCY, sampleReport } from './guarantor-report.js';
import { RecordView } from '../common/record-view.js';

const EXCLUSION = 'indicator_for_exclusion_of_cancellation_amount';
const TOTAL_NET = 'total_net_guaranty_amount';

function rules({ report }: RuleContext): Rules {
  let totalNet = 0n;

  function checkLoan(loan: RecordView): void {
    const cancelled = loan.units('amount_of_cancellation', 0);
    const net = loan.units('amount_of_guaranty', 0) - cancelled;
    totalNet += net;
    if (loan.units('net_guaranty', 0) !== net) {
      loan.warning('net_guaranty', 'is not amount_of_guaranty less amount_of_cancellation');
    }
    if (loan.is(EXCLUSION, 'Y') && cancelled !== 0n) {
      loan.warning('amount_of_cancellation', `must be zero where ${EXCLUSION} is set`);
    }
    checkPlusBorrower(loan);
  }

  return {
    record(record) {
      const view = new RecordView(record, report);
      if (view.type === 'detail') checkLoan(view);
      else if (view.type === 'trailer') checkTrailer(view);
    },
    derive: () => ({ [TOTAL_NET]: String(totalNet) }),
  };
}

function checkTrailer(trailer: RecordView): void {
  const net =
    trailer.units('total_guaranty_amount', 0) - trailer.units('total_cancellation_amount', 0);
  if (trailer.units(TOTAL_NET, 0) !== net) {
    trailer.error(TOTAL_NET, 'is not total_guaranty_amount less total_cancellation_amount');
  }
}

function sample(context: SampleContext): Iterable<DataRecord> {
  const year = { report_begin_date: '2024-10-01', report_end_date: '2025-09-30' };
  return sampleReport(context, year, () => {
    const guaranty = context.random.integer(1000, 20_000);
    const cancelled = context.random.pick([0, 0, 500]);
    return {
      amount_of_guaranty: String(guaranty),
      amount_of_disbursement: String(guaranty - cancelled),
      amount_of_cancellation: String(cancelled),
      date_of_cancellation: cancelled > 0 ? year.report_end_date : null,
      net_guaranty: String(guaranty - cancelled),
      [EXCLUSION]: null,
      code_for_ga: SAMPLE_AGENCY,
    };
  });
}

export const format: Format = { rules, sample };
