import type { RecordType } from '../layout.js';
import { type Entry, namesOf } from './entry.js';

/** A string with no escapes, a number with no exponent, or null. */
const SIMPLE_VALUE = String.raw`(?:"([^"\\\x00-\x1f]*)"|(-?(?:0|[1-9]\d*)(?:\.\d+)?)|null)`;
/** A pattern for more keys than this is too large to compile. */
const MOST_KEYS = 1200;

/**
 * The keys of an NDJSON line that was read without fault. An export repeats them on every line, and
 * a pattern takes the values from such a line in a fraction of the time that `JSON.parse` needs.
 */
export class LineShape {
  private constructor(
    private readonly type: RecordType,
    private readonly pattern: RegExp,
    /** The field of each value in the pattern. Undefined for `_line`. */
    private readonly indexes: readonly (number | undefined)[],
  ) {}

  /** Undefined where the record has lists, or does not name its type to the letter. */
  static of(record: Record<string, unknown>, type: RecordType): LineShape | undefined {
    const { indexes, lists } = namesOf(type);
    const keys = Object.keys(record);
    if (keys.length > MOST_KEYS || keys.some((key) => lists.has(key))) return undefined;
    if (keys.includes('_record') && record._record !== type.type) return undefined;
    // The loader allows no name of a field or type that means something in a pattern.
    const members = keys.map(
      (key) => `"${key}": ?${key === '_record' ? `"${type.type}"` : SIMPLE_VALUE}`,
    );
    return new LineShape(
      type,
      new RegExp(`^\\{${members.join(', ?')}\\}\\r?$`),
      keys.filter((key) => key !== '_record').map((key) => indexes.get(key)),
    );
  }

  /** Undefined where the line has other keys, or a value that is not simple. */
  read(json: string, line: number): Entry | undefined {
    const { type, pattern, indexes } = this;
    const match = pattern.exec(json);
    if (!match) return undefined;
    const texts = new Array<string | undefined>(type.fields.length);
    for (let value = 0; value < indexes.length; value++) {
      const index = indexes[value];
      if (index !== undefined) texts[index] = match[2 * value + 1] ?? match[2 * value + 2] ?? '';
    }
    return { type, line, texts };
  }
}
