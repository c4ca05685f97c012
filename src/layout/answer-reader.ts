import type { Output } from './decoding.js';
import type { Answer, Answering } from './format.js';
import type { DataRecord } from './layout.js';

/** A receipt has one detail. Past this many, the rest are left unread. */
const MAX_ANSWERS = 10_000;

/** Listens to a payload as it is decoded, and keeps the answers that it gives. */
export class AnswerReader implements Output {
  readonly format = 'ndjson';
  readonly only: string;
  /** The payload comes from the side that answers, so its id is that of another. */
  quotesId = true;
  protected readonly answers: Answer[] = [];

  constructor(readonly answering: Answering) {
    this.only = answering.record;
  }

  write(bytes: Uint8Array): Promise<void> {
    const lines = Buffer.from(bytes).toString().split('\n').slice(0, -1);
    for (const line of lines.slice(0, MAX_ANSWERS - this.answers.length)) {
      const answer = this.answering.read(JSON.parse(line) as DataRecord);
      if (answer === undefined) this.quotesId = false;
      else if (answer !== 'none') this.answers.push(answer);
    }
    return Promise.resolve();
  }
}
