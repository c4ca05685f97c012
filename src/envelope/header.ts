import type { Address } from './batch.js';
import { RECORD_WIDTH, type RecordLine, parseFields, skipPadding, standsAlone } from './record.js';

/** The length of the first record type of a class's layout, where that is known. */
export type RecordLength = (messageClass: string) => number | undefined;

export interface Header {
  readonly address: Address;
  /** The bytes before the payload. */
  readonly size: number;
  /**
   * With no line end, where the header's padding stops and a record's opening blanks start is
   * `likely` or only a `guess`. Either way the trailer's own width decides.
   */
  readonly certainty: 'sure' | 'likely' | 'guess';
}

/** A punched card's width. Its last eight columns may hold a sequence number. */
const CARD_WIDTH = 80;
const SEQUENCE_NUMBER = /^.{71} \d{8}/;
const NAMED_TAIL = /^(?:,?[A-Z]+=[^ ,<]*)*,?/;

/** Reads a header and finds where its payload starts. Returns the reason where it cannot. */
export function readHeader(line: RecordLine, recordLength?: RecordLength): Header | string {
  const { text } = line;
  const fields = parseFields(text);
  if (typeof fields === 'string') return fields;
  const { address } = fields;
  const ownLine = line.endedBy === 'line end' || line.endedBy === 'file end';
  if (ownLine && standsAlone(line) && !isPayload(text, fields.end)) {
    return { address, size: line.size, certainty: 'sure' };
  }

  // The payload shares the header's line, and the blanks between them may belong to either.
  const end = SEQUENCE_NUMBER.test(text)
    ? Math.max(CARD_WIDTH, fields.end)
    : fields.end + NAMED_TAIL.exec(text.slice(fields.end))![0].length;
  const data = skipPadding(text, end);
  // Without a comma, what was read as the batch id could be a record's SSN.
  if (text[fields.end - 1] !== ',' && data < Math.min(CARD_WIDTH, text.length)) {
    return 'no comma, padding or line end parts its batch id from the payload';
  }
  if (data === end || text[data] === '<') return { address, size: data, certainty: 'sure' };
  const size = usualWidth(end, data, recordLength?.(address.messageClass));
  return { address, size: size ?? data, certainty: size === data ? 'likely' : 'guess' };
}

/** Whether payload follows the batch id on its line: XML, or data right behind a padded header. */
function isPayload(text: string, from: number): boolean {
  const data = skipPadding(text, from);
  return text.includes('<', from) || (data === RECORD_WIDTH && data > from && data < text.length);
}

/**
 * The usual width between the header's last character and the payload's first: one that leaves only
 * whole blank records, else the widest.
 */
function usualWidth(end: number, data: number, length: number | undefined): number | undefined {
  if (length === undefined) return [RECORD_WIDTH, CARD_WIDTH].find((width) => width === data);
  const widths = [length, RECORD_WIDTH, CARD_WIDTH]
    .filter((width) => width >= end && width <= data)
    .sort((a, b) => b - a);
  return widths.find((width) => (data - width) % length === 0) ?? widths[0];
}
