import { UsageError } from '../../system/errors.js';
import { Assembler } from '../encode/assembler.js';
import type { Entry, ReportFinding } from '../encode/entry.js';
import { EncodeError } from '../encode/refusal.js';
import { ROWS_AT_ONCE, toWire } from '../encode/wire.js';
import type { CellRow } from '../format.js';
import type { Layout } from '../layout.js';
import { seededRandom } from './random.js';
import { sampleEntries } from './records.js';

export interface SampleOptions {
  /** How many details, or groups of details such as loans. 10 unless set. */
  readonly records?: number;
  /** The same seed gives the same bytes. 1 unless set. */
  readonly seed?: number | string;
}

/** A valid payload of made-up records, of any size, in constant memory and with no temporary file. */
export async function* samplePayload(
  layout: Layout,
  { records = 10, seed = 1 }: SampleOptions = {},
): AsyncGenerator<Buffer> {
  if (!Number.isSafeInteger(records) || records < 0) {
    throw new UsageError('the number of records must be a whole number, 0 or more');
  }
  const text = layout.format.syntax?.sample?.(records, seededRandom(seed));
  if (text) return yield* inChunks(text);

  const report: ReportFinding = (finding) => {
    throw new EncodeError([
      { ...finding, message: `${finding.message}, so there is no sample of ${records} records` },
    ]);
  };
  const entries = (): Iterable<Entry> => sampleEntries(layout, records, seed, report);
  const assemble = (): Assembler => new Assembler(layout, report, { alwaysDerive: true });

  /** A header that holds totals is found by making all the records once beforehand. */
  function headers(): CellRow[] {
    const assembler = assemble();
    const wholeFile = headerAwaitsDetails(layout);
    for (const entry of entries()) {
      if (entry.type.role !== 'header' && !wholeFile) break;
      assembler.add(entry);
    }
    assembler.finish();
    return assembler.rows('header');
  }

  // eslint-disable-next-line @typescript-eslint/require-await -- A syntax takes its rows asynchronously.
  async function* groups(): AsyncGenerator<CellRow[]> {
    const assembler = assemble();
    let rows = headers();
    for (const entry of entries()) {
      const row = assembler.add(entry);
      if (row && rows.push(row) >= ROWS_AT_ONCE) {
        yield rows;
        rows = [];
      }
    }
    assembler.finish();
    yield [...rows, ...assembler.rows('trailer')];
  }

  yield* toWire(groups(), layout, report);
}

function* inChunks(pieces: Iterable<string>): Generator<Buffer, void> {
  const chunk: string[] = [];
  for (const piece of pieces) {
    if (chunk.push(piece) >= ROWS_AT_ONCE) yield Buffer.from(chunk.splice(0).join(''));
  }
  if (chunk.length > 0) yield Buffer.from(chunk.join(''));
}

function headerAwaitsDetails({ records, totals, format }: Layout): boolean {
  const headers = records.filter(({ role }) => role === 'header').map(({ type }) => type);
  return (
    headers.length > 0 &&
    (format.rules !== undefined || totals.some(({ field }) => headers.includes(field.record)))
  );
}
