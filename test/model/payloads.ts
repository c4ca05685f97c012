import { createHash } from 'node:crypto';
import { codPayload, receiptPayload } from '../support/batches.js';

/** Something that was fed in, perhaps several times. */
export interface Payload {
  readonly kind: 'batch' | 'file to send' | 'receipt';
  readonly fileId: number;
  /** What its receipt must say. For a receipt, what it says. */
  readonly status: 'P' | 'R';
  readonly text: string;
  copies: number;
}

const detailsOf = (fileId: number) => 1 + (fileId % 3);

/** All that a scenario has fed in. Each has its own File ID, and a receipt has that of its file. */
export class Payloads {
  readonly all: Payload[] = [];
  private readonly byHash = new Map<string, Payload>();

  /** A new payload, or for `again` another copy of an earlier one. */
  next(kind: Payload['kind'], quality: string, pick: number) {
    const earlier = quality === 'again' && choose(this.ofKind(kind), pick);
    if (earlier) return (earlier.copies++, earlier);
    const [fileId, isBad] = [this.all.length + 1, quality === 'bad'];
    const details = detailsOf(fileId);
    const text = codPayload(fileId, { details, claimed: isBad ? details + 1 : details });
    return this.add({ kind, fileId, status: isBad ? 'R' : 'P', text, copies: 1 });
  }

  answer({ fileId }: Payload, status: 'P' | 'R') {
    const text = receiptPayload(fileId, status);
    return this.add({ kind: 'receipt', fileId, status, text, copies: 1 });
  }

  answerTo({ fileId }: Payload) {
    return this.ofKind('receipt').find((receipt) => receipt.fileId === fileId);
  }

  withHash(sha256: string | null) {
    return this.byHash.get(sha256);
  }

  private ofKind(kind: Payload['kind']) {
    return this.all.filter((payload) => payload.kind === kind);
  }

  private add(payload: Payload) {
    this.all.push(payload);
    this.byHash.set(createHash('sha256').update(payload.text).digest('hex'), payload);
    return payload;
  }
}

/** Counts back from the newest. */
export function choose<Each>(among: readonly Each[], pick: number): Each | undefined {
  return among.at(-1 - (pick % among.length));
}

/** The endings of the files that a type of delivery makes of a payload. */
export const ENDINGS = {
  raw: ['dat'],
  ndjson: ['ndjson'],
  csv: ['header.csv', 'THD.csv', 'ZZZ.csv'],
};

/** Whether a delivered file has all of this payload that belongs in it. */
export function isWhole({ text: payload, fileId }: Payload, ending: string, text: string) {
  if (ending === 'dat') return text === payload;
  const lines = text.split('\n');
  const count = { ndjson: 2 + detailsOf(fileId), 'THD.csv': 1 + detailsOf(fileId) }[ending] ?? 2;
  const endsInTrailer = ending === 'ndjson' || ending === 'ZZZ.csv';
  return (
    lines.pop() === '' &&
    lines.length === count &&
    (!endsInTrailer || lines.at(-1).includes(String(fileId).padStart(8, '0')))
  );
}
