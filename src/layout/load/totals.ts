import { didYouMean } from '../../system/suggest.js';
import type { Path } from '../../yaml/problem.js';
import type { Field, FieldRef, RecordType, Total } from '../layout.js';
import type { LoadContext } from './context.js';
import type { TotalDefinition } from './schema.js';

/** Looks up the records and fields that a layout refers to, and refuses what is not there. */
export class References {
  constructor(
    private readonly records: readonly RecordType[],
    readonly refuse: LoadContext['refuse'],
  ) {}

  record(type: string, path: Path): RecordType | undefined {
    const kept = this.records.filter(({ ignore }) => !ignore);
    const record = kept.find((candidate) => candidate.type === type);
    if (!record) {
      this.refuse(
        path,
        `there is no record ${type}${didYouMean(
          type,
          kept.map((r) => r.type),
        )}`,
      );
    }
    return record;
  }

  field({ record: type, field: name }: FieldRef, path: Path): Field | undefined {
    const fields = this.record(type, path)?.fields;
    const field = fields?.find((candidate) => candidate.name === name);
    if (fields && !field) {
      this.refuse(
        path,
        `${type} has no field ${name}${didYouMean(
          name,
          fields.map((f) => f.name),
        )}`,
      );
    }
    return field;
  }

  /** Like `field`, but the record must be a header or trailer. */
  single(reference: FieldRef, path: Path): Field | undefined {
    const field = this.field(reference, path);
    if (field && this.record(reference.record, path)?.role === 'detail') {
      this.refuse(path, `${reference.record} must have the role header or trailer`);
    }
    return field;
  }
}

export function loadTotal(
  definition: TotalDefinition,
  path: Path,
  references: References,
): Total[] {
  const { field, count, or, sum, equals, severity = 'error' } = definition;
  const refuse = (key: string, message: string): void => references.refuse([...path, key], message);
  const target = references.single(field, [...path, 'field']);
  if ([count, sum, equals].filter(Boolean).length !== 1) {
    references.refuse(path, 'a total needs exactly one of count, sum and equals');
  }
  if (or && !count) refuse('or', 'is only for a count');

  if (equals) {
    references.single(equals, [...path, 'equals']);
    return [{ field, severity, kind: 'equals', of: equals }];
  }
  if (target && !isWholeOrDecimal(target)) refuse('field', `${field.field} is not a number`);
  if (count) {
    for (const type of count) references.record(type, [...path, 'count']);
    for (const type of or ?? []) references.record(type, [...path, 'or']);
    if (new Set(count).size < count.length) refuse('count', 'names a record twice');
    return [{ field, severity, kind: 'count', of: count, or }];
  }
  for (const reference of sum ?? []) {
    const term = references.field(reference, [...path, 'sum']);
    if (term && !['integer', 'decimal'].includes(term.type)) {
      refuse('sum', `${term.name} must be of type integer or decimal`);
    } else if (term && target && term.scale > target.scale) {
      refuse('sum', `${term.name} has more decimals than ${target.name}`);
    }
  }
  return sum ? [{ field, severity, kind: 'sum', of: sum }] : [];
}

function isWholeOrDecimal({ type }: Field): boolean {
  return ['integer', 'decimal', 'number', 'digits'].includes(type);
}
