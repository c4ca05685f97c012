import { UsageError } from '../../system/errors.js';
import { didYouMean } from '../../system/suggest.js';
import { toUnits } from '../decimal.js';
import { namesOf } from '../field-names.js';
import type { CellRow, Rules } from '../format.js';
import type { FieldRef, Layout, RecordType } from '../layout.js';
import type { OptionNames } from '../option-names.js';
import { RuleRecord } from '../rule-record.js';
import { Tally, summedFields } from '../totals.js';
import { repairIdentifiers } from '../values/damage.js';
import type { Values } from './data-record.js';
import { type Entry, type ReportFinding } from './entry.js';
import { RowWriter } from './row-writer.js';

type Role = RecordType['role'];

export interface AssemblyOptions {
  /** Values by `field` or `TYPE.field`. */
  readonly values?: Readonly<Record<string, string | number>>;
  /** Derived values replace those that a header or trailer already has. Samples need this. */
  readonly alwaysDerive?: boolean;
  readonly optionNames?: OptionNames;
}

const ROLES: readonly Role[] = ['header', 'detail', 'trailer'];

/**
 * Takes a payload's records in order. Details become rows at once. Headers and trailers are held
 * until the end, when their totals are known, and those that the input lacks are made.
 */
export class Assembler {
  private readonly writer: RowWriter;
  private readonly tally: Tally;
  private readonly summed: ReadonlyMap<RecordType, readonly string[]>;
  private readonly rules: Rules | undefined;
  private readonly presets: ReadonlyMap<RecordType, ReadonlyMap<number, string>>;
  private headersAndTrailers: Entry[] = [];
  private role: Role = 'header';

  constructor(
    private readonly layout: Layout,
    private readonly report: ReportFinding,
    private readonly options: AssemblyOptions = {},
  ) {
    this.writer = new RowWriter(layout, options.optionNames);
    this.tally = new Tally(layout);
    this.summed = new Map(layout.records.map((type) => [type, summedFields(layout, type.type)]));
    this.presets = presetsOf(layout, options.values ?? {});
    const rules = layout.format.rules?.({ layout, report: ignore });
    this.rules = rules?.derive && rules;
  }

  /** The row, where the entry is a detail. */
  add(entry: Entry): CellRow | undefined {
    const { type, line } = entry;
    const refuse = (message: string): undefined => {
      this.report({ severity: 'error', line, record: type.type, message });
    };
    if (type.role !== this.role) {
      if (ROLES.indexOf(type.role) < ROLES.indexOf(this.role)) {
        return refuse(`${type.role} ${type.type} comes after a ${this.role}`);
      }
      if (this.role === 'header') this.closeHeaders();
      this.role = type.role;
    }
    this.applyPresets(entry);
    repairIdentifiers(type, entry.texts, ({ name }, { cause }) =>
      this.report({ severity: 'error', line, record: type.type, field: name, message: cause }),
    );
    if (type.role !== 'detail') {
      if (this.entryOf(type.type))
        return refuse(`a second ${type.role} ${type.type}; a payload has one`);
      this.headersAndTrailers.push(entry);
      return undefined;
    }
    const { row, values } = this.writer.write(entry, this.report);
    this.count(type, values);
    this.rules?.record(new RuleRecord(type, line, values));
    return row;
  }

  /** Fills in what follows from the details. A value that the input gave stands, to be checked. */
  finish(): void {
    if (this.role === 'header') this.closeHeaders();
    this.makeMissing('trailer');
    for (const entry of this.headersAndTrailers) this.derive(entry);
    for (const entry of this.headersAndTrailers) this.count(entry.type, this.draft(entry));
    for (const total of this.layout.totals) {
      if (total.kind !== 'equals') this.fill(total.field, this.tally.expected(total)[0]);
    }
    for (const total of this.layout.totals) {
      if (total.kind !== 'equals') continue;
      this.fill(total.field, this.textOf(total.of));
      this.fill(total.of, this.textOf(total.field));
    }
  }

  /** The finished headers or trailers. */
  rows(role: 'header' | 'trailer'): CellRow[] {
    return this.headersAndTrailers
      .filter(({ type }) => type.role === role)
      .map((entry) => this.writer.write(entry, this.report).row);
  }

  private count(type: RecordType, values: Values): void {
    this.tally.addRecords(type.type);
    for (const field of this.summed.get(type) ?? []) {
      const index = namesOf(type).indexes.get(field) ?? -1;
      const units = toUnits(values[index], type.fields[index]?.scale ?? 0);
      this.tally.addUnits({ record: type.type, field }, units);
    }
  }

  private closeHeaders(): void {
    this.makeMissing('header');
    for (const entry of this.headersAndTrailers)
      this.rules?.record(new RuleRecord(entry.type, entry.line, this.draft(entry)));
  }

  private makeMissing(role: Role): void {
    const { records } = this.layout;
    for (const type of records) {
      if (type.role !== role || type.ignore || this.entryOf(type.type)) continue;
      if (type.optional && !this.presets.has(type)) continue;
      const entry = { type, line: undefined, texts: [] };
      this.applyPresets(entry);
      this.headersAndTrailers = [...this.headersAndTrailers, entry].sort(
        (a, b) => records.indexOf(a.type) - records.indexOf(b.type),
      );
    }
  }

  private applyPresets({ type, texts }: Entry): void {
    for (const [index, text] of this.presets.get(type) ?? []) {
      if (type.role !== 'detail' || texts[index] === undefined) texts[index] = text;
    }
  }

  private derive(entry: Entry): void {
    const { alwaysDerive } = this.options;
    const record = entry.type.type;
    for (const [field, value] of Object.entries(this.rules?.derive?.(record) ?? {})) {
      this.fill({ record, field }, String(value), alwaysDerive);
    }
  }

  /** An unfinished record's values. Its faults are reported when it is written. */
  private draft(entry: Entry): Values {
    return this.writer.write(entry, ignore).values;
  }

  private entryOf(type: string): Entry | undefined {
    return this.headersAndTrailers.find((entry) => entry.type.type === type);
  }

  private textOf({ record, field }: FieldRef): string | undefined {
    const entry = this.entryOf(record);
    return entry?.texts[namesOf(entry.type).indexes.get(field) ?? -1]?.trim();
  }

  private fill(reference: FieldRef, text: string | undefined, replace = false): void {
    const entry = this.entryOf(reference.record);
    const index = entry && namesOf(entry.type).indexes.get(reference.field);
    if (entry && index !== undefined && (replace || !this.textOf(reference)))
      entry.texts[index] = text;
  }
}

function ignore(): void {}

function presetsOf(
  layout: Layout,
  values: NonNullable<AssemblyOptions['values']>,
): Map<RecordType, Map<number, string>> {
  const presets = new Map<RecordType, Map<number, string>>();
  for (const [key, value] of Object.entries(values)) {
    let used = false;
    for (const type of layout.records) {
      const name = key.startsWith(`${type.type}.`) ? key.slice(type.type.length + 1) : key;
      const index = namesOf(type).indexes.get(name);
      if (index === undefined) continue;
      presets.set(type, (presets.get(type) ?? new Map<number, string>()).set(index, String(value)));
      used = true;
    }
    if (!used) {
      const known = layout.records.flatMap((type) => [...namesOf(type).indexes.keys()]);
      throw new UsageError(
        `layout ${layout.id} has no field ${key} to set${didYouMean(key, known)}`,
      );
    }
  }
  return presets;
}
