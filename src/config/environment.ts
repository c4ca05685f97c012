import type { Site } from './site.js';

type Environment = 'production' | 'test';

/** The mailboxes that the specifications name: NSLDS, COD, COD's warehouse, and FMS. */
const MAILBOXES = new Map<string, Environment>([
  ...['TG50012', 'TG71900', 'TGN4866', 'TG79363'].map((id) => [id, 'production'] as const),
  ...['TGM8699', 'TGS2700', 'TGD5024'].map((id) => [id, 'test'] as const),
]);

/** Why a mailbox or class belongs to the other environment, or undefined where it may be used. */
export function environmentConflict(
  { settings: { environment }, catalogue }: Site,
  {
    mailbox,
    messageClass,
  }: { readonly mailbox?: string | null; readonly messageClass?: string | null },
): string | undefined {
  if (!environment) return undefined;
  const other = environment === 'test' ? 'production' : 'test';
  const conflict = (name: string, kind: string): string =>
    `${name} is a ${other} ${kind}, and the settings say environment: ${environment}`;
  if (messageClass && catalogue.environmentOf(messageClass) === other)
    return conflict(messageClass, 'class');
  if (mailbox && MAILBOXES.get(mailbox) === other) return conflict(mailbox, 'mailbox');
  return undefined;
}
