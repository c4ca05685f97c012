import { Fault } from './fields/faults.js';
import { trimEnd } from './fields/trim.js';
import type { FieldPlan, RecordPlan } from './plan.js';
import type { RecordCursor } from './record-cursor.js';
import { workspace } from './workspace.js';

const { bytes } = workspace;

const SPACE = 0x20;

/** Looks in a short line, padded by now, for signs that it lost more than trailing spaces. */
export function checkShortLine(cursor: RecordCursor, record: RecordPlan): void {
  const length = cursor.limit - cursor.base;
  const { fields, neverBlank } = record;
  const last = fields.find(({ start, end }) => start < length && length < end);
  if (last && endsEarly(last, record, cursor)) return cursor.addFault(last.index, Fault.cutShort);
  if (length > (neverBlank.at(-1)?.start ?? -1)) return;
  // An echo may be blank whatever it should have held.
  const lost = neverBlank.find(
    ({ start, definition }) => start >= length && (!cursor.lenient || definition.value),
  );
  if (lost) cursor.addFault(lost.index, Fault.cutShort);
}

/** Whether a field that the line ends in holds a value that would have run to the field's end. */
function endsEarly(field: FieldPlan, { fields }: RecordPlan, cursor: RecordCursor): boolean {
  const { type, pad, codes, lenient, neverBlank } = field.definition;
  const start = cursor.base + field.start;
  if (lenient || cursor.lenient) return false;
  if (trimEnd(start, cursor.limit) <= start) return neverBlank;
  // Some senders put numbers on the left, so the line must show that this one does not.
  if (pad === 'spaces-left') return fields.some((other) => isRightJustified(other, cursor));
  if (field.numeric) return pad === 'zeros';
  return !codes && (type === 'id' || pad === 'zeros');
}

function isRightJustified({ definition, start, end }: FieldPlan, { base }: RecordCursor): boolean {
  return (
    definition.pad === 'spaces-left' &&
    bytes[base + start] === SPACE &&
    trimEnd(base + start, base + end) > base + start
  );
}
