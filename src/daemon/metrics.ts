import { Counter, Gauge, Registry, collectDefaultMetrics } from 'prom-client';
import { EVENTS } from '../log/events.js';
import type { Entry } from '../log/log.js';
import type { MailboxStatus } from '../operate/status.js';

const CONDITIONS = [
  'pending',
  'failing',
  'held',
  'quarantined',
  'uncertain',
  'unacknowledged',
  'overdue',
  'rejected',
] as const;

/** Labels come from the settings and from fixed lists, never from a file. */
export class Metrics {
  private readonly registry = new Registry();
  private readonly registers = [this.registry];

  private readonly events = new Counter({
    name: 'saigd_events_total',
    help: 'Log events since the start.',
    labelNames: ['event', 'mailbox'],
    registers: this.registers,
  });
  private readonly archivedBytes = new Counter({
    name: 'saigd_archived_bytes_total',
    help: 'Bytes taken from inboxes and send folders since the start.',
    labelNames: ['mailbox'],
    registers: this.registers,
  });
  private readonly gauges = {
    state: this.gauge(
      'saigd_mailbox_state',
      '1 for the state that a mailbox is in.',
      'mailbox',
      'state',
    ),
    lastGoodPoll: this.gauge(
      'saigd_last_good_poll_timestamp_seconds',
      'When a poll last succeeded; 0 for never.',
      'mailbox',
    ),
    waiting: this.gauge(
      'saigd_waiting_files',
      'What the last poll left in the mailbox.',
      'mailbox',
    ),
    batches: this.gauge(
      'saigd_batches',
      'Batches that are unfinished or rejected.',
      'mailbox',
      'condition',
    ),
    attention: this.gauge('saigd_attention', 'Things that need attention.', 'mailbox'),
    freeBytes: this.gauge('saigd_data_dir_free_bytes', 'Free space under dataDir.'),
  };

  constructor() {
    collectDefaultMetrics({ register: this.registry });
  }

  get contentType(): string {
    return this.registry.contentType;
  }

  readonly hear = ({ event, mailbox = '', bytes }: Entry): void => {
    this.events.inc({ event, mailbox: String(mailbox) });
    if (event === 'file.archived')
      this.archivedBytes.inc({ mailbox: String(mailbox) }, Number(bytes));
  };

  render(statuses: readonly MailboxStatus[], freeBytes: number): Promise<string> {
    const { gauges } = this;
    for (const gauge of Object.values(gauges)) gauge.reset();
    gauges.freeBytes.set(freeBytes);
    for (const status of statuses) {
      const { mailbox, state, lastGoodPoll, waiting } = status;
      gauges.state.set({ mailbox, state }, 1);
      gauges.lastGoodPoll.set({ mailbox }, lastGoodPoll ? Date.parse(lastGoodPoll) / 1000 : 0);
      gauges.waiting.set({ mailbox }, waiting);
      gauges.attention.set({ mailbox }, status.attention.length);
      for (const condition of CONDITIONS)
        gauges.batches.set({ mailbox, condition }, status[condition]);
    }
    // A counter that first appears at 1 shows no increase, so each starts at 0.
    for (const mailbox of ['', ...statuses.map((status) => status.mailbox)]) {
      for (const event of Object.keys(EVENTS)) this.events.inc({ event, mailbox }, 0);
    }
    return this.registry.metrics();
  }

  private gauge(name: string, help: string, ...labelNames: string[]): Gauge {
    return new Gauge({ name, help, labelNames, registers: this.registers });
  }
}
