import type { Format, RuleContext, Rules, SampleContext } from '../../layout/format.js';
import type { DataRecord } from '../../layout/layout.js';
import { RecordView } from '../common/record-view.js';
import { checkPlusBorrower, SAMPLE_AGENCY, sampleReport } from './guarantor-report.js';

const TOTAL = 'total_activity_amount';

const TRANSFERS = ['6015', '6025'];
const CLAIMS = ['6017', '6117'];
const REPURCHASE = '6217';

/** The fields that only some activities have. */
const ACTIVITIES_BY_FIELD = Object.entries({
  claim_reason_code: [...CLAIMS, REPURCHASE],
  date_of_cancellation: TRANSFERS,
  amount_of_cancellation: TRANSFERS,
  lender_responsibility_begin_date: CLAIMS,
  lender_responsibility_end_date: CLAIMS,
});

function rules({ report }: RuleContext): Rules {
  // Nothing in a file says whether it is cumulative or of differences, so either sum is right.
  let cumulative = 0n;
  let differences = 0n;
  let details = 0;

  function checkActivity(activity: RecordView): void {
    const current = activity.units('activity_amount_current_period', 0);
    const difference = activity.units('difference_activity_amount', 0);
    details++;
    cumulative += current;
    differences += difference;
    if (difference !== current - activity.units('activity_amount_prior_period', 0)) {
      activity.warning('difference_activity_amount', 'is not the current less the prior amount');
    }
    for (const [field, activities] of ACTIVITIES_BY_FIELD) {
      if (activity.isSet(field) && !activity.is('activity_indicator', ...activities)) {
        activity.warning(field, `applies only to activities ${activities.join(', ')}`);
      }
    }
    checkPlusBorrower(activity);
  }

  function checkTrailer(trailer: RecordView): void {
    if ([cumulative, differences].includes(trailer.units(TOTAL, 0))) return;
    // Some details are missing. Unless they were skipped, the wrong count rejects the file.
    if (details < trailer.number('total_number_of_detail_records')) {
      trailer.warning(TOTAL, 'cannot be checked without every detail');
    } else trailer.error(TOTAL, 'is the sum of neither the current amounts nor the differences');
  }

  return {
    record(record) {
      const view = new RecordView(record, report);
      if (view.type === 'detail') checkActivity(view);
      else if (view.type === 'trailer') checkTrailer(view);
    },
    derive: () => ({ [TOTAL]: String(cumulative) }),
  };
}

function sample(context: SampleContext): Iterable<DataRecord> {
  const { random } = context;
  const quarter = { report_begin_date: '2025-07-01', report_end_date: '2025-09-30' };
  return sampleReport(context, quarter, () => {
    const activity = random.pick(['6006', '6008', ...TRANSFERS, ...CLAIMS, REPURCHASE]);
    const others = ACTIVITIES_BY_FIELD.filter(([, activities]) => !activities.includes(activity));
    const current = random.integer(0, 20_000);
    const prior = random.integer(0, 20_000);
    return {
      ...quarter,
      ...Object.fromEntries(others.map(([field]) => [field, null])),
      activity_indicator: activity,
      activity_amount_current_period: String(current),
      activity_amount_prior_period: String(prior),
      difference_activity_amount: String(current - prior),
      code_for_ga: SAMPLE_AGENCY,
    };
  });
}

export const format: Format = { rules, sample };
