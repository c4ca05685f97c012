import type { Range } from '../text/read-file.js';

/** What an O*N05 header and its O*N95 trailer agree on. */
export interface Address {
  /** The destination of a sent batch; the destination or the sender of a received one. */
  readonly mailbox: string;
  readonly messageClass: string;
  /** Often empty. */
  readonly batchId: string;
}

export const MAILBOX_ID = /^(TG|FT)[A-Z0-9]{5}$/;
export const MESSAGE_CLASS = /^[A-Z0-9]{8}$/;

/** A stretch of a file: a batch, a payload with no envelope, or bytes that belong to neither. */
export interface Extent {
  /** Undefined where there is no header that can be read. */
  readonly address: Address | undefined;
  /** The payload's byte range in the file's text, that is, after gzip and character set. */
  readonly start: number;
  readonly end: number;
  /** The same range with its header and trailer. */
  readonly withEnvelope: Range;
  /** The line of the file on which the header, or else the stretch, starts. */
  readonly line: number;
  /** Of the payload, in hexadecimal. */
  readonly sha256: string;
  /** The number of records, where the trailer gives one. */
  readonly trailerCount?: number;
  readonly fault: Fault | undefined;
}

export interface Fault {
  /** `unfinished`: the file ends early, so it may still be arriving. `broken`: anything else. */
  readonly kind: 'unfinished' | 'broken';
  /** Names the cause and the line. It quotes no payload. */
  readonly message: string;
}
