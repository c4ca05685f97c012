import type { Format } from '../../layout/format.js';
import { checkPlusBorrower, SAMPLE_AGENCY, sampleReport } from './guarantor-report.js';
import { RecordView } from '../common/record-view.js';

const SAMPLE_MONTH = { report_begin_date: '2025-09-01', report_end_date: '2025-09-30' };

export const format: Format = {
  rules: ({ report }) => ({
    record(record) {
      if (record.type === 'detail') checkPlusBorrower(new RecordView(record, report));
    },
  }),
  sample: (context) =>
    sampleReport(context, SAMPLE_MONTH, () => ({ code_for_guaranty_agency: SAMPLE_AGENCY })),
};
