import { indexByColumn } from './change-fields.js';
import type { WrittenField } from './inherit.js';
import type { FieldDefinition } from './schema.js';

/** Columns from `start` up to, but not including, `end`. */
interface Span {
  readonly start: number;
  readonly end: number;
}

/**
 * Fillers have no names for a change to refer to. So each inherited filler gives up the columns that
 * new and changed fields take, and those past the record's new length.
 */
export function trimFillers(
  fields: readonly WrittenField[],
  inherited: readonly WrittenField[],
  newLength = Infinity,
): WrittenField[] {
  const unchanged = new Set(inherited);
  const taken = fields.filter((field) => !unchanged.has(field)).flatMap(spansOf);
  taken.push({ start: newLength + 1, end: Infinity });

  const trimmed = [...fields];
  for (const field of fields.filter((one) => unchanged.has(one))) {
    const { definition, path } = field;
    if ('list' in definition || definition.type !== 'filler') continue;
    const whole = spanOf(definition);
    if (!whole || !taken.some((span) => overlap(whole, span))) continue;
    const parts = taken.reduce(
      (left, span) => left.flatMap((part) => without(part, span)),
      [whole],
    );
    // A filler's constant cannot be cut. It stays whole, and `loadRecord` reports the overlap.
    if (definition.value && parts.length > 0) continue;

    trimmed.splice(trimmed.indexOf(field), 1);
    for (const { start, end } of parts) {
      const length = end === Infinity ? 'rest' : end - start;
      const part: WrittenField = { definition: { ...definition, at: start, length }, path };
      trimmed.splice(indexByColumn(trimmed, part), 0, part);
    }
  }
  return trimmed;
}

function spansOf({ definition }: WrittenField): Span[] {
  if (!('list' in definition)) return [spanOf(definition) ?? []].flat();
  return definition.fields.flatMap((member) => {
    const first = spanOf(member);
    if (!first) return [];
    const step = definition.step ?? first.end - first.start;
    return Array.from({ length: definition.times }, (_, item) => ({
      start: first.start + item * step,
      end: first.end + item * step,
    }));
  });
}

/** Undefined where `at` or `length` is missing, which `loadRecord` reports. */
function spanOf({ at, length }: FieldDefinition): Span | undefined {
  if (at === undefined || length === undefined) return undefined;
  return { start: at, end: length === 'rest' ? Infinity : at + length };
}

function overlap(a: Span, b: Span): boolean {
  return a.start < b.end && b.start < a.end;
}

function without(span: Span, cut: Span): Span[] {
  if (!overlap(span, cut)) return [span];
  return [
    { start: span.start, end: cut.start },
    { start: cut.end, end: span.end },
  ].filter(({ start, end }) => start < end);
}
