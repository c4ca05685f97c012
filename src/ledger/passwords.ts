import { type Entry, entryOf } from '../log/log.js';
import { DAY_MS } from '../system/durations.js';
import { UsageError } from '../system/errors.js';
import { wallClock } from '../system/time-zone.js';
import type { Ledger } from './ledger.js';
import { addStep } from './steps.js';

const LIFETIME_DAYS = 90;
const WARN_FROM_DAY = 76;

/** The keys are `saigd password --json`. Dates are in the site's time zone. */
export interface PasswordAge {
  readonly changed: string;
  readonly expires: string;
  readonly daysLeft: number;
}

export function today(now: number, timeZone: string): string {
  return dateOf(wallClock(now, timeZone).getTime());
}

export function passwordAge(changed: string, today: string): PasswordAge {
  const expiresAt = Date.parse(changed) + LIFETIME_DAYS * DAY_MS;
  return {
    changed,
    expires: dateOf(expiresAt),
    daysLeft: (expiresAt - Date.parse(today)) / DAY_MS,
  };
}

/** saigd never sees a password's age, so the operator says when it was changed. */
export async function recordPasswordChange(
  ledger: Ledger,
  change: { mailbox: string; changed: string; today: string; actor: string },
): Promise<void> {
  const { mailbox, changed, today, actor } = change;
  const at = Date.parse(`${changed}T00:00Z`);
  if (Number.isNaN(at) || dateOf(at) !== changed)
    throw new UsageError('--changed must be a date such as 2026-03-01, or nothing for today');
  if (changed > today) throw new UsageError(`--changed must not be after today, ${today}`);
  await ledger.transaction(async ({ mailboxes, store }) => {
    await mailboxes.set(mailbox, { passwordChanged: changed });
    await addStep(store, { mailbox, step: 'password', detail: `changed on ${changed}`, actor });
  });
}

/** A warning for each enabled mailbox whose password is near its end, or past it. */
export async function expiringPasswords(
  ledger: Ledger,
  settings: { mailboxes: readonly { id: string; enabled: boolean }[]; timeZone?: string },
  now: number,
): Promise<Entry[]> {
  return (await ledger.mailboxes.all()).flatMap(({ id: mailbox, passwordChanged }) => {
    const isEnabled = settings.mailboxes.some(({ id, enabled }) => id === mailbox && enabled);
    if (!passwordChanged || !isEnabled) return [];
    const age = passwordAge(passwordChanged, today(now, settings.timeZone ?? 'UTC'));
    if (age.daysLeft > LIFETIME_DAYS - WARN_FROM_DAY) return [];
    return entryOf('password.expiring', describePassword(mailbox, age), { mailbox, ...age });
  });
}

export function describePassword(mailbox: string, age: PasswordAge): string {
  const verb = age.daysLeft < 0 ? 'expired' : 'expires';
  return `the password of ${mailbox} was changed on ${age.changed}, and ${verb} on ${age.expires}`;
}

function dateOf(at: number): string {
  return new Date(at).toISOString().slice(0, 10);
}
