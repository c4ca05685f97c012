import { InputError } from '../system/errors.js';
import { indexOfLineEnd, lineEndAt } from '../text/lines.js';
import { type Address, MAILBOX_ID, MESSAGE_CLASS } from './batch.js';
import { MARKER_BYTES } from './marker.js';

/** The width that headers and trailers are written at. */
export const RECORD_WIDTH = 92;
/** What is left of that width after `BAT=`, less the closing comma. */
const MAX_BATCH_ID = 50;
/** Anything but padding past this column is not part of an envelope record. */
const MAX_CONTENT = 132;
/** How far a record is followed. It is padded to a mainframe record at most: 32,760 bytes. */
const MAX_RECORD_BYTES = 64 * 1024;

const FIELDS = /^O\*N[09]5([^,]{0,32}),CLS=([^,]{0,16})(?:,[^,=]{0,8})?,BAT=/;
const NEXT_RECORD = /O\*N(?:01|99|[09]5)/;
const PRINTABLE = /^[ -~]*$/;

/** An envelope record, and whatever shares its line up to the next one. */
export interface RecordLine {
  /** As Latin-1, so that a character is a byte. */
  readonly text: string;
  /** With the line end, if there is one. */
  readonly size: number;
  readonly endedBy: 'line end' | 'next record' | 'file end' | 'limit';
}

/** Takes the record that `bytes` starts with. Undefined where that needs more bytes. */
export function takeRecordLine(bytes: Buffer, final: boolean): RecordLine | undefined {
  const window = bytes.subarray(0, MAX_RECORD_BYTES);
  const lineEnd = indexOfLineEnd(window);
  const length = lineEnd < 0 ? window.length : lineEnd;
  // One byte more tells CR from CRLF.
  if (!final && length + 1 >= bytes.length) return undefined;

  const text = window.toString('latin1', 0, length);
  const next = text.slice(MARKER_BYTES).search(NEXT_RECORD) + MARKER_BYTES;
  if (next >= MARKER_BYTES)
    return { text: text.slice(0, next), size: next, endedBy: 'next record' };
  const ending = lineEndAt(bytes, length);
  if (ending) return { text, size: length + ending.length, endedBy: 'line end' };
  return { text, size: length, endedBy: length < bytes.length ? 'limit' : 'file end' };
}

/** Where the first thing that is no padding stands, from `from` on; else the text's length. */
export function skipPadding(text: string, from: number): number {
  // eslint-disable-next-line no-control-regex
  const found = text.slice(from).search(/[^ \t\0\x1a]/);
  return found < 0 ? text.length : from + found;
}

/** Whether the line holds no more than an envelope record can. */
export function standsAlone({ text }: RecordLine): boolean {
  return skipPadding(text, MAX_CONTENT) === text.length;
}

export interface Fields {
  readonly address: Address;
  /** Where the batch id ends, with its comma if it has one. A tail may follow. */
  readonly end: number;
}

/** Reads a header or a trailer by its delimiters. Returns the reason where it cannot. */
export function parseFields(text: string): Fields | string {
  const match = FIELDS.exec(text);
  if (!match) return 'it lacks ,CLS= or ,BAT=';
  const mailbox = match[1]!.trim().toUpperCase();
  const messageClass = match[2]!.trim().toUpperCase();
  const start = match[0].length;
  const rest = text.slice(start, start + MAX_BATCH_ID + 2);
  const comma = rest.slice(0, MAX_BATCH_ID + 1).indexOf(',');
  // eslint-disable-next-line no-control-regex
  const length = comma < 0 ? rest.search(/ {2}|[\t\0\x1a]| ?$/) : comma;
  const batchId = rest.slice(0, length).trim();

  if (mailbox === '' || !PRINTABLE.test(mailbox)) return 'its mailbox is blank or not plain text';
  if (!MESSAGE_CLASS.test(messageClass)) return 'its class is not eight letters or digits';
  if (batchId.length > MAX_BATCH_ID || !PRINTABLE.test(batchId)) {
    return `its batch id is not plain text of at most ${MAX_BATCH_ID} characters`;
  }
  return { address: { mailbox, messageClass, batchId }, end: start + length + (comma < 0 ? 0 : 1) };
}

/** Throws an InputError unless a header can carry this address, and give it back unchanged. */
export function checkAddress({ mailbox, messageClass, batchId }: Address): void {
  if (!MAILBOX_ID.test(mailbox)) {
    throw new InputError('a mailbox is TG or FT and five capital letters or digits, as TG71900');
  }
  if (!MESSAGE_CLASS.test(messageClass)) {
    throw new InputError('a message class is eight capital letters or digits, as COMRECIN');
  }
  if (batchId.length > MAX_BATCH_ID || !PRINTABLE.test(batchId) || /,|O\*N|^ | $/.test(batchId)) {
    throw new InputError(
      `a batch id is at most ${MAX_BATCH_ID} ASCII characters, ` +
        'with no comma, no O*N and no space at either end',
    );
  }
}

/** A header or a trailer, by column, without its line end. */
export function formatRecord(kind: 'header' | 'trailer', address: Address): string {
  const { mailbox, messageClass, batchId } = address;
  const marker = kind === 'header' ? 'O*N05' : 'O*N95';
  const fields = `${marker}${mailbox.padEnd(14)},CLS=${messageClass},XXX,BAT=${batchId},`;
  return fields.padEnd(RECORD_WIDTH);
}
