import { STATES } from '../ledger/states.js';
import { ALL_MAILBOXES } from '../ledger/steps.js';
import type { Step } from '../ledger/tables.js';

/** The keys are those of `saigd audit --json`, and of the event `audit.recorded`. */
export interface AuditEntry {
  readonly entry: number;
  readonly at: string;
  readonly by: string;
  readonly action: string;
  readonly mailbox: string | null;
  readonly batch: number | null;
  readonly detail: string | null;
}

export function auditEntryOf({ id, at, actor, step, mailbox, batch, detail }: Step): AuditEntry {
  // The first step of a batch that `saigd send` handed in is named for the batch's state.
  const isSend = STATES.some((state) => state === step);
  return {
    entry: id,
    at: new Date(at).toISOString(),
    by: actor!,
    action: isSend ? 'send' : step,
    mailbox: mailbox === ALL_MAILBOXES ? null : mailbox,
    batch,
    detail: isSend ? step : detail,
  };
}

/** Such as `alice: get batch 41 (--envelope)`. */
export function describeAuditEntry({ by, action, mailbox, batch, detail }: AuditEntry): string {
  const subject = batch === null ? mailbox : `batch ${batch}`;
  return [`${by}:`, action, subject, detail && `(${detail})`].filter(Boolean).join(' ');
}
