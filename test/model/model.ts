import assert from 'node:assert/strict';
import type { BatchView } from '../../src/operate/views.js';
import { envelope, receiptPayload } from '../support/batches.js';
import { OUTBOXES } from './faulty-site.js';
import { Inbound } from './inbound.js';
import { Payloads } from './payloads.js';
import type { Taken } from './reader.js';

export const PENDING = ['received', 'delivering', 'queued', 'sending'];
export const OPEN = [...PENDING, 'held', 'quarantined', 'uncertain'];
const SENT = ['sent', 'acknowledged', 'refused'];

/** The time in which something happened, in milliseconds. */
export type Span = readonly [from: number, to: number];

/**
 * The promises of docs/reliability.md. It knows what was fed in and what the reader took, and
 * holds against that what `saigd history` says.
 */
export class Model {
  readonly payloads = new Payloads();
  /** The latest `saigd history`, oldest first. */
  history: BatchView[] = [];
  /** The batches that an operator's command has named. */
  readonly touched = new Set<number>();
  /** By ledger number, how often `resend` has started it over. */
  readonly resends = new Map<number, number>();
  private readonly inbound = new Map<number, Inbound>();
  private readonly uploads = new Set<string>();
  /** By destination, the batches in the order in which it got them. */
  private readonly lines = new Map<string, { id: number; during: Span }[]>();

  constructor(private readonly wasSetAside: (id: number, during: Span) => Promise<boolean>) {}

  row(id: number) {
    return this.history.find(({ batch }) => batch === id);
  }

  payloadOf(id: number) {
    return this.payloads.withHash(this.row(id)?.sha256);
  }

  batch(id: number) {
    assert(this.payloadOf(id), `batch ${id} is nothing that was fed in`);
    if (!this.inbound.has(id)) this.inbound.set(id, new Inbound(id, this.payloadOf(id)));
    return this.inbound.get(id);
  }

  /** Whether the outbox has had it since its last resend. */
  isUploaded({ batch, class: messageClass }: BatchView) {
    const resends = this.resends.get(batch);
    return this.uploads.has(`${messageClass}-${batch}${resends ? `-${resends}` : ''}.dat`);
  }

  async sawFile(file: Taken, during: Span) {
    const id = Number(/-(\d+)/.exec(file.name)[1]);
    const isUpload = OUTBOXES.includes(file.folder);
    const line = isUpload ? this.sawUpload(id, file) : this.batch(id).sawFile(file);
    await this.keepOrder(line, id, during);
  }

  async sawRun(line: string, during: Span) {
    const [, command, id, generation = 0, last] = /^(\S+) \w+-(\d+)(?:-(\d+))? (.*)/.exec(line);
    await this.keepOrder(this.batch(+id).sawRun(command, +generation, last), +id, during);
  }

  /** What must hold at any moment. The daemon may know any of `routes`. */
  checkClaims(routes: string[][]) {
    for (const row of this.history) {
      if (row.direction === 'in') this.checkReceived(row, routes);
      else this.checkOutbound(row);
    }
    for (const { fileId, kind, copies } of this.payloads.all) {
      const rows = this.rowsOf(kind, fileId);
      assert(rows.length <= copies, `${kind} ${fileId} is taken twice`);
      this.checkDuplicates(rows);
    }
  }

  /** What must hold once nothing is left to do. */
  checkEnd() {
    assert.deepEqual(
      this.history.filter(({ state }) => OPEN.includes(state)),
      [],
    );
    for (const { fileId, kind, copies, status } of this.payloads.all) {
      const rows = this.rowsOf(kind, fileId);
      if (status === 'P' || kind !== 'file to send')
        assert.equal(rows.length, copies, `${kind} ${fileId} is lost`);
      if (kind !== 'receipt') continue;
      const [[receipt], sent] = [rows, this.rowsOf('file to send', fileId)];
      const isPlain = [receipt, ...sent].every(
        ({ batch, mailbox }) => !this.touched.has(batch) && mailbox === receipt.mailbox,
      );
      const answered = status === 'P' ? 'acknowledged' : 'refused';
      if (isPlain) assert.equal(sent[0].state, answered, `receipt ${fileId} has found no batch`);
    }
  }

