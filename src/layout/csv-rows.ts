import { Parser } from 'csv-parse';
import { errorCode } from '../system/errors.js';
import type { Finding } from './findings.js';

const MAX_ROW_BYTES = 1024 * 1024;
export const SEPARATORS = [',', ';', '\t', '|'] as const;

/** Text is parsed this much at a time, so that the limit on a row holds whatever the chunks are. */
const SLICE = 64 * 1024;
const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t|]*(\r\n|\n|\r)/i;

export interface CsvRow {
  /** The line on which the row starts. */
  readonly line: number;
  readonly cells: string[];
  readonly separator: string;
}

/**
 * The rows of a CSV file as a spreadsheet saves it, without the blank ones, a group at a time.
 * It ends at the first row that it cannot split, since it cannot know where the next one starts.
 */
export async function* readCsvRows(
  text: AsyncIterable<string>,
  chooseSeparator: (firstRow: string) => string,
  report: (finding: Finding) => void,
): AsyncGenerator<CsvRow[]> {
  let splitter: CsvSplitter | undefined;
  let head = '';
  const start = (): CsvSplitter => {
    const [declaration = '', declared] = SEPARATOR_LINE.exec(head) ?? [];
    head = head.slice(declaration.length);
    return new CsvSplitter(
      declared ?? chooseSeparator(firstRowOf(head)),
      declaration ? 2 : 1,
      report,
    );
  };

  for await (const chunk of text) {
    if (!splitter) {
      head += chunk;
      if (head.length < MAX_ROW_BYTES && !(head.length >= SLICE && /[\r\n]/.test(chunk))) continue;
      splitter = start();
      yield* splitter.feed(head);
    } else yield* splitter.feed(chunk);
    if (splitter.failed) return;
  }
  if (!splitter) yield* (splitter = start()).feed(head);
  if (!splitter.failed) yield await splitter.end();
}

export function firstRowOf(text: string): string {
  return (
    text
      .replace(SEPARATOR_LINE, '')
      .split(/[\r\n]/)
      .find((line) => /[^\s,;|"]/.test(line)) ?? ''
  );
}

/** Splits one line, near enough to count its cells and see what they start with. */
export function roughCells(line: string, separator: string): string[] {
  return line
    .replace(/"([^"]*)"/g, (_, inner: string) => inner.replaceAll(separator, ' '))
    .split(separator);
}

/** A column's heading as the name of a field: `First Name` is `first_name`. */
export function asFieldName(heading: string): string {
  return heading
    .trim()
    .toLowerCase()
    .replace(/[^a-z0-9_]+/g, '_')
    .replace(/_$/, '');
}

class CsvSplitter {
  failed = false;
  private readonly parser: Parser;
  private readonly rows: CsvRow[] = [];
  private sinceLastRow = 0;
  /** Until there is a quote, no cell holds a line end. */
  private quoted = false;

  constructor(
    separator: string,
    private line: number,
    private readonly report: (finding: Finding) => void,
  ) {
    this.parser = new Parser({
      delimiter: separator,
      record_delimiter: ['\r\n', '\n', '\r'],
      relax_column_count: true,
      relax_quotes: true,
    });
    // A flowing stream emits each row as it is parsed. `on_record` would do too, but is slower.
    this.parser.on('data', (cells: string[]) => this.take(cells, separator));
    this.parser.on('error', () => {}); // The callbacks below are given it too.
  }

  async *feed(text: string): AsyncGenerator<CsvRow[]> {
    const bytes = Buffer.from(text);
    this.quoted ||= text.includes('"');
    for (let start = 0; start < bytes.length && !this.failed; start += SLICE) {
      const slice = bytes.subarray(start, start + SLICE);
      this.sinceLastRow += slice.length;
      yield await this.step((done) => this.parser.write(slice, done));
    }
  }

  end(): Promise<CsvRow[]> {
    return this.step((done) => this.parser.end(done));
  }

  private take(cells: string[], separator: string): void {
    if (cells.some((cell) => cell.trim())) this.rows.push({ line: this.line, cells, separator });
    this.line += 1 + (this.quoted ? (cells.join(' ').match(/\r\n?|\n/g)?.length ?? 0) : 0);
    this.sinceLastRow = 0;
  }

  private async step(act: (done: (error?: unknown) => void) => void): Promise<CsvRow[]> {
    const error = await new Promise(act);
    // The parser's own messages quote the row.
    if (errorCode(error) === 'CSV_QUOTE_NOT_CLOSED')
      this.fail('a quote opens here and is never closed');
    else if (error) this.fail('cannot be split into cells; check its quotes');
    else if (this.sinceLastRow > MAX_ROW_BYTES) {
      this.fail(
        `the row is longer than the limit of ${MAX_ROW_BYTES} bytes; a quote may be unclosed`,
      );
    }
    return this.rows.splice(0);
  }

  private fail(message: string): void {
    this.failed = true;
    this.report({ severity: 'error', line: this.line, message });
  }
}
