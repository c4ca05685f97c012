import type { RecordView } from './record-view.js';

/**
 * A wrong constant is only a warning. But a record that does not end in its terminator has shifted
 * or been cut short, and where it is mostly text nothing else shows that.
 */
export function checkTerminator(
  record: RecordView,
  field: string,
  terminator: string,
  code?: string,
): void {
  if (record.is(field, terminator)) return;
  record.error(field, `must be ${terminator}: the record has shifted, or is cut short`, code);
}
