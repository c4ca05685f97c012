import { BYTE_ORDER_MARK, NO_BYTES } from '../text/chunks.js';
import { CR, LF, LineCounter } from '../text/lines.js';
import type { Address, Fault } from './batch.js';
import { type Header, type RecordLength, readHeader } from './header.js';
import { MARKER_BYTES, type RecordKind, findMarker, kindAt } from './marker.js';
import { type RecordLine, standsAlone, takeRecordLine } from './record.js';
import { checkTrailer, countIn } from './trailer.js';

const MAX_BATCHES = 25_000;

/** Blanks that open a file are payload only if no header follows. Up to this many are held back. */
const MAX_OPENING_BLANKS = 1024 * 1024;
const BLANKS = new Set([0x20, 0x09, CR, LF, 0x00, 0x1a]);

/** Each extent is an `open`, its `payload` in reused pieces, and a `close`. */
export type Piece =
  | {
      readonly kind: 'open';
      readonly address: Address | undefined;
      readonly start: number;
      readonly headerBytes: number;
      readonly line: number;
      /** Where it is already plain that the extent is no batch. `close` repeats it. */
      readonly fault: Fault | undefined;
    }
  | { readonly kind: 'payload'; readonly bytes: Buffer }
  | {
      readonly kind: 'close';
      readonly end: number;
      readonly trailerBytes: number;
      readonly trailerCount: number | undefined;
      readonly fault: Fault | undefined;
    };

interface Stretch {
  readonly line: number;
  readonly header?: Header;
  readonly fault?: Fault;
  /** It runs to the end of the file, whatever it holds. */
  readonly opaque?: boolean;
}

/**
 * Splits a file's text into extents, a chunk at a time. The result does not depend on where the
 * chunks are cut: bytes that cannot be classified yet are held back, and nothing else is copied.
 */
export class Splitter {
  private readonly lines = new LineCounter();
  private pieces: Piece[] = [];
  /** The text that has not been classified, and its offset. */
  private rest = NO_BYTES;
  private offset = 0;
  private startsLine = true;
  private stretch: Stretch | undefined;
  private extents = 0;
  private enveloped = false;

  constructor(private readonly recordLength?: RecordLength) {}

  /** Makes all that follows one broken extent. */
  refuseRest(message: string): void {
    this.open({ line: this.lines.line, fault: { kind: 'broken', message }, opaque: true });
  }

  push(chunk: Buffer): Piece[] {
    this.rest = this.rest.length > 0 ? Buffer.concat([this.rest, chunk]) : chunk;
    while (this.step(false));
    this.rest = Buffer.from(this.rest);
    return this.pieces.splice(0);
  }

  /** `failure` is why the text stops, where that is not simply the end of the file. */
  end(failure?: Fault): Piece[] {
    while (this.step(true));
    const fault = failure ?? this.faultAtEnd();
    if (!this.stretch && fault) this.open({ line: this.lines.line, fault });
    if (this.stretch) this.close(failure ?? this.stretch.fault ?? fault);
    return this.pieces.splice(0);
  }

  private faultAtEnd(): Fault | undefined {
    if (this.stretch?.header) {
      const message = `the file ends before the O*N95 trailer of the batch that starts on line ${this.stretch.line}`;
      return { kind: 'unfinished', message };
    }
    if (this.extents > 0) return undefined;
    const content = this.enveloped ? 'holds no batch' : 'holds only blanks';
    return { kind: 'unfinished', message: `the file ${this.offset > 0 ? content : 'is empty'}` };
  }

  /** Classifies some of the text. False where that needs more of it. */
  private step(final: boolean): boolean {
    if (this.rest.length === 0) return false;
    if (!this.stretch) return this.stepBetween(final);
    const marker = this.stretch.opaque ? undefined : findMarker(this.rest, this.startsLine, final);
    const bytes = this.take(marker?.at ?? this.rest.length);
    if (bytes.length > 0) this.pieces.push({ kind: 'payload', bytes });
    return marker !== undefined && marker.kind !== 'undecided' && this.record(marker.kind, final);
  }

