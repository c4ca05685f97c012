import { maskIdentifiers } from '../system/mask.js';
import type { Fault } from './batch.js';
import type { Header } from './header.js';
import { type RecordLine, parseFields, standsAlone } from './record.js';

const AGREED = [
  ['mailbox', 'mailbox'],
  ['messageClass', 'class'],
  ['batchId', 'batch id'],
] as const;

/** What is wrong with a trailer on line `at`, as the end of the batch that `header` opened. */
export function checkTrailer(trailer: RecordLine, at: number, header: Header): Fault | undefined {
  const fault = (kind: Fault['kind'], problem: string): Fault => ({
    kind,
    message: `line ${at}: the O*N95 trailer ${problem}`,
  });
  const fields = parseFields(trailer.text);
  const last = trailer.endedBy === 'file end';
  if (typeof fields === 'string') {
    return last && !trailer.text.includes(',BAT=')
      ? fault('unfinished', 'is cut short')
      : fault('broken', `cannot be read: ${fields}`);
  }

  const [ours, theirs] = [fields.address, header.address];
  const differences = AGREED.filter(([key]) => ours[key] !== theirs[key]);
  if (differences.length > 0) {
    const cut = last && differences.length === 1 && !trailer.text.includes(',', fields.end - 1);
    if (cut && ours.batchId !== theirs.batchId && theirs.batchId.startsWith(ours.batchId)) {
      return fault('unfinished', 'is cut short');
    }
    // A batch id is not quoted: where either line has run on, it holds the start of a record.
    const details = differences.map(([key, name]) =>
      key === 'batchId' ? `another ${name}` : `${name} "${ours[key]}", not "${theirs[key]}"`,
    );
    return fault(
      'broken',
      `does not match its header: it has ${maskIdentifiers(details.join(', and '))}`,
    );
  }

  if (!confirmsWidth(trailer, header)) {
    return fault(
      'broken',
      'is not as wide as its header seems, and no line end follows that header, so it is unclear ' +
        'where the payload starts; name the layout if it is unknown, or have the file sent with line ends',
    );
  }
  return undefined;
}

/** A card's sequence number starts after this column. */
const CARD_TEXT_WIDTH = 72;

/**
 * The record count that ED prints after a trailer's batch id. Other senders put control numbers
 * there, with leading zeros or a name.
 */
export function countIn({ text }: RecordLine): number | undefined {
  const fields = parseFields(text);
  if (typeof fields === 'string') return undefined;
  const [tail, count] = /^ +(0|[1-9]\d{0,14})(?![!-~])/.exec(text.slice(fields.end)) ?? [];
  return tail && fields.end + tail.length <= CARD_TEXT_WIDTH ? Number(count) : undefined;
}

/** A sender pads both records alike, unless the trailer's padding was trimmed off the file's end. */
function confirmsWidth(trailer: RecordLine, { size, certainty }: Header): boolean {
  if (certainty === 'sure') return true;
  const text = trailer.text.replaceAll('\x1a', '');
  if (text.length === size && standsAlone(trailer)) return true;
  return certainty === 'likely' && text.length < size && !text.endsWith(' ');
}
