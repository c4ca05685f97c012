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

const LONGEST_SEGMENT = 4096;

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

class Reader {
  /** Set once there is no telling where the next segment starts. */
  lost = false;
  private readonly types: Map<string, RecordType>;
  private readonly nesting: Nesting;
  private pending = '';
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
    this.types = new Map(context.layout.records.map((type) => [type.type, type]));
    this.nesting = new Nesting(guide);
  }

  /** Holds back a segment's worth of text, so that no segment is cut by the end of a chunk. */
  push(chunk: string): CellRow[] {
    this.pending += chunk;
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
    while (!this.lost && (this.pending = this.pending.trimStart()).length > reserve) {
      const row = this.next(this.pending.slice(0, LONGEST_SEGMENT), ++this.segments);
      if (!row) continue;
      this.nesting.add(new Segment(row, this.context.report));
      rows.push(row);
    }
    return rows;
  }

  private next(ahead: string, line: number): CellRow | undefined {
    if (this.nesting.open.length === 0 && !this.learnDelimiters(ahead)) {
      return this.giveUp(line, 'expected ISA or ST, with its delimiters');
    }
    let end = ahead.indexOf(this.terminator);
    // A line end that serves as the terminator may be missing from the last line.
    if (end < 0 && /[\r\n]/.test(this.terminator) && ahead === this.pending) end = ahead.length;
    if (end < 0) return this.giveUp(line, 'the segment has no terminator');
    const ending = /^.\r?\n?/s.exec(ahead.slice(end, end + 3))?.[0] ?? this.announced.ending;
    this.pending = this.pending.slice(end + 1);
    // Some senders fold the payload at a fixed width, in the middle of a segment.
    const text = ahead.slice(0, end).replace(/[\r\n]/g, '');
    return this.split(text, line, { element: this.separator, ending });
  }

  private learnDelimiters(ahead: string): boolean {
    const found = delimitersAt(ahead);
    if (!found) return false;
    this.separator = found.separator;
    this.terminator = found.terminator;
    return true;
  }

  private split(text: string, line: number, delimiters: Delimiters): CellRow | undefined {
    const [id = '', ...given] = text.split(this.separator);
    const type = this.types.get(id);
    if (!type) return this.fail(line, 'not a segment of this transaction set');
    if (isUndefined(type)) return { type, line, cells: [given.join(this.separator)] };
    const moved = this.guide.rearrange?.(id, given);
    if (moved)
      this.context.report({ severity: 'warning', line, record: id, message: moved.message });
    const elements = moved?.elements ?? given;
    const most = elementCount(type);
    if (elements.slice(most).some(Boolean)) {
      this.fail(line, `${id} has more than ${most} elements`);
    }
    const cells = type.fields.map(({ name }, index) => {
      const delimiter = DELIMITER_FIELDS.get(name);
      if (delimiter) return this.announce(delimiter, delimiters[delimiter]);
      const element = elements[index] ?? '';
      return id === 'ISA' && SEPARATOR_ELEMENTS.includes(index + 1) ? spell(element) : element;
    });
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
