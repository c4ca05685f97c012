import { type CsvRow, SEPARATORS, asFieldName, readCsvRows, roughCells } from '../csv-rows.js';
import type { Finding } from '../findings.js';
import type { RecordType } from '../layout.js';
import { Refusal } from '../values/refusal.js';
import { ROUNDED_CAUSE, isRounded } from '../values/value.js';
import {
  EMPTY_INPUT,
  type Entry,
  UNKNOWN_NAMES_SHOWN,
  type ReportFinding,
  type TypeChooser,
  namesOf,
  unknownName,
} from './entry.js';

const NOT_FIELDS = ['_record', '_line', ''];

/** CSV whose first row names the columns. */
export async function* readCsv(
  text: AsyncIterable<string>,
  chooser: TypeChooser,
  report: ReportFinding,
): AsyncGenerator<Entry[]> {
  let columns: Columns | undefined;
  for await (const rows of readCsvRows(text, commonestSeparator, report)) {
    const entries: Entry[] = [];
    for (const row of rows) {
      const entry = columns?.entryOf(row);
      if (entry) entries.push(entry);
      columns ??= new Columns(row, chooser, report);
      if (!columns.valid) return;
    }
    yield entries;
  }
  if (!columns) report(EMPTY_INPUT);
}

function commonestSeparator(firstRow: string): string {
  const count = (separator: string): number => roughCells(firstRow, separator).length;
  return SEPARATORS.reduce((best, separator) =>
    count(separator) > count(best) ? separator : best,
  );
}

class Columns {
  /** Whether rows can be read under these headings. */
  valid = true;
  private readonly names: readonly string[];
  private readonly typeColumn: number;
  private readonly defaultType: RecordType | Refusal;
  private readonly indexes = new Map<RecordType, readonly (number | undefined)[]>();

  constructor(
    { line, cells }: CsvRow,
    private readonly chooser: TypeChooser,
    private readonly report: ReportFinding,
  ) {
    this.names = cells.map(asFieldName);
    this.typeColumn = this.names.indexOf('_record');
    const given = this.names.filter((name) => !NOT_FIELDS.includes(name));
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
      if (seen.has(field)) refuse({ field, message: 'heads two columns' });
      seen.add(field);
    }
    if (this.valid && this.typeColumn < 0 && type instanceof Refusal)
      refuse({ field: '_record', message: type.cause });
  }

  entryOf({ line, cells, separator }: CsvRow): Entry | undefined {
    const refuse = (message: string, field?: string): undefined => {
      this.report({ severity: 'error', line, field, message });
    };
    if (cells.length !== this.names.length) {
      return refuse(`has ${cells.length} cells under ${this.names.length} headings`);
    }
    const typeName = unescape(cells[this.typeColumn] ?? '');
    const type = typeName ? this.chooser.named(typeName) : this.defaultType;
    if (type instanceof Refusal) return refuse(type.cause, '_record');

    const indexes = this.indexesOf(type);
    const texts = new Array<string | undefined>(type.fields.length);
    for (let column = 0; column < cells.length; column++) {
      const cell = cells[column]!;
      const name = this.names[column]!;
      const index = indexes[column];
      if (index !== undefined) {
        if (isRounded(cell)) return refuse(ROUNDED_CAUSE, name);
        texts[index] = unescape(cell);
      } else if (cell.trim() !== '' && !name.startsWith('_')) {
        return name
          ? refuse(`not a field of record ${type.type}`, name)
          : refuse(`column ${column + 1} has a value and no heading`);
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

/** Takes off what keeps a spreadsheet from working a cell out: `'=1+2`, or `="00123"`. */
function unescape(cell: string): string {
  if (cell[0] === "'") return cell.replace(/^'(?='*\s*[=+@-])/, '');
  return cell[0] === '=' ? cell.replace(/^="(\d+)"$/, '$1') : cell;
}