  private stepBetween(final: boolean): boolean {
    const blanks = countBlanks(this.rest);
    const opening = !this.enveloped && blanks < MAX_OPENING_BLANKS;
    if (!final && blanks + MARKER_BYTES > this.rest.length) {
      if (this.enveloped) this.take(blanks);
      if (this.enveloped || opening) return false;
    }
    const kind = kindAt(this.rest, blanks);
    const cut = final && /^O(\*(N[09]?)?)?$/.test(this.rest.toString('latin1', blanks, blanks + 5));

    if (!this.enveloped && !(opening && (kind || cut || blanks === this.rest.length))) {
      if (startsWithMark(this.rest, 0)) this.take(BYTE_ORDER_MARK.length);
      this.open({ line: 1 });
      return true;
    }
    this.take(blanks);
    if (this.rest.length === 0) return false;
    const { line } = this.lines;
    if (this.extents >= MAX_BATCHES && kind !== 'network') {
      this.refuseRest(`line ${line}: the file holds more than the limit of ${MAX_BATCHES} batches`);
    } else if (kind) {
      this.enveloped = true;
      return this.record(kind, final);
    } else if (cut) {
      this.open({ line, fault: cutHeader(line) });
    } else {
      this.open({ line, fault: broken(line, 'data stands outside any batch') });
    }
    return true;
  }

  /** Handles the envelope record that the text starts with. */
  private record(kind: RecordKind, final: boolean): boolean {
    const record = takeRecordLine(this.rest, final);
    if (!record) return false;
    const { line } = this.lines;
    const { stretch } = this;
    this.enveloped = true;

    if (kind === 'trailer') {
      const orphan = broken(line, 'an O*N95 trailer has no O*N05 header');
      if (!stretch) this.open({ line, fault: orphan });
      this.close(
        stretch?.header ? checkTrailer(record, line, stretch.header) : (stretch?.fault ?? orphan),
        record,
      );
      this.skip(record);
    } else if (stretch) {
      // The record itself is handled in the next step, between batches.
      const name = kind === 'header' ? 'an O*N05 header' : 'a network record';
      const problem = stretch.header
        ? `${name} comes before the O*N95 trailer of the batch that starts on line ${stretch.line}`
        : `${name} follows data that stands outside any batch`;
      this.close(stretch.fault ?? broken(line, problem));
    } else if (kind === 'header') {
      this.openBatch(record, line);
    } else {
      this.skip(record);
    }
    return true;
  }

  private openBatch(record: RecordLine, line: number): void {
    const header = readHeader(record, this.recordLength);
    if (typeof header !== 'string') {
      this.take(header.size);
      return this.open({ line, header });
    }
    const cut = record.endedBy === 'file end' && !record.text.includes(',BAT=');
    this.skip(record);
    const unreadable = broken(line, `the O*N05 header cannot be read: ${header}`);
    this.open({ line, fault: cut ? cutHeader(line) : unreadable });
  }

  /** Passes over a record, but not over data on its line, which must not vanish unreported. */
  private skip(record: RecordLine): void {
    this.take(standsAlone(record) ? record.size : MARKER_BYTES);
  }

  private take(length: number): Buffer {
    const bytes = this.rest.subarray(0, length);
    this.rest = this.rest.subarray(length);
    this.offset += length;
    this.lines.add(bytes);
    if (length > 0) this.startsLine = bytes[length - 1] === LF || bytes[length - 1] === CR;
    return bytes;
  }

  private open(stretch: Stretch): void {
    const { header, line, fault } = stretch;
    this.stretch = stretch;
    this.extents++;
    const { address, size: headerBytes = 0 } = header ?? {};
    this.pieces.push({ kind: 'open', address, start: this.offset, headerBytes, line, fault });
  }

  private close(fault: Fault | undefined, trailer?: RecordLine): void {
    this.stretch = undefined;
    const [trailerBytes, trailerCount] = trailer ? [trailer.size, countIn(trailer)] : [0];
    this.pieces.push({ kind: 'close', end: this.offset, trailerBytes, trailerCount, fault });
  }
}

function broken(line: number, problem: string): Fault {
  return { kind: 'broken', message: `line ${line}: ${problem}` };
}

function cutHeader(line: number): Fault {
  return { kind: 'unfinished', message: `line ${line}: the O*N05 header is cut short` };
}

/** Joined files bring their byte-order marks and closing Ctrl-Z along, so those count as blank. */
function countBlanks(text: Buffer): number {
  let at = 0;
  for (;;) {
    if (at < text.length && BLANKS.has(text[at]!)) at++;
    else if (startsWithMark(text, at)) at += BYTE_ORDER_MARK.length;
    else return at;
  }
}

function startsWithMark(text: Buffer, at: number): boolean {
  return BYTE_ORDER_MARK.equals(text.subarray(at, at + BYTE_ORDER_MARK.length));
}
