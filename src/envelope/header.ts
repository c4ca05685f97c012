import type { Address } from './batch.js';
import { RECORD_WIDTH, type RecordLine, parseFields, skipPadding, standsAlone } from './record.js';

/** The length of the first record type of a class's layout, where that is known. */
export type RecordLength = (messageClass: string) => number | undefined;

export interface Header {
  readonly address: Address;
  /** The bytes before the payload. */
  readonly size: number;
  /** The size is a guess, which stands only if the trailer turns out as wide. */
  readonly guessed: boolean;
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
  if (ownLine && standsAlone(line) && !text.includes('<', fields.end)) {
    return { address, size: line.size, guessed: false };
  }

  // The payload shares the header's line, and either of them may own the blanks between them.
  const end = SEQUENCE_NUMBER.test(text)
    ? Math.max(CARD_WIDTH, fields.end)
    : fields.end + NAMED_TAIL.exec(text.slice(fields.end))![0].length;
  const data = skipPadding(text, end);
  // Without a comma, what was read as the batch id could be a record's SSN.
  if (text[fields.end - 1] !== ',' && data < Math.min(CARD_WIDTH, text.length)) {
    return 'no comma, padding or line end parts its batch id from the payload';
  }
  const size = paddedWidth(end, data, recordLength?.(address.messageClass));
  if (size !== undefined) return { address, size, guessed: false };
  return { address, size: data, guessed: data > end && text[data] !== '<' };
}

/** The usual width that lies between the header's last character and the payload's first. */
function paddedWidth(end: number, data: number, length: number | undefined): number | undefined {
  if (length === undefined) return [RECORD_WIDTH, CARD_WIDTH].find((width) => width === data);
  const widths = [length, RECORD_WIDTH, CARD_WIDTH].filter((each) => each >= end && each <= data);
  return widths.find((width) => (data - width) % length === 0) ?? widths[0];
}
