import type { NotedFile } from './decode/noted-file.js';
import type { Finding } from './findings.js';
import type { Selection } from './selection.js';
import type { MaxSkipped } from './skipping.js';

/** How to read bytes above 0x7F. Under `auto` each line decides, and an unclear one is an error. */
export const TEXT_ENCODINGS = ['auto', 'windows-1252', 'utf-8-bytes', 'utf-8-characters'] as const;
export type TextEncoding = (typeof TEXT_ENCODINGS)[number];

/**
 * Where decoded records go. One pass over a payload can feed several. Fields that are not selected
 * are checked all the same. An entry of the selection that matches nothing is passed over here.
 */
export interface Output extends Selection {
  /**
   * `ndjson` and `csv` are the deliveries' formats; a record type's first `csv` write starts with
   * its header row. `copy` is CSV for PostgreSQL's COPY: no header row, no formula escaping, and
   * each row is `rowPrefix`, the line number, a comma and the fields.
   */
  readonly format: 'ndjson' | 'csv' | 'copy';
  /** For `csv`. True unless set. */
  readonly escapeFormulas?: boolean;
  readonly rowPrefix?: string;
  /** Puts `_line` before the fields, and `_parent` where the layout has a hierarchy. */
  readonly lineNumbers?: boolean;
  /** Only records of this type. */
  readonly only?: string;
  /**
   * Takes whole rows in file order, and may use `bytes` only until it resolves. Under `csv` and
   * `copy` they are all of `recordType`; under `ndjson` that is undefined.
   */
  write(bytes: Uint8Array, recordType: string | undefined): Promise<void>;
}

/** Where a payload's bytes stand, as they are, in a regular file. */
export interface PlaceInFile {
  readonly file: NotedFile;
  readonly start: number;
}

export interface DecodeOptions {
  readonly outputs?: readonly Output[];
  /** Under `skip`, an unreadable detail is left out and the rest stand. `reject` unless set. */
  readonly onError?: 'reject' | 'skip';
  /** Under `skip`, more records left out than this reject the batch. */
  readonly maxSkipped?: MaxSkipped;
  /** Hears the line of every record that is left out, not always in order. */
  readonly onSkipped?: (line: number) => void;
  /** Under `pad`, a short line is read as if spaces followed, even where it seems cut. */
  readonly shortLines?: 'check' | 'pad';
  /** The count in the envelope's trailer. A function is called once the payload has ended. */
  readonly trailerCount?: number | (() => number | undefined);
  readonly encoding?: TextEncoding;
  /** The most worker threads to use. 0 decodes on the calling thread. */
  readonly threads?: number;
  /** Lets the threads read for themselves. The payload's stream is still read to its end. */
  readonly place?: PlaceInFile;
  readonly signal?: AbortSignal;
}

/** What a whole pass over a payload found. */
export interface Report {
  /** Whether the outputs may be delivered. */
  readonly ok: boolean;
  /** Good records, headers and trailers included. */
  readonly records: number;
  readonly recordsByType: Readonly<Record<string, number>>;
  /** Records left out because of an error. */
  readonly skipped: number;
  readonly errors: number;
  readonly warnings: number;
  /** The first findings of each severity. */
  readonly findings: readonly Finding[];
  /** The layout's File ID, where it has one and it could be read. */
  readonly fileId: string | undefined;
  /** The values of the layout's `uniqueId`, joined by spaces, where all could be read. */
  readonly uniqueId: string | undefined;
}
