import { namesOf } from '../field-names.js';
import type { Finding } from '../findings.js';
import type { Field, Layout, RecordType } from '../layout.js';
import { checkUnderHeadings } from '../sheet/column-order.js';
import type { CsvRow } from '../sheet/csv-rows.js';
import { ADDED_COLUMNS } from '../sheet/headings.js';
import { isRateInDigits, plainCell, whyShortRate, withRatePoint } from '../values/damage.js';
import { Refusal } from '../values/refusal.js';
import {
  type Entry,
  UNKNOWN_NAMES_SHOWN,
  type ReportFinding,
  type TypeChooser,
  unknownName,
} from './entry.js';

/** Checks the names of a CSV input's columns, and makes an entry of each row under them. */
export class Columns {
  /** Whether rows can be read under these headings. */
  valid = true;
  private readonly typeColumn: number;
  private readonly defaultType: RecordType | Refusal;
  private readonly indexes = new Map<RecordType, readonly (number | undefined)[]>();

  constructor(
    line: number,
    private readonly names: readonly string[],
    private readonly unfilled: number | undefined,
    private readonly chooser: TypeChooser,
    private readonly report: ReportFinding,
  ) {
    this.typeColumn = this.names.indexOf('_record');
    const given = this.names.filter((name) => name !== '' && !ADDED_COLUMNS.includes(name));
    const type = (this.defaultType = chooser.fitting(given));
    const single = this.typeColumn < 0 && !(type instanceof Refusal) ? type : undefined;
    const known = new Set(
      (single ? [single] : chooser.types).flatMap((each) => [...namesOf(each).indexes.keys()]),
    );
    const refuse = (fault: Pick<Finding, 'field' | 'message'>): void => {
      this.valid = false;
      report({ severity: 'error', line, ...fault });
    };

    const unknown = given.filter((name) => !known.has(name));
    if (unknown.length * 2 > given.length || (given.length === 0 && this.typeColumn < 0)) {
      // Such a row is more likely data than headings, so none of it is quoted.
      const some = [...known].slice(0, 3).join(', ');
      refuse({
        message: `the first row must name the columns by the layout's fields, such as ${some}`,
      });
      return;
    }
    const where = single ? `record ${single.type}` : 'this layout';
    for (const name of unknown.slice(0, UNKNOWN_NAMES_SHOWN))
      refuse(unknownName(name, where, known));
    const seen = new Set<string>();
    for (const field of this.names.filter((name) => known.has(name) || name === '_record')) {
      if (seen.has(field)) refuse({ field, message: 'is the heading of two columns' });
      seen.add(field);
    }
    if (this.valid && this.typeColumn < 0 && type instanceof Refusal)
      refuse({ field: '_record', message: type.cause });
  }

  entryOf({ line, cells, separator }: CsvRow): Entry | undefined {
    const refuse = (message: string, field?: string): undefined => {
      this.report({ severity: 'error', line, field, message });
    };
    const misfit = checkUnderHeadings(cells, this.names, this.unfilled);
    if (misfit) return refuse(misfit.cause);
    const typeName = unescape(cells[this.typeColumn] ?? '').replace(/^="(.*)"$/, '$1');
    const type = typeName ? this.chooser.named(typeName) : this.defaultType;
    if (type instanceof Refusal) return refuse(type.cause, '_record');

    const indexes = this.indexesOf(type);
    const texts = new Array<string | undefined>(type.fields.length);
    for (let column = 0; column < cells.length; column++) {
      const cell = cells[column]!;
      const name = this.names[column]!;
      const index = indexes[column];
      if (index !== undefined) {
        const field = type.fields[index]!;
        const text = textOf(field, cell, this.chooser.layout);
        if (text instanceof Refusal) return refuse(text.cause, name);
        texts[index] = text;
      } else if (cell.trim() !== '' && !name.startsWith('_')) {
        return refuse(`not a field of record ${type.type}`, name);
      }
    }
    return { type, line, texts, decimalComma: separator === ';' };
  }

  /** For each column, the index of its field in a type. */
  private indexesOf(type: RecordType): readonly (number | undefined)[] {
    let indexes = this.indexes.get(type);
    if (!indexes) {
      indexes = this.names.map((name) => namesOf(type).indexes.get(name));
      this.indexes.set(type, indexes);
    }
    return indexes;
  }
}

/** A delimited layout's own sheet has its rates as they are sent, and decoding's has their points. */
function textOf(field: Field, cell: string, { format }: Layout): string | Refusal {
  const text = plainCell(field, cell);
  if (text instanceof Refusal) return text;
  if (!format.syntax || !isRateInDigits(field)) return unescape(text);
  const tooLarge = text.length > field.length - field.scale;
  const cause = tooLarge && whyShortRate(field, text);
  return cause ? new Refusal(cause) : withRatePoint(field, text);
}

/** Takes off the mark that decoding puts before a formula, to keep a spreadsheet from running it. */
function unescape(cell: string): string {
  return cell[0] === "'" ? cell.replace(/^'(?='*\s*[=+@-])/, '') : cell;
}
