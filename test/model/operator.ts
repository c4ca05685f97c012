import assert from 'node:assert/strict';
import type { Ledger } from '../../src/ledger/ledger.js';
import * as commands from '../../src/operate/commands.js';
import { statusOf } from '../../src/operate/status.js';
import { type BatchView, viewOf } from '../../src/operate/views.js';
import { MAILBOXES } from './faulty-site.js';
import { type Model, OPEN, PENDING, type Span } from './model.js';
import { choose } from './payloads.js';

/** The states that docs/operations.md lets each command be used on. */
const APPLIES = {
  cancel: OPEN,
  replay: ['delivered', 'rejected', 'held', 'duplicate', 'quarantined', 'cancelled'],
  resend: ['sent', 'acknowledged', 'refused', 'uncertain', 'duplicate', 'cancelled'],
  confirm: ['uncertain'],
};

/** Runs the operator's commands in this process, which saves a start for each. */
export class Operator {
  isPaused = false;

  constructor(private readonly ledger: Ledger) {}

  async history() {
    const views: BatchView[] = [];
    for await (const batch of this.ledger.reports.history({})) views.push(viewOf(batch));
    return views;
  }

  async wasSetAside(id: number, [from, to]: Span) {
    const steps = (await this.ledger.reports.stepsOf(id)).filter(({ step }) => step !== 'failed');
    return steps.some(
      ({ step, at }, index) =>
        ['held', 'quarantined', 'cancelled'].includes(step) &&
        at <= to &&
        (steps[index + 1]?.at ?? to) >= from,
    );
  }

  /** Whatever is unfinished shows in `status`, also for a mailbox that is not in the settings. */
  async checkStatus({ history }: Model, current: string) {
    const settings = { mailboxes: [{ id: current, enabled: true }] };
    const statuses = await statusOf(this.ledger, settings, Date.now());
    const shown = { pending: PENDING, held: ['held'], quarantined: ['quarantined'] };
    for (const mailbox of MAILBOXES) {
      const status = statuses.find((each) => each.mailbox === mailbox);
      for (const [key, states] of Object.entries({ ...shown, uncertain: ['uncertain'] })) {
        const rows = history.filter((row) => row.mailbox === mailbox && states.includes(row.state));
        assert.equal(status?.[key] ?? 0, rows.length, `status of ${mailbox} is wrong on ${key}`);
      }
    }
    return statuses.find(({ mailbox }) => mailbox === current);
  }

  async onMailboxes(name: 'pause' | 'resume' | 'poll') {
    if (name === 'poll' && this.isPaused) return;
    this.isPaused = name === 'pause';
    for (const mailbox of MAILBOXES) await commands[name](this.ledger, mailbox, 'test');
  }

  /** A batch that the command applies to. Only what has arrived is confirmed. */
  target(model: Model, name: keyof typeof APPLIES, pick: number) {
    const fits = (row: BatchView) =>
      name === 'cancel' ||
      (row.direction === (name === 'replay' ? 'in' : 'out') &&
        (name !== 'confirm' || model.isUploaded(row)));
    return choose(
      model.history.filter((row) => APPLIES[name].includes(row.state) && fits(row)),
      pick,
    );
  }

  /** `isOver` tells when the daemons that are running now have ended. */
  async onBatch(model: Model, name: keyof typeof APPLIES, row: BatchView, isOver = () => true) {
    const id = row.batch;
    const { reason, generation } = await commands[name](this.ledger, id, 'test');
    model.touched.add(id);
    if (name === 'resend') model.resends.set(id, (model.resends.get(id) ?? 0) + 1);
    if (name === 'replay') model.batch(id).replayed(row.state, generation);
    if (name !== 'cancel') return;
    if (row.direction === 'in') model.batch(id).cancelled(wordsOf(reason), isOver);
    else if (reason.startsWith('it was not sent'))
      assert(!model.isUploaded(row), `cancel says that batch ${id} was not sent`);
  }
}

/** The destinations that `cancel` names. It tells no command from another, so those are left out. */
function wordsOf(reason: string) {
  const after = (label: string) =>
    [...(reason.split('; ').find((part) => part.startsWith(label)) ?? '').matchAll(FOLDER)].map(
      ([, type, folder]) => `${type} ${folder}`,
    );
  return { done: after('delivered'), perhaps: after('perhaps'), not: after('not delivered') };
}

const FOLDER = /(raw|ndjson|csv) [^,]*\/(\w)(?:-link)?(?:,|$)/g;
