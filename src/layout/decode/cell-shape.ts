import type { Field, RecordType } from '../layout.js';

/** What drawing needs of a record type, worked out once. */
export interface Shape {
  /** The index of each field's cell. Fillers are left out, as in its plan. */
  readonly places: Int32Array;
  readonly fields: readonly {
    readonly length: number;
    readonly restore: ((cell: string) => string) | undefined;
  }[];
  /** How many leading zeros a row's digits may get back. */
  readonly mostZeros: number;
}

const shapes = new WeakMap<RecordType, Shape>();

export function shapeOf(type: RecordType): Shape {
  let shape = shapes.get(type);
  if (!shape) {
    const named = type.fields.filter((field) => field.type !== 'filler');
    const digits = named.filter((field) => field.type === 'digits' && field.length !== Infinity);
    shape = {
      places: Int32Array.from(named, ({ at }) => at - 1),
      fields: named.map((field) => ({
        length: field.length,
        restore: leadingZeros(field),
      })),
      mostZeros: digits.reduce((sum, { length }) => sum + length, 0),
    };
    shapes.set(type, shape);
  }
  return shape;
}

/** A spreadsheet saves the SSN 001234567 as 1234567, and 03/01/2026 as 3/1/2026. */
function leadingZeros({ type, pad, length, mask }: Field): ((cell: string) => string) | undefined {
  if (type === 'digits' && pad === 'zeros' && length !== Infinity) {
    return (cell) =>
      cell.length < length && /^\d+$/.test(cell) ? cell.padStart(length, '0') : cell;
  }
  if (type !== 'date') return undefined;
  return (cell) => {
    if (cell.length >= mask.length) return cell;
    if (mask === 'MMDDCCYY' && cell.length === 7) return `0${cell}`;
    return cell.replace(/\b\d\b/g, '0$&');
  };
}