  private rowsOf(kind: string, fileId: number) {
    return this.history.filter(({ sha256 }) => {
      const payload = this.payloads.withHash(sha256);
      return payload?.kind === kind && payload.fileId === fileId;
    });
  }

  private checkReceived({ batch: id, state }: BatchView, routes: string[][]) {
    const batch = this.batch(id);
    const { kind, status } = batch.payload;
    const receipts = this.history.filter(({ receiptFor }) => receiptFor === id);
    if (kind === 'receipt') return assert.deepEqual(receipts, [], `receipt ${id} is answered`);
    if (state === 'delivered') batch.delivered(routes);
    if (state === 'rejected') assert.equal(status, 'R', `good batch ${id} is rejected`);
    batch.hasEnded ||= state === 'rejected';
    const answers = receipts.map(({ receiptStatus }) => receiptStatus);
    assert.deepEqual(answers, batch.hasEnded ? [status] : [], `batch ${id} has wrong receipts`);
  }

  private checkOutbound(row: BatchView) {
    const { batch: id, state } = row;
    const payload = row.receiptFor === null ? this.payloadOf(id) : undefined;
    const answer = payload && this.payloads.answerTo(payload)?.status;
    if (state === 'rejected') assert.notEqual(payload?.status, 'P', `good file ${id} is rejected`);
    if (state === 'acknowledged') assert.equal(answer, 'P', `batch ${id} is acknowledged`);
    if (state === 'refused') assert.equal(answer, 'R', `batch ${id} is refused`);
    // A receipt for an earlier copy makes a resend needless.
    if (state === 'sent' || (SENT.includes(state) && !this.touched.has(id) && payload.copies === 1))
      assert(this.isUploaded(row), `batch ${id} counts as sent, but was in no outbox`);
  }

  /** In one mailbox the first copy is the original. A good one has no other, unless it is refused. */
  private checkDuplicates(rows: BatchView[]) {
    if (rows.some(({ batch }) => this.touched.has(batch))) return;
    for (const row of rows) {
      const first = rows.find(({ mailbox }) => mailbox === row.mailbox);
      const isGood = this.payloadOf(row.batch).status === 'P' && first.state !== 'refused';
      if (row === first || isGood)
        assert.equal(row.state === 'duplicate', row !== first, `${row.batch} is ${row.state}`);
    }
  }

  /** Returns its line, unless it is a resend. */
  private sawUpload(id: number, { name, text }: Taken) {
    const { receiptFor, mailbox, class: messageClass, state } = this.row(id);
    const { fileId, status, text: payload } = this.payloadOf(receiptFor ?? id);
    const timestamp = /HEADER(\d{20})/.exec(text)?.[1];
    const content = receiptFor === null ? payload : receiptPayload(fileId, status, timestamp);
    assert.equal(text, envelope(content, { to: 'TG71900', messageClass }), `${name} is wrong`);
    assert(receiptFor !== null || status === 'P', `bad file ${id} is sent`);
    assert(!this.uploads.has(name) && state !== 'duplicate', `${name} is sent twice`);
    const resend = Number(/-\d+-(\d+)/.exec(name)?.[1] ?? 0);
    assert(resend <= (this.resends.get(id) ?? 0), `${name} is a resend that no one asked for`);
    this.uploads.add(name);
    return resend > 0 ? undefined : `${mailbox} ${messageClass}`;
  }

  /** A batch may be overtaken only while it is set aside. */
  private async keepOrder(destination: string | undefined, id: number, during: Span) {
    if (!destination) return;
    const line = this.lines.get(destination) ?? [];
    for (const ahead of line.filter((other) => other.id > id))
      assert(
        await this.wasSetAside(id, ahead.during),
        `${destination} has got ${ahead.id} before ${id}`,
      );
    this.lines.set(destination, [...line, { id, during }]);
  }
}
