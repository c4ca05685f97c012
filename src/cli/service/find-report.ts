import { describeBatch } from '../../ledger/describe.js';
import type { Result } from '../../operate/find/find.js';
import { type ListedBatch, listedViewOf } from '../../operate/views.js';
import { printable } from '../../system/mask.js';
import { writeOut } from '../streams.js';
import { localTime } from './print.js';

export interface ReportStyle {
  readonly json: boolean | undefined;
  readonly timeZone: string;
  /** The value has several words, which a record may hold in several fields. */
  readonly isFullName: boolean;
}

interface Tally {
  /** The batches with a match. */
  found: number;
  searched: number;
  readonly purged: { batches: number; until: string | null };
  readonly unreadable: { batch: number; reason: string }[];
}

const UNPLACED = 'somewhere in the line, perhaps as part of another value';

/** Prints matches as they are found, and then what the search covered. Returns the exit code. */
export async function printFound(
  results: AsyncIterable<Result>,
  style: ReportStyle,
): Promise<number> {
  const { json, timeZone } = style;
  const tally: Tally = {
    found: 0,
    searched: 0,
    purged: { batches: 0, until: null },
    unreadable: [],
  };
  let shown: number | undefined;
  if (json) await writeOut('{"matches":[');
  for await (const result of results) {
    const view = listedViewOf(result.batch, result.file);
    if (result.kind === 'match') {
      const { line, fields } = result.match;
      if (json) {
        const { batch, created, direction, mailbox, state, file } = view;
        const match = {
          batch,
          class: view.class,
          created,
          direction,
          mailbox,
          state,
          file,
          line,
          fields,
        };
        await writeOut(`${shown ? ',' : ''}\n${JSON.stringify(match)}`);
      } else {
        if (shown !== view.batch) await print(heading(describeBatch(result.batch), view, timeZone));
        await print(`  line ${line}: ${fields.join(', ') || UNPLACED}`);
      }
      if (shown !== view.batch) tally.found++;
      shown = view.batch;
    } else if (result.kind === 'unreadable') {
      tally.unreadable.push({ batch: view.batch, reason: result.reason });
    } else if (result.kind === 'purged') {
      tally.purged.batches++;
      tally.purged.until = view.created;
    } else tally.searched++;
  }

  if (json) await writeOut(`\n],${JSON.stringify(tally).slice(1)}\n`);
  else for (const line of summary(tally, style)) console.error(printable(line));
  if (tally.unreadable.length > 0) return 2;
  return tally.found > 0 ? 0 : tally.purged.batches > 0 ? 2 : 1;
}

function print(line: string): Promise<void> {
  return writeOut(`${printable(line)}\n`);
}

function heading(name: string, view: ListedBatch, timeZone: string): string {
  const way = view.direction === 'in' ? 'received' : 'handed in';
  return `${name}, ${way} ${localTime(view.created, timeZone)}, ${view.state}, file ${view.file}`;
}

function* summary(tally: Tally, { timeZone, isFullName }: ReportStyle): Generator<string> {
  const { found, searched, purged, unreadable } = tally;
  const batches = (count: number): string => `${count} ${count === 1 ? 'batch' : 'batches'}`;
  yield `${found > 0 ? `Found in ${batches(found)}` : 'Not found'}; ${batches(searched)} searched.`;
  if (found === 0 && isFullName)
    yield 'First and last names stand in separate fields: try the last name alone.';
  if (purged.batches > 0)
    yield `Not searched: ${batches(purged.batches)} that retention removed, the latest of ${localTime(purged.until, timeZone)}.`;
  for (const { batch, reason } of unreadable) yield `Not fully searched: batch ${batch}: ${reason}`;
}
