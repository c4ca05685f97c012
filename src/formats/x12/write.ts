import type { CellRow, SyntaxContext } from '../../layout/format.js';
import {
  DELIMITER,
  DELIMITER_FIELDS,
  SEPARATOR_ELEMENTS,
  USUAL_DELIMITERS,
  elementCount,
  isUndefined,
  unspell,
} from './delimiters.js';
import type { Guide } from './guide.js';
import { LEVELS, Nesting, type Open } from './nesting.js';
import { Segment } from './segment.js';

/** The digits of a control number that is worked out. */
const CONTROL_WIDTH = { ISA: 9, GS: 1, ST: 4 };

export async function* writeSegments(
  groups: AsyncIterable<readonly CellRow[]>,
  context: SyntaxContext,
  guide: Guide,
): AsyncIterable<string> {
  const writer = new Writer(context, guide);
  for await (const rows of groups) yield rows.map((row) => writer.write(row)).join('');
  yield writer.end();
}

class Writer {
  private readonly nesting: Nesting;
  private readonly headers = { ISA: 0, GS: 0, ST: 0 };
  private delimiters = USUAL_DELIMITERS;
  /** Those that the open interchange names, besides `delimiters`. */
  private separators: string[] = [];
  private line = 0;

  constructor(
    private readonly context: SyntaxContext,
    private readonly guide: Guide,
  ) {
    this.nesting = new Nesting(guide);
  }

  write(row: CellRow): string {
    const trailers = this.close(this.nesting.endedBy(row.type.type));
    this.line = row.line;
    return trailers + this.segment(row);
  }

  end(): string {
    if (this.line === 0)
      this.context.report({ severity: 'error', message: 'there are no segments' });
    return this.close(this.nesting.open.toReversed());
  }

  /** Writes the trailers that the input left out. */
  private close(unclosed: readonly Open[]): string {
    return unclosed
      .flatMap(({ level }) =>
        this.context.layout.records.filter(({ type }) => type === level.trailer),
      )
      .map((type) => this.segment({ type, line: this.line, cells: type.fields.map(() => '') }))
      .join('');
  }

  private segment(given: CellRow): string {
    const row = { ...given, cells: this.completed(given) };
    const segment = new Segment(row, this.context.report);
    const outermost = this.nesting.open.length === 0;
    this.adoptDelimiters(row, segment, outermost);
    this.nesting.add(segment);

    const elements = row.cells.slice(0, elementCount(row.type)).map((cell, index) => {
      const width = row.type.fields[index]?.length ?? 0;
      if (segment.id === 'ISA' && SEPARATOR_ELEMENTS.includes(index + 1)) return unspell(cell);
      if (this.forbidden(row, index).some((delimiter) => cell.includes(delimiter))) {
        segment.error(index + 1, 'holds a delimiter, which X12 cannot quote');
      }
      return segment.id === 'ISA' ? cell.padEnd(width) : cell;
    });
    while (elements.at(-1) === '') elements.pop();
    return [segment.id, ...elements].join(this.delimiters.element) + this.delimiters.ending;
  }

  /** The cells, with blank counts and control numbers worked out. */
  private completed({ type: { type: id }, cells: given }: CellRow): string[] {
    const cells = [...given];
    const open = this.nesting.open.at(-1);
    const control = open?.header.element(open.level.control) ?? '';
    const opened = LEVELS.find(({ header }) => header === id);
    if (opened) {
      const number = String(++this.headers[opened.header]);
      cells[opened.control - 1] ||= number.padStart(CONTROL_WIDTH[opened.header], '0');
    } else if (open?.level.trailer === id) {
      // Of the three trailers, only SE counts itself.
      cells[0] ||= String(open.count + Number(id === 'SE'));
      cells[1] ||= control;
    } else if (id === 'BGN' && this.guide.repeatsControlNumber) {
      cells[1] ||= control;
    }
    return cells;
  }

  private adoptDelimiters({ type, cells }: CellRow, segment: Segment, outermost: boolean): void {
    const before = this.delimiters;
    for (const [index, { name }] of type.fields.entries()) {
      const delimiter = DELIMITER_FIELDS.get(name);
      const cell = cells[index];
      if (delimiter && cell) this.delimiters = { ...this.delimiters, [delimiter]: unspell(cell) };
    }
    const { element, ending } = this.delimiters;
    if (outermost) {
      const named = segment.id === 'ISA' ? SEPARATOR_ELEMENTS : [];
      // Before release 4020, ISA11 is a letter and separates nothing.
      this.separators = named
        .map((position) => unspell(segment.element(position)))
        .filter((separator, index) => index > 0 || separator !== 'U');
    } else if (element !== before.element || ending[0] !== before.ending[0]) {
      segment.error(undefined, 'delimiters can change only at ISA or at a bare ST');
    } else if (ending === before.ending) {
      return;
    }
    const all = [element, ending.replace(/(?<=^.)\r?\n?$/s, ''), ...this.separators];
    const usable = all.every((one) => DELIMITER.test(one)) && !/\s/.test(element);
    if (!usable || new Set(all).size < all.length) {
      segment.error(
        undefined,
        'delimiters must be single characters, all different, and no letter, digit or space',
      );
    }
  }

  /** A verbatim element is a composite or several elements, so it holds separators of its own. */
  private forbidden({ type }: CellRow, index: number): string[] {
    const { element, ending } = this.delimiters;
    return [
      ending.charAt(0),
      '\r',
      '\n',
      ...(isUndefined(type) ? [] : [element]),
      ...(type.fields[index]?.type === 'verbatim' ? [] : this.separators),
    ];
  }
}
