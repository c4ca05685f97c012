import { describeBatch } from '../../ledger/describe.js';
import type { Result } from '../../operate/find/find.js';
import type { Match } from '../../operate/find/match.js';
import { type ListedBatch, isoTime, listedViewOf } from '../../operate/views.js';
import { printable } from '../../system/mask.js';
import { counted } from '../../system/plural.js';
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

const WRITE_CHARACTERS = 64 * 1024;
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
  let shown: ListedBatch | undefined;
  let pending = json ? '{"matches":[' : '';
  for await (const result of results) {
    const { batch, file } = result;
    if (result.kind === 'match') {
      if (json && shown) pending += ',';
      if (shown?.batch !== batch.id) {
        shown = listedViewOf(batch, file);
        tally.found++;
        if (!json) pending += `${printable(heading(describeBatch(batch), shown, timeZone))}\n`;
      }
      pending += json ? asJson(shown, result.match) : asLine(result.match);
      if (pending.length < WRITE_CHARACTERS) continue;
    } else if (result.kind === 'unreadable') {
      tally.unreadable.push({ batch: batch.id, reason: result.reason });
    } else if (result.kind === 'purged') {
      tally.purged.batches++;
      tally.purged.until = isoTime(batch.createdAt);
    } else tally.searched++;
    if (pending) await writeOut(pending);
    pending = '';
  }

  if (json) await writeOut(`${pending}\n],${JSON.stringify(tally).slice(1)}\n`);
  else for (const line of summary(tally, style)) console.error(printable(line));
  if (isComplete(tally)) return tally.found > 0 ? 0 : 1;
  return tally.found > 0 && tally.unreadable.length === 0 ? 0 : 2;
}

function isComplete({ searched, purged, unreadable }: Tally): boolean {
  return searched > 0 && purged.batches === 0 && unreadable.length === 0;
}

function asLine({ line, fields }: Match): string {
  return `  line ${line}: ${printable(fields.join(', ')) || UNPLACED}\n`;
}

function asJson(view: ListedBatch, match: Match): string {
  const { batch, created, direction, mailbox, state, file } = view;
  const about = { batch, class: view.class, created, direction, mailbox, state, file };
  return `\n${JSON.stringify({ ...about, ...match })}`;
}

function heading(name: string, view: ListedBatch, timeZone: string): string {
  const way = view.direction === 'in' ? 'received' : 'handed in';
  return `${name}, ${way} ${localTime(view.created, timeZone)}, ${view.state}, file ${view.file}`;
}

function* summary(tally: Tally, { timeZone, isFullName }: ReportStyle): Generator<string> {
  const { found, searched, purged, unreadable } = tally;
  const batches = (count: number): string => counted(count, 'batch', 'batches');
  if (searched + purged.batches + unreadable.length === 0) {
    yield 'Nothing was searched: the ledger has no such batch. `saigd history` lists those that it has.';
    return;
  }
  if (found > 0) yield `Found in ${batches(found)}; ${batches(searched)} searched.`;
  else if (isComplete(tally)) yield `Not found; ${batches(searched)} searched.`;
  else yield `Not in the ${batches(searched)} that could be searched, but it may be in these:`;
  if (purged.batches > 0)
    yield `Not searched: ${batches(purged.batches)} that retention removed, the latest of ${localTime(purged.until, timeZone)}.`;
  for (const { batch, reason } of unreadable) yield `Not fully searched: batch ${batch}: ${reason}`;
  if (found === 0 && isFullName)
    yield 'First and last names stand in separate fields: try the last name alone.';
}
