import type { Finding } from '../findings.js';
import type { CellRow } from '../format.js';
import type { Field, Layout, RecordType } from '../layout.js';
import { COMMAND_LINE_NAMES, type OptionNames } from '../option-names.js';
import { recognise } from '../recognise.js';
import { Refusal } from '../values/refusal.js';
import type { Values } from './data-record.js';
import type { Entry, ReportFinding } from './entry.js';
import { MISSING, cellOf } from './given-text.js';
import { type PlainWriter, plainWriter } from './plain-values.js';
import { toWindows1252 } from './wire.js';

/** What is worked out once for a fixed-width record type. */
interface LineTemplate {
  /** The line of a record that gives no value, as far as that can be written. */
  readonly blankLine: Buffer;
  /** Where each record is put together. */
  readonly line: Buffer;
  readonly columns: readonly {
    readonly field: Field;
    /** The value that `blankLine` holds. Undefined where the field cannot be left to it. */
    readonly blank: string | null | undefined;
    readonly writePlain: PlainWriter;
  }[];
}

/** Turns entries into rows. A fixed-width row has one cell: its line, a character for each byte. */
export class RowWriter {
  private readonly templates = new Map<RecordType, LineTemplate>();

  constructor(
    private readonly layout: Layout,
    private readonly optionNames: OptionNames = COMMAND_LINE_NAMES,
  ) {}

  /** Reports each value that cannot be written, and leaves it null. */
  write(entry: Entry, report: ReportFinding): { row: CellRow; values: Values } {
    const { type, line = 0 } = entry;
    const values = new Array<string | null>(type.fields.length);
    const cells = this.layout.format.syntax
      ? this.writeCells(entry, values, report)
      : [this.writeLine(entry, values, report)];
    return { row: { type, line, cells }, values };
  }

  private writeCells(entry: Entry, values: (string | null)[], report: ReportFinding): string[] {
    const cells = new Array<string>(values.length).fill('');
    entry.type.fields.forEach((field, index) => {
      const cell = cellOf(field, entry.texts[index], false, entry.decimalComma);
      if (cell instanceof Refusal) report(refusalIn(entry, field, cell, this.optionNames));
      else cells[field.at - 1] = cell.text;
      values[index] = cell instanceof Refusal ? null : cell.value;
    });
    return cells;
  }

  private writeLine(entry: Entry, values: (string | null)[], report: ReportFinding): string {
    const { type, texts } = entry;
    const { blankLine, line, columns } = this.templateOf(type);
    line.set(blankLine);
    let rest = '';
    let valid = true;
    for (let index = 0; index < columns.length; index++) {
      const { field, blank, writePlain } = columns[index]!;
      const text = texts[index] ?? '';
      if (text === '' && blank !== undefined) values[index] = blank;
      else if (writePlain(text, line)) values[index] = text;
      else {
        const cell = cellOf(field, text, true, entry.decimalComma);
        values[index] = cell instanceof Refusal ? null : cell.value;
        if (cell instanceof Refusal) {
          report(refusalIn(entry, field, cell, this.optionNames));
          valid = false;
        } else if (field.length === Infinity) rest = toWindows1252(cell.text).toString('latin1');
        else line.set(toWindows1252(cell.text), field.at - 1);
      }
    }

    const written = line.toString('latin1') + rest;
    const message = valid && this.whyMisread(type, written);
    if (message) report({ severity: 'error', line: entry.line, record: type.type, message });
    return written;
  }

  private whyMisread(type: RecordType, line: string): string | undefined {
    if (!/[^ ]/.test(line)) return 'is wholly blank, and would be read back as no record';
    const read = recognise(
      this.layout.records,
      ({ at, is }) => is.some((text) => line.startsWith(text, at - 1)),
      { first: type.position === 'first', last: type.position === 'last' },
    );
    if (read === type) return undefined;
    return `this ${type.type} record would be read back as ${read ? `a ${read.type} record` : 'an unknown record'}`;
  }

  private templateOf(type: RecordType): LineTemplate {
    let template = this.templates.get(type);
    if (!template) this.templates.set(type, (template = makeTemplate(type)));
    return template;
  }
}

function makeTemplate({ fields }: RecordType): LineTemplate {
  const width = fields.reduce((sum, { length }) => sum + (length === Infinity ? 0 : length), 0);
  const blankLine = Buffer.alloc(width, ' ');
  const columns = fields.map((field) => {
    const cell = cellOf(field, '', true);
    const usable = !(cell instanceof Refusal) && field.length !== Infinity;
    if (usable) blankLine.set(toWindows1252(cell.text), field.at - 1);
    return { field, blank: usable ? cell.value : undefined, writePlain: plainWriter(field) };
  });
  return { blankLine, line: Buffer.alloc(width), columns };
}

function refusalIn(
  { type, line }: Entry,
  field: Field,
  refusal: Refusal,
  names: OptionNames,
): Finding {
  const made = `in ${type.role} ${type.type}`;
  const message =
    line !== undefined
      ? refusal.cause
      : refusal === MISSING
        ? `is required ${made}, which the input lacks; add that record, or give the value with ${names.values}`
        : `${made}, ${refusal.cause}`;
  return { severity: 'error', line, record: type.type, field: field.name, message };
}
