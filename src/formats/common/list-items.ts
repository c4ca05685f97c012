import type { RuleContext } from '../../layout/format.js';
import type { RuleRecord } from '../../layout/rule-record.js';
import { RecordView } from './record-view.js';

/** A view of each item of a record's list. Findings name the column, as `disbursements_3_date`. */
export function listItems(
  record: RuleRecord,
  list: string,
  report: RuleContext['report'],
): RecordView[] {
  return record
    .items(list)
    .map(
      (item, index) =>
        new RecordView(item, (finding) =>
          report({ ...finding, field: finding.field && `${list}_${index + 1}_${finding.field}` }),
        ),
    );
}
