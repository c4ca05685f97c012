import type { CellRow, SyntaxContext } from '../../layout/format.js';
import type { RecordType } from '../../layout/layout.js';
import {
  DELIMITER,
  DELIMITER_FIELDS,
  type Delimiters,
  SEPARATOR_ELEMENTS,
  USUAL_DELIMITERS,
  elementCount,
  isUndefined,
  spell,
} from './delimiters.js';
import type { Guide } from './guide.js';
import { Nesting } from './nesting.js';
import { Segment } from './segment.js';
import { splitSegment } from './split.js';

const LONGEST_SEGMENT = 4096;
const LINE_END = /[\r\n]/;

/** Each captures the element separator, then the segment terminator. */
const ISA = /^ISA([^A-Za-z\d\s])(?:(?:(?!\1).)*\1){15}[\r\n]*.(.)/s;
const BARE_ST = /^ST([^A-Za-z\d\s])\d{3}\1(?:[A-Za-z\d .-]|\1)*(.)/s;

/** The element separator and the segment terminator, where the text starts as X12 does. */
export function delimitersAt(text: string): { separator: string; terminator: string } | undefined {
  const [, separator = '', terminator = ''] = ISA.exec(text) ?? BARE_ST.exec(text) ?? [];
  const areSound =
    DELIMITER.test(separator) && DELIMITER.test(terminator) && separator !== terminator;
  return areSound ? { separator, terminator } : undefined;
}

export async function* readSegments(
  text: AsyncIterable<string>,
  context: SyntaxContext,
  guide: Guide,
): AsyncIterable<CellRow[]> {
  const reader = new Reader(context, guide);
  for await (const chunk of text) {
    yield reader.push(chunk);
    if (reader.lost) return;
  }
  yield reader.end();
}

/** What is the same for every segment of a type. */
interface Shape {
  readonly type: RecordType;
  /** How many elements it may have. */
  readonly most: number;
  readonly delimiterCells: readonly { position: number; delimiter: keyof Delimiters }[];
}

class Reader {
  /** Set once there is no telling where the next segment starts. */
  lost = false;
  private readonly shapes: Map<string, Shape>;
  private readonly nesting: Nesting;
  private text = '';
  /** Where in `text` the next segment starts. */
  private at = 0;
  /** Reported in place of a line number, because a whole interchange often comes on one. */
  private segments = 0;
  private separator = '';
  private terminator = '';
  /** The delimiters that the writer would use after the rows so far. */
  private announced = USUAL_DELIMITERS;

  constructor(
    private readonly context: SyntaxContext,
    private readonly guide: Guide,
  ) {
    this.shapes = new Map(context.layout.records.map((type) => [type.type, shapeOf(type)]));
    this.nesting = new Nesting(guide);
  }

  /** Holds back a segment's worth of text, so that no segment is cut by the end of a chunk. */
  push(chunk: string): CellRow[] {
    this.text = this.text.slice(this.at) + chunk;
    this.at = 0;
    return this.take(LONGEST_SEGMENT);
  }

  end(): CellRow[] {
    const rows = this.take(0);
    if (this.lost) return rows;
    if (this.segments === 0) this.fail(1, 'the payload has no segments');
    this.nesting.end();
    return rows;
  }

  private take(reserve: number): CellRow[] {
    const rows: CellRow[] = [];
    while (!this.lost && this.skipSpace() > reserve) {
      const row = this.next(++this.segments);
      if (!row) continue;
      this.nesting.add(new Segment(row, this.context.report));
      rows.push(row);
    }
    return rows;
  }

  /** Returns how much text is left. */
  private skipSpace(): number {
    const { text } = this;
    while (this.at < text.length && isSpace(text.charAt(this.at))) this.at++;
    return text.length - this.at;
  }

  private next(line: number): CellRow | undefined {
    const { text, at } = this;
    const reach = at + LONGEST_SEGMENT;
    if (this.nesting.open.length === 0 && !this.learnDelimiters(text.slice(at, reach))) {
      return this.giveUp(line, 'expected ISA or ST, with its delimiters');
    }
    let end = text.indexOf(this.terminator, at);
    // A line end that serves as the terminator may be missing from the last line.
    if (end < 0 && text.length <= reach && LINE_END.test(this.terminator)) end = text.length;
    else if (end < 0 || end >= reach) return this.giveUp(line, 'the segment has no terminator');

    this.at = end + 1;
    if (this.at < reach && text.charAt(this.at) === '\r') this.at++;
    if (this.at < reach && text.charAt(this.at) === '\n') this.at++;
    const ending = text.slice(end, this.at) || this.announced.ending;
    return this.rowOf(text.slice(at, end), line, ending);
  }

  private learnDelimiters(ahead: string): boolean {
    const found = delimitersAt(ahead);
    if (!found) return false;
    this.separator = found.separator;
    this.terminator = found.terminator;
    return true;
  }

  private rowOf(segment: string, line: number, ending: string): CellRow | undefined {
    const { id, elements: parts } = splitSegment(segment, this.separator);
    const shape = this.shapes.get(id);
    if (!shape) return this.fail(line, 'not a segment of this transaction set');
    const { type, most, delimiterCells } = shape;
    if (isUndefined(type)) return { type, line, cells: [parts.join(this.separator)] };
    const moved = this.guide.rearrange?.(id, parts);
    if (moved)
      this.context.report({ severity: 'warning', line, record: id, message: moved.message });

    const cells = moved ? [...moved.elements] : parts;
    if (cells.length > most && cells.splice(most).some(Boolean)) {
      this.fail(line, `${id} has more than ${most} elements`);
    }
    if (id === 'ISA') {
      for (const position of SEPARATOR_ELEMENTS)
        setCell(cells, position, spell(cells[position - 1] ?? ''));
    }
    for (const { position, delimiter } of delimiterCells) {
      setCell(
        cells,
        position,
        this.announce(delimiter, delimiter === 'ending' ? ending : this.separator),
      );
    }
    return { type, line, cells };
  }

  private announce(delimiter: keyof Delimiters, value: string): string {
    if (this.announced[delimiter] === value) return '';
    this.announced = { ...this.announced, [delimiter]: value };
    return spell(value);
  }

  private fail(line: number, message: string): undefined {
    this.context.report({ severity: 'error', line, message });
  }

  private giveUp(line: number, message: string): undefined {
    this.lost = true;
    this.fail(line, message);
  }
}

function shapeOf(type: RecordType): Shape {
  const delimiterCells = type.fields.flatMap(({ name }, index) => {
    const delimiter = DELIMITER_FIELDS.get(name);
    return delimiter ? [{ position: index + 1, delimiter }] : [];
  });
  return { type, most: elementCount(type), delimiterCells };
}

/** A row ends with its last element, as the segment does, unless a later cell has text. */
function setCell(cells: string[], position: number, text: string): void {
  if (text === '') return;
  while (cells.length < position) cells.push('');
  cells[position - 1] = text;
}

function isSpace(character: string): boolean {
  return (character < '!' || character > '~') && character.trim() === '';
}
