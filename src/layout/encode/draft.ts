import type { Finding } from '../findings.js';
import type { CellRow } from '../format.js';
import type { Layout } from '../layout.js';
import type { ReportFinding } from './entry.js';
import { LineMap } from './line-map.js';
import { Spool } from './spool.js';
import { fixedLines, toWire } from './wire.js';

type PackedRow = [type: number, line: number, cells: readonly string[]];

/** A payload in the making, which can be read more than once: to be checked, and to be written. */
export class Draft {
  headers: readonly CellRow[] = [];
  trailers: readonly CellRow[] = [];
  readonly counts = new Map<string, number>();
  private readonly spool: Spool;
  private readonly lines = new LineMap();

  constructor(
    private readonly layout: Layout,
    tempDir: string | undefined,
  ) {
    this.spool = new Spool(tempDir);
  }

  async addDetails(rows: readonly CellRow[]): Promise<void> {
    for (const { type, line } of rows) {
      this.lines.add(line);
      this.counts.set(type.type, (this.counts.get(type.type) ?? 0) + 1);
    }
    if (rows.length === 0) return;
    // A syntax joins the rows only once it has had the headers, so until then they are kept as cells.
    const { layout } = this;
    const pack = ({ type, line, cells }: CellRow): PackedRow => [
      layout.records.indexOf(type),
      line,
      cells,
    ];
    await this.spool.add(
      layout.format.syntax
        ? Buffer.from(`${JSON.stringify(rows.map(pack))}\n`)
        : fixedLines(rows, layout),
    );
  }

  async *bytes(report: ReportFinding): AsyncGenerator<Buffer> {
    const { layout, headers, trailers } = this;
    if (layout.format.syntax) return yield* toWire(this.rows(), layout, report);
    if (headers.length > 0) yield fixedLines(headers, layout);
    yield* this.spool.chunks();
    if (trailers.length > 0) yield fixedLines(trailers, layout);
  }

  /** A finding about the payload, moved to the line of the input that it came from. */
  inInput(finding: Finding): Finding {
    const { headers, lines, trailers } = this;
    const index = (finding.line ?? 0) - 1;
    const detail = index - headers.length;
    const line =
      headers[index]?.line ?? lines.lineOf(detail) ?? trailers[detail - lines.length]?.line;
    return { ...finding, line: line || undefined, columns: undefined };
  }

  close(): Promise<void> {
    return this.spool.close();
  }

  private async *rows(): AsyncGenerator<readonly CellRow[]> {
    yield this.headers;
    for await (const chunk of this.spool.chunks()) {
      for (const group of chunk.toString().split('\n').slice(0, -1)) {
        const packed = JSON.parse(group) as PackedRow[];
        yield packed.map(([index, line, cells]) => ({
          type: this.layout.records[index]!,
          line,
          cells,
        }));
      }
    }
    yield this.trailers;
  }
}
