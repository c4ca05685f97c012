import type { RecordType } from './description.js';
import { namesOf } from './field-names.js';

/** A record's values as text, by their place in its type's `fields`. An array is one. */
export interface FieldValues {
  at(index: number): string | null | undefined;
}

/** A record as rules get it. A field is read only when it is asked for. Rules may keep it. */
export class RuleRecord {
  constructor(
    private readonly definition: RecordType,
    /** Undefined for a header or trailer that the encoder makes. */
    readonly line: number | undefined,
    private readonly values: FieldValues,
    private readonly indexes: ReadonlyMap<string, number> = namesOf(definition).indexes,
    private readonly texts: (string | undefined)[] = new Array<string>(definition.fields.length),
  ) {}

  get type(): string {
    return this.definition.type;
  }

  /** The value that a reader of NDJSON gets, or `''` for null and for a field that it lacks. */
  text(field: string): string {
    const index = this.indexes.get(field);
    return index === undefined ? '' : (this.texts[index] ??= this.read(index));
  }

  /** The items of a list, each as a record whose fields are the item's keys. */
  items(list: string): RuleRecord[] {
    const { definition, line, values, texts } = this;
    const items = namesOf(definition).lists.get(list) ?? [];
    return items.map((indexes) => new RuleRecord(definition, line, values, indexes, texts));
  }

  private read(index: number): string {
    const text = this.values.at(index);
    if (!text) return '';
    const { type } = this.definition.fields[index]!;
    return type === 'integer' || type === 'number' ? String(Number(text)) : text;
  }
}
