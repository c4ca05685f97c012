import { counted } from '../../system/plural.js';
import type { CellRow, SyntaxContext } from '../format.js';
import type { Field, LayoutDescription, Match, RecordType } from '../layout.js';
import { recognise } from '../recognise.js';
import { isRateInDigits, repairIdentifiers, whyShortRate } from '../values/damage.js';
import { Refusal } from '../values/refusal.js';
import { usualCell } from '../values/usual-cell.js';
import { restoreCell, withLostZeros } from '../values/value.js';
import { type ColumnOrder, columnOrder } from './column-order.js';
import { type CsvRow, isBlank } from './csv-rows.js';
import { type Opening, unfilledWidth } from './opening.js';

/** Turns the rows of a delimited payload into records' cells, in the form that the layout gives. */
export class RowReader {
  /** The cells of the first two rows, headings included. They show how wide the sheet is. */
  private readonly firstTwo: readonly (readonly string[])[];
  private readonly unfilled: number | undefined;
  private readonly order: ColumnOrder | undefined;
  private readonly usualCells: ReadonlyMap<RecordType, readonly (RegExp | undefined)[]>;
  private first = true;

  constructor(
    { titles, headings, rows }: Opening,
    private readonly context: SyntaxContext,
  ) {
    for (const { line } of titles) {
      const message = 'is taken as a title above the headings, and passed over';
      context.report({ severity: 'warning', line, message });
    }
    this.firstTwo = (headings ? [headings, ...rows] : rows).slice(0, 2).map(({ cells }) => cells);
    this.unfilled = unfilledWidth(context.layout, rows);
    this.order = headings && columnOrder(headings, context);
    this.usualCells = new Map(
      context.layout.records.map((type) => [type, type.fields.map(usualCell)]),
    );
  }

  /** The row's record, unless it is ignored or has been reported. */
  read(row: CsvRow, last: boolean): CellRow | undefined {
    const { layout, reportRecord } = this.context;
    const type = typeOf(row.cells, layout, { first: this.first, last });
    this.first = false;
    const refuse = (message: string, field?: string): undefined => {
      reportRecord({ severity: 'error', line: row.line, record: type?.type, field, message });
    };
    if (!type) return refuse('not a known record type');
    if (type.ignore) return undefined;
    const cells = this.cellsOf(row, type);
    if (cells instanceof Refusal) return refuse(cells.cause);

    const { line } = row;
    const lenientRow = type.lenientIf.length > 0 && type.lenientIf.every(heldBy(cells));
    let fault: [message: string, field: string] | undefined;
    const warn = (message: string, field: string): void =>
      reportRecord({ severity: 'warning', line, record: type.type, field, message });
    const spoil = ({ name, lenient }: Field, { cause }: Refusal): void => {
      if (lenient || lenientRow) warn(cause, name);
      else fault ??= [cause, name];
    };

    const usual = this.usualCells.get(type)!;
    const restored = type.fields.map((field, index) => {
      const given = cells[index];
      if (!given) return '';
      const cell = usual[index]?.test(given)
        ? given
        : restoreCell(field, given, row.separator === ';');
      if (cell instanceof Refusal) {
        spoil(field, cell);
        return '';
      }
      const doubt = doubtAbout(field, given.trim(), row);
      if (doubt) warn(doubt, field.name);
      return cell;
    });
    repairIdentifiers(type, restored, spoil);
    return fault ? refuse(...fault) : { type, line, cells: restored };
  }

  /** A row's cells in the order of its type's fields. */
  private cellsOf({ cells }: CsvRow, { type, fields }: RecordType): readonly string[] | Refusal {
    if (this.order) return this.order(cells);
    if (cells.length === this.unfilled || this.isRightWidth(cells, fields.length)) return cells;
    const closing = cells.length === fields.length ? ' and a closing delimiter' : '';
    return new Refusal(
      `has ${counted(cells.length, 'cell')}, and a ${type} record has ${fields.length}${closing}`,
    );
  }

  /**
   * Spare empty cells come from a wider sheet, or from a delimiter that closes each line, and then
   * the first rows have them too. A row that alone has one was shifted by a delimiter inside a value.
   */
  private isRightWidth(cells: readonly string[], count: number): boolean {
    const { firstTwo, context } = this;
    if (!isBlank(cells.slice(count))) return false;
    if (firstTwo.every(({ length }) => length === cells.length)) return cells.length >= count;
    const closed = firstTwo.every(
      (row) =>
        isBlank(row.slice(-1)) &&
        context.layout.records.some(({ fields }) => fields.length === row.length - 1),
    );
    return cells.length === count + Number(closed);
  }
}

/** Why a cell that can be read may still not be what was meant. */
function doubtAbout(field: Field, cell: string, row: CsvRow): string | undefined {
  if (cell === '') return undefined;
  if (!row.quoting && cell[0] === '"' && /^".*"$/.test(cell)) {
    return 'is in quotes, which are kept: this format has no quoting';
  }
  if (isRateInDigits(field)) {
    return cell.includes('.')
      ? 'has a point, which this format leaves out'
      : whyShortRate(field, cell);
  }
  const atEnd = row.unended && field.at === row.cells.length;
  if (atEnd && field.point === 'explicit' && (cell.split('.')[1] ?? '').length < field.scale) {
    return 'may be cut short: the file ends here, before its last decimal and with no line end';
  }
  return undefined;
}

export function typeOf(
  cells: readonly string[],
  { records }: LayoutDescription,
  place: { first: boolean; last: boolean },
): RecordType | undefined {
  return recognise(records, heldBy(cells), place);
}

function heldBy(cells: readonly string[]): (match: Match) => boolean {
  return ({ at, is }) => withLostZeros(cells[at - 1]?.trim() ?? '', is) !== undefined;
}
