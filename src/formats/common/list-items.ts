import type { RuleContext } from '../../layout/format.js';
import type { DataRecord } from '../../layout/layout.js';
import { RecordView } from './record-view.js';

/** A view of each item of a record's list. Findings name the column, as `disbursements_3_date`. */
export function listItems(
  record: DataRecord,
  list: string,
  report: RuleContext['report'],
): RecordView[] {
  const items = record[list];
  if (!Array.isArray(items)) return [];
  return items.map(
    (item, index) =>
      new RecordView({ ...item, _record: record._record, _line: record._line }, (finding) =>
        report({ ...finding, field: finding.field && `${list}_${index + 1}_${finding.field}` }),
      ),
  );
}
