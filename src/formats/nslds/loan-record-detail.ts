import type { Format, RuleContext, Rules, SampleContext } from '../../layout/format.js';
import type { DataRecord } from '../../layout/layout.js';
import { RecordView } from '../common/record-view.js';
import { SsnSet } from '../common/ssn-set.js';

const [HEADER, DETAIL, TRAILER] = ['1', '2', '3'];

function rules({ report }: RuleContext): Rules {
  const numerator = new SsnSet();
  const denominator = new SsnSet();
  const counts = (): Record<string, number> => ({
    report_numerator_count: numerator.size,
    report_denominator_count: denominator.size,
  });

  return {
    record(record) {
      const view = new RecordView(record, report);
      if (view.type === DETAIL && view.has('ssn')) {
        if (view.is('default_rate_usage_code', 'B')) numerator.add(view.number('ssn'));
        if (view.is('default_rate_usage_code', 'B', 'D')) denominator.add(view.number('ssn'));
      } else if (view.type === TRAILER) {
        for (const [field, count] of Object.entries(counts())) {
          if (view.number(field) !== count) {
            view.warning(field, `is ${view.number(field)}, but the borrowers number ${count}`);
          }
        }
      }
    },
    derive: counts,
  };
}

function* sample({ count, random, make }: SampleContext): Iterable<DataRecord> {
  const school_code = '09999900';
  const cohort_year = 2023;
  let defaulted = 0;

  yield make(HEADER, { organization_id_number: school_code, cohort_year });
  for (let loan = 0; loan < count; loan++) {
    const inDefault = random.integer(1, 10) === 1;
    if (inDefault) defaulted++;
    yield make(DETAIL, {
      school_code,
      cohort_year,
      ssn: String(900_000_000 + loan),
      default_rate_usage_code: inDefault ? 'B' : 'D',
    });
  }
  yield make(TRAILER, {
    school_code,
    trailer_sort_cohort_year: cohort_year,
    actual_numerator_count: defaulted,
    actual_denominator_count: count,
    report_numerator_count: defaulted,
    report_denominator_count: count,
  });
}

export const format: Format = { rules, sample };
